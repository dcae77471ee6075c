// Products of 32-bit halves, in a vector of two limbs. cpu/portable/half_products.hpp gives the contract.
#pragma once

#include "cpu/neon/target.hpp"

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace halves {

using Vector = uint64x2_t;

JACOBI_INLINE Vector low_product(Vector x, Vector y) { return vmull_u32(vmovn_u64(x), vmovn_u64(y)); }

}  // namespace halves
JACOBI_BACKEND_END
