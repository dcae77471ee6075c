// Products of 32-bit halves, in a vector of two limbs. The comments here are the contract for every backend.
#pragma once

#include "cpu/portable/target.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace halves {

using Vector [[gnu::vector_size(16)]] = Limb;

// The whole product of the unsigned low halves, lane by lane.
JACOBI_INLINE Vector low_product(Vector x, Vector y) {
#ifdef __SSE2__
  return Vector(_mm_mul_epu32(__m128i(x), __m128i(y)));  // for the line below, gcc would multiply three times
#else
  return (x & UINT32_MAX) * (y & UINT32_MAX);
#endif
}

}  // namespace halves
JACOBI_BACKEND_END
