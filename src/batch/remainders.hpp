// One number modulo many words, a modulus in each vector lane: what each backend offers.
#pragma once

#include "base/span.hpp"

namespace jacobi {

// A narrow modulus is below 2^kNarrowBits, so that its product with a half of a limb fits a lane.
inline constexpr unsigned kNarrowBits = kLimbBits / 2;

struct RemainderKernels {
  size_t group;  // the moduli that are in the lanes at once

  // For odd narrow moduli, in whole groups: remainders[i] is at most moduli[i], and congruent to a / 4^k, or
  // to -a / 4^k if `negative`, for some k. A square prime to the modulus does not change the symbol.
  void (*narrow)(Limbs remainders, ConstLimbs a, bool negative, ConstLimbs moduli);
};

}  // namespace jacobi
