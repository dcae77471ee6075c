// The FFT's vector for 16-byte registers, in the compiler's own vector types, which become SSE2, NEON or
// plain doubles. The backend adds plus_product() and minus_product(). Needs a backend's target.hpp.
#pragma once

#include <cstring>

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

using Doubles [[gnu::vector_size(16)]] = double;
inline constexpr size_t kLanes = 2;

// The matrix has two rows, each of two vectors.
JACOBI_INLINE void load_transposed(Doubles (&columns)[4], const Limb* from, size_t stride) {
  JACOBI_UNROLL
  for (size_t half = 0; half < 2; ++half) {
    Doubles upper;
    Doubles lower;
    std::memcpy(&upper, from + half * stride, sizeof upper);
    std::memcpy(&lower, from + (2 + half) * stride, sizeof lower);
    columns[2 * half] = __builtin_shufflevector(upper, lower, 0, 2);
    columns[2 * half + 1] = __builtin_shufflevector(upper, lower, 1, 3);
  }
}

JACOBI_INLINE void store_transposed(Limb* to, size_t stride, const Doubles (&columns)[4]) {
  JACOBI_UNROLL
  for (size_t half = 0; half < 2; ++half) {
    const Doubles upper = __builtin_shufflevector(columns[2 * half], columns[2 * half + 1], 0, 2);
    const Doubles lower = __builtin_shufflevector(columns[2 * half], columns[2 * half + 1], 1, 3);
    std::memcpy(to + half * stride, &upper, sizeof upper);
    std::memcpy(to + (2 + half) * stride, &lower, sizeof lower);
  }
}

}  // namespace fft
JACOBI_BACKEND_END
