// Masks for code that must not reveal its data. A mask is all ones or all zeros.
#pragma once

#include "base/opaque.hpp"
#include "base/span.hpp"

namespace jacobi::secret {

// opaque() hides that a mask has only two values, so the compiler cannot turn its use into a branch.
JACOBI_INLINE Limb mask_if_negative(Limb x) {
  return opaque<Limb>(static_cast<std::int64_t>(x) >> (kLimbBits - 1));
}
JACOBI_INLINE Limb mask_of_bit(Limb x, unsigned bit) { return mask_if_negative(x << (kLimbBits - 1 - bit)); }
JACOBI_INLINE Limb mask_if_zero(Limb x) { return mask_if_negative(opaque(x - 1) & ~x); }

// The same of a whole number, and of its being 1.
JACOBI_INLINE Limb mask_if_zero(ConstLimbs x) {
  Limb bits = 0;
  for (const Limb limb : x) bits |= limb;
  return mask_if_zero(bits);
}
JACOBI_INLINE Limb mask_if_one(ConstLimbs x) { return mask_if_zero(x[0] ^ 1) & mask_if_zero(x.from(1)); }

// x if the mask is set, else y.
JACOBI_INLINE Limb select(Limb mask, Limb x, Limb y) { return y ^ ((x ^ y) & mask); }

}  // namespace jacobi::secret
