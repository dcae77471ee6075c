// From the Kronecker symbol of two natural numbers to a Jacobi symbol whose denominator is the shorter.
#pragma once

#include "arith/natural.hpp"
#include "reduce/sign.hpp"

namespace jacobi {

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// (a|b) over (|a| | |b|), from the signs and the magnitude of b. (a|-1) is the sign of a, and (-1|2) is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// For trimmed a and b, (a|b) = sign * (longer | shorter / 2^twos), unless the answer is plain at once.
struct Kronecker {
  JACOBI_INLINE Kronecker(ConstLimbs a, ConstLimbs b)
      : longer(swapped(a, b) ? b : a), shorter(swapped(a, b) ? a : b) {
    if (shorter.empty() || (a[0] | b[0]) % 2 == 0) {
      settled = true;
      answer = shorter.empty() && is_one(longer) ? 1 : 0;
      return;
    }
    // If there are any twos, the longer is odd, and (2|x) = (x|2).
    twos = trailing_zeros(shorter);
    sign = symbol_of_twos(twos, longer[0]);
    if (swapped(a, b)) sign *= reciprocity(low_limb_of_odd_part(a), low_limb_of_odd_part(b));
  }

  // Limbs in the odd part of the shorter.
  size_t modulus_size() const { return limbs_for(bit_length(shorter) - twos); }

  ConstLimbs longer;
  ConstLimbs shorter;
  size_t twos = 0;
  Sign sign = Sign::plus;
  bool settled = false;
  int answer = 0;

 private:
  static bool swapped(ConstLimbs a, ConstLimbs b) { return a.size() < b.size(); }
};

}  // namespace jacobi
