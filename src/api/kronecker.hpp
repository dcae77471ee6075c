// From the Kronecker symbol of two natural numbers to a Jacobi symbol.
#pragma once

#include "arith/natural.hpp"
#include "reduce/problem.hpp"

namespace jacobi {

// |x|, of a signed word or a signed size. It is right for the most negative one too.
inline Limb magnitude(std::int64_t x) { return x < 0 ? 0 - static_cast<Limb>(x) : static_cast<Limb>(x); }

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// (a|b) over (|a| | |b|), from the signs and the magnitude of b. (a|-1) is the sign of a, and (-1|2) is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// For trimmed a and b, (a|b) is the problem, unless the answer is
// plain at once, whatever their signs. Only whole limbs of twos are dropped: dropping single ones would cost
// a shift, and break up the large quotients that finish some pairs in a few steps.
struct Kronecker {
  JACOBI_INLINE Kronecker(ConstLimbs a, ConstLimbs b) {
    if (a.empty() || b.empty() || (a[0] | b[0]) % 2 == 0 || (a.size() > 1 && are_equal(a, b))) {
      settled = true;
      answer = is_one(a) || is_one(b) ? 1 : 0;
      return;
    }
    // (a|2) = (2|a), so the twos of an even b change sides for nothing.
    swapped = b[0] % 2 == 0;
    problem = {either(swapped, b, a), either(swapped, a, b),
               swapped ? reciprocity(a[0], low_limb_of_odd_part(b)) : Sign::plus};
    // 2^64 is a square.
    while (problem.numerator[0] == 0) problem.numerator = problem.numerator.from(1);
  }

  Problem<ConstLimbs> problem;
  bool swapped = false;  // whether the numerator is b
  bool settled = false;
  int answer = 0;
};

}  // namespace jacobi
