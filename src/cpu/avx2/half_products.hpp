// Products of 32-bit halves, in a vector of four limbs. cpu/portable/half_products.hpp gives the contract.
#pragma once

#include "cpu/avx2/target.hpp"

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace halves {

using Vector [[gnu::vector_size(32)]] = Limb;

JACOBI_INLINE Vector low_product(Vector x, Vector y) {
  return Vector(_mm256_mul_epu32(__m256i(x), __m256i(y)));
}

}  // namespace halves
JACOBI_BACKEND_END
