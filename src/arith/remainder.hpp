// A long number modulo a shorter one, leaving the long one untouched and without copying it whole.
#pragma once

#include "arith/context.hpp"

namespace jacobi {

// A limb, at most m, that is congruent to a / B^k modulo the odd m, for some k, where B = 2^64. B is a square
// and prime to m, so this keeps both (a|m) and gcd(a, m).
Limb scaled_remainder(ConstLimbs a, Limb m, const Thresholds& thresholds);

// The same for two limbs.
Wide scaled_remainder(ConstLimbs a, Wide m);

// r = a mod m, where r is as long as m, whose top limb is not zero, and a at least as long. Returns the low
// limb of the quotient. `quotient` is empty, or takes the whole of it, in a.size() - m.size() + 1 limbs. The
// monitor is advanced by remainder_progress() in all.
size_t remainder_scratch_size(size_t a_size, size_t m_size, const Thresholds& thresholds, size_t longest);
Limb remainder(Limbs r, ConstLimbs a, ConstLimbs m, Limbs quotient, Context& context, Scratch scratch);

// Dividing a limb away takes about an eighth of the time of reducing one away.
constexpr size_t remainder_progress(size_t limbs) { return limbs * kLimbBits / 8; }

}  // namespace jacobi
