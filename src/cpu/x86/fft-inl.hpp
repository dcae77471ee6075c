// The FFT's vector that the avx2 and avx512 backends share: four doubles, with FMA.
// Needs the target.hpp of one of the two.
#pragma once

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

using Doubles [[gnu::vector_size(32)]] = double;
inline constexpr size_t kLanes = 4;

JACOBI_INLINE Doubles plus_product(Doubles sum, Doubles x, Doubles y) { return _mm256_fmadd_pd(x, y, sum); }
JACOBI_INLINE Doubles minus_product(Doubles sum, Doubles x, Doubles y) { return _mm256_fnmadd_pd(x, y, sum); }

// A shuffle between the 16-byte halves of a vector is slow. So the halves are loaded and stored separately,
// straight to their places, and only words within a half are shuffled.
JACOBI_INLINE void load_transposed(Doubles (&columns)[4], const Limb* from, size_t stride) {
  JACOBI_UNROLL
  for (size_t column = 0; column < 4; column += 2) {
    const double* const at = reinterpret_cast<const double*>(from + column);
    const Doubles even_rows = _mm256_loadu2_m128d(at + 2 * stride, at);
    const Doubles odd_rows = _mm256_loadu2_m128d(at + 3 * stride, at + stride);
    columns[column] = _mm256_unpacklo_pd(even_rows, odd_rows);
    columns[column + 1] = _mm256_unpackhi_pd(even_rows, odd_rows);
  }
}

JACOBI_INLINE void store_transposed(Limb* to, size_t stride, const Doubles (&columns)[4]) {
  JACOBI_UNROLL
  for (size_t column = 0; column < 4; column += 2) {
    double* const at = reinterpret_cast<double*>(to + column);
    _mm256_storeu2_m128d(at + 2 * stride, at, _mm256_unpacklo_pd(columns[column], columns[column + 1]));
    _mm256_storeu2_m128d(at + 3 * stride, at + stride,
                         _mm256_unpackhi_pd(columns[column], columns[column + 1]));
  }
}

}  // namespace fft
JACOBI_BACKEND_END
