// Symbols whose shorter operand has one limb or two. They are reduced in registers, and need no memory.
#pragma once

#include "arith/remainder.hpp"
#include "reduce/plan.hpp"
#include "symbol/symbol.hpp"

namespace jacobi {

// sign * (a|b) for any two numbers, where Number is Limb or Wide.
template <class Number>
JACOBI_INLINE int word_symbol(const Config& config, Number a, Number b, Sign sign) {
  if (b % 2 == 0) {
    if (b == 0 || a % 2 == 0) return b == 0 && a == 1 ? 1 : 0;
    sign *= make_denominator_odd(low(a), b);
  }
  return SymbolGoal()(config.backend->binary.for_symbol.words(a, b, sign));
}

// A symbol whose odd denominator is in registers, so that one pass reduces its numerator. Number is Limb or
// Wide.
template <class Number>
struct ShortSymbol {
  ConstLimbs numerator;
  Number denominator;
  Sign sign;

  // From one whose operands are trimmed and not zero, and whose shorter fits a Number. The odd part of that
  // one becomes the denominator.
  JACOBI_INLINE static ShortSymbol of(const Symbol& symbol) {
    const auto& [a, b, sign] = symbol;
    const bool inverted = a.size() < b.size();
    ShortSymbol result{either(inverted, b, a), static_cast<Number>(wide_of(either(inverted, a, b))), sign};
    result.sign *= make_denominator_odd(b[0], result.denominator);
    if (inverted) result.sign *= reciprocity(b[0], low(result.denominator));
    return result;
  }
};

// Both operands are trimmed and not zero, and the shorter has at most kMostWords limbs.
template <class Goal>
JACOBI_INLINE auto by_words(const Config& config, const Symbol& symbol, const Goal& goal) {
  const OddGcdKernels& kernels = Goal::kernels(config);
  if (symbol.longer_size() == 1)
    return goal(kernels.one_word(symbol.numerator[0], symbol.denominator[0], symbol.sign));
  if (symbol.longer_size() == 2)
    return goal(kernels.two_words(wide_of(symbol.numerator), wide_of(symbol.denominator), symbol.sign));

  const auto [longer, modulus, sign] = ShortSymbol<Wide>::of(symbol);
  if (modulus == 1) return goal(GcdAndSign<Limb>{1, sign});
  if (high(modulus) != 0) return goal(kernels.two_words(scaled_remainder(longer, modulus), modulus, sign));
  return goal(
      kernels.one_word(scaled_remainder(longer, low(modulus), config.thresholds), low(modulus), sign));
}

}  // namespace jacobi
