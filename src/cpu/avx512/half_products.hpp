// Products of 32-bit halves, in a vector of eight limbs. cpu/portable/half_products.hpp gives the contract.
#pragma once

#include "cpu/avx512/target.hpp"

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace halves {

using Vector [[gnu::vector_size(64)]] = Limb;

JACOBI_INLINE Vector low_product(Vector x, Vector y) {
  return Vector(_mm512_mul_epu32(__m512i(x), __m512i(y)));
}

}  // namespace halves
JACOBI_BACKEND_END
