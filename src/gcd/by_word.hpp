// The extended GCD where a number has one limb. One division leaves a pair of words.
#pragma once

#include "base/opaque.hpp"
#include "binary/kernels.hpp"
#include "euclid/kernels.hpp"

namespace jacobi {

// For words x != y, where y is not zero. Binary steps are the faster, unless one of the first two quotients
// is large.
JACOBI_INLINE WordCofactors cofactors_of_words(const Config& config, Limb x, Limb y) {
  const Limb smaller = std::min(x, y);
  const Limb larger = x ^ y ^ smaller;
  if (std::min(smaller, larger - smaller) > larger >> kGapWorthDividing)
    return config.backend->binary.word_cofactors(x, y);
  const WordMatrix m = config.backend->gcd.one_word_steps(x, y, config.thresholds.small_quotients != 0);
  // Either end is as likely, so a mask picks the column, and no branch.
  const Limb x_is_gcd = opaque(0 - Limb{y == 0});
  return {x | y, m.m10 ^ ((m.m10 ^ m.m11) & x_is_gcd), m.m00 ^ ((m.m00 ^ m.m01) & x_is_gcd), x_is_gcd % 2};
}

// For a != b, which are trimmed and not zero. The results lie in `space`, which has two limbs more than the
// longer.
JACOBI_INLINE Remainder cofactors_by_word(const Config& config, ConstLimbs a, ConstLimbs b, Wanted wanted,
                                          Limbs space) {
  const bool a_is_longer = b.size() == 1;
  const ConstLimbs longer = either(a_is_longer, a, b);
  const Limb word = a_is_longer ? b[0] : a[0];
  const Limbs of_word = space.from(2);
  const Limb rest = longer.size() == 1 ? a[0] : config.backend->arith.divide_by_word(of_word, longer, word);
  const WordCofactors words = cofactors_of_words(config, rest, word);
  space[0] = opaque(words.gcd);  // or gcc reads it with the next word, and stalls
  space[1] = words.of_x;
  // The division adds its quotient times the longer operand's cofactor to the word's.
  if (longer.size() == 1) {
    of_word[0] = words.of_y;
  } else if (a_is_longer || wanted == Wanted::both) {
    multiply_by_word(of_word, words.of_x, words.of_y);
  }
  return {space.first(1), either(a_is_longer, space.slice(1, 1), of_word).trimmed(),
          either(a_is_longer, of_word, space.slice(1, 1)).trimmed(),
          a_is_longer == (words.x_is_positive != 0) ? Side::a : Side::b};
}

}  // namespace jacobi
