// Symbols whose denominator comes down to one limb or two. They need no scratch.
#pragma once

#include "api/kronecker.hpp"
#include "arith/remainder.hpp"
#include "reduce/loops.hpp"

namespace jacobi {

// sign * (a|b), for any two words.
JACOBI_INLINE int word_symbol(const Config& config, Limb a, Limb b, Sign sign) {
  if (b % 2 == 0) {
    if (b == 0 || a % 2 == 0) return b == 0 && a == 1 ? 1 : 0;
    sign *= symbol_of_twos(trailing_zeros(b), a);
    b >>= trailing_zeros(b);
  }
  if (b == 1 || a == b) return symbol_from(sign, b == 1);
  const Outcome<Limb> outcome = loops_of(config.set).one_word(a, b, sign);
  return symbol_from(outcome.sign, outcome.gcd == 1);
}

// For a modulus of one limb.
JACOBI_INLINE int symbol_over_word(const Config& config, const Kronecker& problem) {
  const Limb modulus = limb_at(problem.shorter, problem.twos);
  return word_symbol(config, scaled_remainder(problem.longer, modulus, config.thresholds), modulus,
                     problem.sign);
}

// For a modulus of two limbs.
JACOBI_INLINE int symbol_over_two_words(const Config& config, const Kronecker& problem) {
  const Wide modulus = wide_at(problem.shorter, problem.twos);
  const Wide numerator =
      problem.longer.size() == 2 ? wide_at(problem.longer, 0) : scaled_remainder(problem.longer, modulus);
  const Outcome<Wide> outcome = loops_of(config.set).two_words(numerator, modulus, problem.sign);
  return symbol_from(outcome.sign, outcome.gcd == 1);
}

}  // namespace jacobi
