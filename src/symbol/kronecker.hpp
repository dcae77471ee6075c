// From the Kronecker symbol of any two integers to a Jacobi symbol, whose denominator is odd and positive.
#pragma once

#include "arith/natural.hpp"
#include "symbol/choice.hpp"
#include "symbol/few_limbs.hpp"

namespace jacobi {

// |x|, of a signed word or a signed size. It is right for the most negative one too.
inline Limb magnitude(std::int64_t x) { return x < 0 ? 0 - static_cast<Limb>(x) : static_cast<Limb>(x); }

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// (a|b) over (|a| | |b|), from the signs and the trimmed magnitude of b. (a|-1) is the sign of a, and (-1|2)
// is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// sign * (a|b) for any trimmed a and b. If that takes more than the binary algorithm, this returns
// reduce_in_memory(a Jacobi symbol of the same value). Each operand of that is a or b, less any low zero
// limbs.
template <class ReduceInMemory>
JACOBI_INLINE int kronecker_symbol(const Config& config, const Plan& plan, ConstLimbs a, ConstLimbs b,
                                   Sign sign, const ReduceInMemory& reduce_in_memory) {
  // With a zero, two even numbers or two equal ones, only a 1 makes the pair coprime.
  if (a.empty() || b.empty() || (a[0] | b[0]) % 2 == 0 || (a.size() > 1 && are_equal(a, b)))
    return is_one(a) || is_one(b) ? 1 : 0;

  // (a|2) = (2|a), so an even b changes sides whole, for the sign of reciprocity with its odd part.
  Symbol<ConstLimbs> symbol{a, b, sign};
  if (b[0] % 2 == 0) symbol = {b, a, sign * reciprocity(a[0], low_limb_of_odd_part(b))};

  // 2^64 is a square. Single twos stay: dropping them would cost a shift, and break up the large quotients
  // that finish some pairs in a few steps.
  while (symbol.numerator[0] == 0) symbol.numerator = symbol.numerator.from(1);

  const Algorithm algorithm = plan.algorithm_for(symbol.shorter_size());
  if (algorithm == Algorithm::words) {
    const GcdAndSign<Wide> end = reduce_by_words(config, symbol);
    return symbol_from(end.sign, end.gcd == 1);
  }
  if (algorithm == Algorithm::binary && is_balanced(symbol)) return binary_symbol(config, symbol);
  return reduce_in_memory(symbol);
}

}  // namespace jacobi
