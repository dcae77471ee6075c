// From the Kronecker symbol of any two integers to a Jacobi symbol, whose denominator is odd and positive.
#pragma once

#include "arith/natural.hpp"
#include "symbol/choice.hpp"

namespace jacobi {

// |x|, of a signed word or a signed size. It is right for the most negative one too.
inline Limb magnitude(std::int64_t x) { return x < 0 ? 0 - static_cast<Limb>(x) : static_cast<Limb>(x); }

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// The sign s with (a|b) = s * (abs(a) | abs(b)), from the signs and the trimmed magnitude of b. (a|-1) is the
// sign of a, and (-1|2) is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// sign * (a|b) for any trimmed a and b. See symbol_by_size() for the rest.
template <class ReduceInMemory>
JACOBI_INLINE int kronecker_symbol(const Config& config, jacobi_method method, ConstLimbs a, ConstLimbs b,
                                   Sign sign, const ReduceInMemory& reduce_in_memory) {
  if (a.empty() || b.empty()) return is_one(a) || is_one(b) ? 1 : 0;
  if ((a[0] | b[0]) % 2 == 0 || (a.size() > 1 && are_equal(a, b))) return 0;  // a common factor

  // If b is even, a is odd. As (a|2) = (2|a), (a|b) is then (b|a) times the sign that reciprocity gives for a
  // and the odd part of b.
  const bool inverted = b[0] % 2 == 0;
  if (inverted) sign *= reciprocity(a[0], low_limb_of_odd_part(b));
  return symbol_by_size(config, method, {either(inverted, b, a), either(inverted, a, b), sign},
                        reduce_in_memory);
}

// The same where a or b has at most kMostWords limbs, so that no memory is needed.
JACOBI_INLINE int lopsided_symbol(const Config& config, ConstLimbs a, ConstLimbs b, Sign sign) {
  return kronecker_symbol(config, JACOBI_METHOD_AUTO, a, b, sign,
                          [](const Symbol<ConstLimbs>& /*symbol*/) -> int { __builtin_unreachable(); });
}

}  // namespace jacobi
