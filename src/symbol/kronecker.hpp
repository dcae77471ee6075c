// From the Kronecker symbol of any two integers to a Jacobi symbol, whose denominator is odd and positive.
#pragma once

#include "arith/natural.hpp"
#include "symbol/choice.hpp"

namespace jacobi {

inline Limb low_limb_of_odd_part(ConstLimbs x) { return limb_at(x, trailing_zeros(x)); }

// The sign s with (a|b) = s * (abs(a) | abs(b)), from the signs and the trimmed magnitude of b. (a|-1) is the
// sign of a, and (-1|2) is 1.
inline Sign symbol_of_signs(bool a_negative, bool b_negative, ConstLimbs b) {
  if (!a_negative || b.empty()) return Sign::plus;
  return minus_one_to(b_negative ? 1 : 0) * symbol_of_minus_one(low_limb_of_odd_part(b));
}

// The sign s with (a|b) = s * (b|a), for an odd a and any b but zero. As (a|2) = (2|a), it is the sign that
// reciprocity gives for a and the odd part of b.
inline Sign sign_of_exchange(Limb low_a, ConstLimbs b) { return reciprocity(low_a, low_limb_of_odd_part(b)); }

// Whether two trimmed numbers show their symbol at a glance: one is zero, or they have a plain common factor.
JACOBI_INLINE bool is_trivial(ConstLimbs a, ConstLimbs b) {
  return a.empty() || b.empty() || (a[0] | b[0]) % 2 == 0 || (a.size() > 1 && are_equal(a, b));
}

// The symbol of such a pair.
JACOBI_INLINE int trivial_symbol(ConstLimbs a, ConstLimbs b) {
  return (a.empty() && is_one(b)) || (b.empty() && is_one(a)) ? 1 : 0;
}

// sign * (a|b), for any other pair, as a Jacobi symbol. An even b goes on top.
JACOBI_INLINE Symbol with_odd_denominator(ConstLimbs a, ConstLimbs b, Sign sign) {
  const bool inverted = b[0] % 2 == 0;
  if (inverted) sign *= sign_of_exchange(a[0], b);
  return {either(inverted, b, a), either(inverted, a, b), sign};
}

// sign * (a|b) for any trimmed a and b. See by_size() for the rest.
template <class InMemory>
JACOBI_INLINE int kronecker_symbol(const Config& config, jacobi_method method, ConstLimbs a, ConstLimbs b,
                                   Sign sign, const InMemory& in_memory) {
  if (is_trivial(a, b)) return trivial_symbol(a, b);
  return by_size(config, method, with_odd_denominator(a, b, sign), SymbolGoal(), in_memory);
}

// The same where a or b has at most kMostWords limbs, so that no memory is needed.
JACOBI_INLINE int lopsided_symbol(const Config& config, ConstLimbs a, ConstLimbs b, Sign sign) {
  return kronecker_symbol(config, JACOBI_METHOD_AUTO, a, b, sign,
                          [](const Symbol& /*symbol*/) -> int { __builtin_unreachable(); });
}

}  // namespace jacobi
