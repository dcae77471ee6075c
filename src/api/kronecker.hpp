// From the Kronecker symbol of two natural numbers to a Jacobi symbol whose denominator is the shorter.
#pragma once

#include "arith/natural.hpp"
#include "reduce/sign.hpp"

namespace jacobi {

// |x|, of a signed word or a signed size. It is right for the most negative one too.
inline Limb magnitude(std::int64_t x) { return x < 0 ? 0 - static_cast<Limb>(x) : static_cast<Limb>(x); }

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// (a|b) over (|a| | |b|), from the signs and the magnitude of b. (a|-1) is the sign of a, and (-1|2) is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// For trimmed a and b, (a|b) = sign * (longer | shorter / 2^twos), unless the answer is plain at once,
// whatever their signs.
struct Kronecker {
  JACOBI_INLINE Kronecker(ConstLimbs a, ConstLimbs b) {
    if (a.empty() || b.empty() || (a[0] | b[0]) % 2 == 0 || (a.size() > 1 && are_equal(a, b))) {
      settled = true;
      answer = is_one(a) || is_one(b) ? 1 : 0;
      return;
    }
    // 2^64 is a square, and prime to the other operand.
    while (a[0] == 0) a = a.from(1);
    while (b[0] == 0) b = b.from(1);
    swapped = a.size() < b.size();
    longer = swapped ? b : a;
    shorter = swapped ? a : b;
    // If there are any twos, the longer is odd, and (2|x) = (x|2).
    twos = trailing_zeros(shorter[0]);
    sign = symbol_of_twos(twos, longer[0]);
    if (swapped) sign *= reciprocity(low_limb_of_odd_part(a), low_limb_of_odd_part(b));
  }

  // Limbs in the odd part of the shorter.
  size_t modulus_size() const { return shorter.size() - (shorter.back() >> twos == 0 ? 1 : 0); }

  ConstLimbs longer;
  ConstLimbs shorter;
  bool swapped = false;  // whether the longer is b
  unsigned twos = 0;
  Sign sign = Sign::plus;
  bool settled = false;
  int answer = 0;
};

}  // namespace jacobi
