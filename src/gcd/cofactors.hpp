// The extended GCD: g = s a + t b. docs/internals/cofactors.md has the method.
#pragma once

#include "arith/context.hpp"
#include "arith/horner.hpp"
#include "binary/kernels.hpp"
#include "euclid/kernels.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

// What the plain algorithm finds, trimmed. The cofactors never have the same sign, and these are their
// magnitudes.
struct Cofactors {
  ConstLimbs gcd;
  ConstLimbs of_a;  // s; meaningless if it was not wanted
  ConstLimbs of_b;  // t
  Side positive;    // the side whose cofactor is not negative
};

// Which cofactors are wanted. A single one is b's. For an inverse it need not be the smallest, but only below
// a.
enum class Wanted : std::uint8_t { inverse, one, both };

// The shape of an extended GCD. If only one cofactor is wanted, it is b's.
struct CofactorRequest {
  size_t a_size;
  size_t b_size;
  bool wants_both;
  Plan plan;                  // Plan::with_quotients()
  bool may_end_soon = false;  // a huge quotient is in sight
};

// For a context whose longest transform is longest_transform() of the shorter size.
size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds);

// What the work reports to the monitor after the reduction itself.
size_t cofactors_later_progress(const CofactorRequest& request);

// a and b are trimmed, not zero and not equal. The results lie in the scratch, and are meaningless if the job
// is cancelled.
Cofactors find_cofactors(ConstLimbs a, ConstLimbs b, const CofactorRequest& request, Context& context,
                         Scratch scratch);

// For words x != y, where y is not zero. Binary steps are the faster, unless one of the first two quotients
// is large.
JACOBI_INLINE WordCofactors cofactors_of_words(const Config& config, Limb x, Limb y) {
  const Backend& backend = *config.backend;
  const Limb smaller = std::min(x, y);
  const Limb larger = x ^ y ^ smaller;
  if (std::min(smaller, larger - smaller) > larger >> kGapWorthDividing)
    return backend.binary.word_cofactors(x, y);
  const WordMatrix m = backend.gcd.one_word_steps(x, y, config.thresholds.small_quotients != 0);
  // Either end is as likely, so a mask picks the column, and no branch.
  const Limb x_is_gcd = opaque(0 - Limb{y == 0});
  return {x | y, m.m10 ^ ((m.m10 ^ m.m11) & x_is_gcd), m.m00 ^ ((m.m00 ^ m.m01) & x_is_gcd), x_is_gcd % 2};
}

// find_cofactors() where a or b has one limb. It needs no context, and `space` has two limbs more than the
// longer.
JACOBI_INLINE Cofactors cofactors_by_word(const Config& config, ConstLimbs a, ConstLimbs b, bool wants_both,
                                          Limbs space) {
  const Backend& backend = *config.backend;
  const Side longer = b.size() > 1 ? Side::b : Side::a;
  const ConstLimbs dividend = either(longer == Side::a, a, b);
  const Limbs quotient = space.first(dividend.size() > 1 ? dividend.size() : 0);
  const bool wants_of_word = wants_both || longer == Side::a;
  const Limb y = longer == Side::a ? b[0] : a[0];
  Limb x = dividend[0];
  if (!wants_of_word && horner_block(dividend.size(), 1) != 0) {
    Monitor silent;
    horner_remainder(space.first(1), dividend, a, backend.arith, silent, Scratch(space.from(1)));
    x = space[0];
  } else if (!quotient.empty()) {
    x = backend.arith.divide_by_word(quotient, dividend, y);
  }
  const WordCofactors words = cofactors_of_words(config, x, y);

  // The first division adds the quotient times the longer operand's cofactor to the word's.
  const Limbs of_word = space.first(wants_of_word ? dividend.size() : 0);
  const Limbs of_longer = space.slice(dividend.size(), 1);
  const Limbs gcd = space.slice(dividend.size() + 1, 1);
  of_longer[0] = words.of_x;
  gcd[0] = words.gcd;
  if (quotient.empty()) {
    of_word[0] = words.of_y;
  } else if (!of_word.empty()) {
    multiply_by_word(of_word, words.of_x, words.of_y);
  }
  return {gcd, either(longer == Side::a, of_longer, of_word).trimmed(),
          either(longer == Side::a, of_word, of_longer).trimmed(),
          static_cast<Side>(static_cast<Limb>(other(longer)) ^ words.x_is_positive)};
}

}  // namespace jacobi
