// Vectors of four doubles, which hold integers and stand in for a wide multiplier.
#pragma once

#include "base/rounding.hpp"
#include "cpu/avx2/target.hpp"
#include "cpu/x86/fft-inl.hpp"

JACOBI_BACKEND_BEGIN

using Vector = __m256d;
using Words [[gnu::vector_size(32)]] = Limb;
inline constexpr size_t kLanes = 4;

JACOBI_INLINE __m256i load_words(const Limb* from) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
}
JACOBI_INLINE Vector load(const Limb* from) { return _mm256_castsi256_pd(load_words(from)); }
JACOBI_INLINE void store(Limb* to, Vector x) { _mm256_storeu_pd(reinterpret_cast<double*>(to), x); }
JACOBI_INLINE Vector splat(Limb bits) {
  return _mm256_castsi256_pd(_mm256_set1_epi64x(static_cast<long long>(bits)));
}
JACOBI_INLINE Vector broadcast(double value) { return _mm256_set1_pd(value); }
JACOBI_INLINE Vector zeros() { return _mm256_setzero_pd(); }

// From here to twice this, the doubles are exactly the integers, and the low 52 bits of 2^52 + x are x.
inline constexpr double kUnitPlace = 0x1p52;

// For words x below 2^52: the double 2^52 + x, the double x, and the way back from that.
JACOBI_INLINE Vector above_unit_place(Words x) { return _mm256_or_pd(Vector(x), broadcast(kUnitPlace)); }
JACOBI_INLINE Vector to_doubles(Words x) { return above_unit_place(x) - broadcast(kUnitPlace); }
JACOBI_INLINE Vector to_words(Vector x) {
  return _mm256_xor_pd(x + broadcast(kUnitPlace), broadcast(kUnitPlace));
}

JACOBI_INLINE Vector where_negative(Vector x, Vector y) {
  return _mm256_and_pd(_mm256_cmp_pd(x, zeros(), _CMP_LT_OQ), y);
}

JACOBI_BACKEND_END
