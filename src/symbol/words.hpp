// Symbols whose shorter operand has one limb or two. They are reduced in registers, and need no memory.
#pragma once

#include "arith/remainder.hpp"
#include "binary/kernels.hpp"
#include "symbol/symbol.hpp"

namespace jacobi {

inline constexpr size_t kMostWords = 2;

// sign * (a|b) for any two numbers, where Number is Limb or Wide.
template <class Number>
JACOBI_INLINE int word_symbol(const Config& config, Number a, Number b, Sign sign) {
  if (b % 2 == 0) {
    if (b == 0 || a % 2 == 0) return b == 0 && a == 1 ? 1 : 0;
    sign *= symbol_of_twos(remove_twos(b), low(a));
  }
  const GcdAndSign<Number> end = config.backend->binary.reduce_words(a, b, sign);
  return symbol_from(end.sign, end.gcd == 1);
}

// Reduces a symbol to the end. Both operands are trimmed and not zero, and the shorter has at most kMostWords
// limbs.
JACOBI_INLINE GcdAndSign<Wide> reduce_by_words(const Config& config, const Symbol<ConstLimbs>& symbol) {
  const BinaryKernels& kernels = config.backend->binary;
  const auto one_word = [&](Limb a, Limb b, Sign sign) {
    const GcdAndSign<Limb> end = kernels.one_word(a, b, sign);
    return GcdAndSign<Wide>{end.gcd, end.sign};
  };
  auto [numerator, denominator, sign] = symbol;
  if (symbol.longer_size() == 1) return one_word(numerator[0], denominator[0], sign);
  if (symbol.longer_size() == 2) return kernels.two_words(wide_of(numerator), wide_of(denominator), sign);

  // One pass reduces the long operand modulo the odd part of the short one, which becomes the denominator.
  const bool inverted = numerator.size() < denominator.size();
  const ConstLimbs longer = either(inverted, denominator, numerator);
  Wide modulus = wide_of(either(inverted, numerator, denominator));
  if (inverted) {
    sign *= symbol_of_twos(remove_twos(modulus), longer[0]);
    sign *= reciprocity(longer[0], low(modulus));
  }
  if (modulus == 1) return {1, sign};
  if (high(modulus) != 0) return kernels.two_words(scaled_remainder(longer, modulus), modulus, sign);
  return one_word(scaled_remainder(longer, low(modulus), config.thresholds), low(modulus), sign);
}

}  // namespace jacobi
