// A run against the whole numbers, when its tops are as wrong as they may be.
#include "cpu/portable/types.hpp"
#include "tests/harness.hpp"

#include "binary/reduce-inl.hpp"

namespace jacobi::test {
namespace {

using portable::Ends;
using portable::Outcome;

constexpr size_t kLength = 200;

Outcome outcome_of(const Operands& pair, Random& random, Sign& sign) {
  const auto summary = [](const Integer& x) {
    return portable::summary(low_limb(x >> (kLength - kLimbBits)), low_limb(x));
  };
  const auto top = [&](const Integer& x) {
    const Limb exact = low_limb(x >> (kLength - Ends::kTopBits));
    return random.coin() ? exact + Ends::kTopError - 1 : exact - std::min(exact, Ends::kTopError - 1);
  };
  const auto middle = [](const Integer& x) { return low_limb(x >> portable::kLowBits); };
  const portable::Summaries start{summary(pair.a), summary(pair.b)};
  portable::Run run{start.a, start.b};
  portable::SignTrail<true> trail;
  run.steps<0, portable::kRunSteps>(trail);
  trail.take(0);
  trail.take(1);
  sign = trail.sign();
  return {run, start, {top(pair.a), top(pair.b), middle(pair.a), middle(pair.b)}, kLength};
}

// Whether the run took the very steps of the whole numbers.
bool is_exact(const Outcome& outcome, Sign sign, Operands pair) {
  const int symbol = kronecker(pair.a, pair.b);
  size_t shifts = 0;
  bool exchanged = false;
  for (size_t i = 0; i < portable::kRunSteps && pair.a != pair.b; ++i) {
    exchanged ^= pair.a < pair.b;
    pair = {abs(pair.a - pair.b), std::min(pair.a, pair.b)};
    const size_t twos = mpz_scan1(pair.a.get_mpz_t(), 0);
    pair.a >>= twos;
    shifts += twos;
  }
  return outcome.steps.shifts == shifts && (outcome.steps.exchanged != 0) == exchanged &&
         outcome.a_low == low_limb(pair.a) && outcome.b_low == low_limb(pair.b) &&
         ((pair.a | pair.b) >> outcome.length) == 0 &&
         symbol == symbol_from(sign, true) * kronecker(pair.a, pair.b);
}

// Failing more often would give right answers, only slowly.
TEST(Run, IsSureOnNearlyAllRandomPairs) {
  Random random = test_random();
  size_t sure = 0;
  for (size_t i = 0; i < 2000; ++i) {
    const Operands pair{random_bits(random, kLength) | 1, random_bits(random, kLength - 1) | 1};
    Sign sign{};
    const Outcome outcome = outcome_of(pair, random, sign);
    sure += outcome.is_sure ? 1 : 0;
    ASSERT_TRUE(!outcome.is_sure || is_exact(outcome, sign, pair)) << describe(pair);
  }
  EXPECT_GT(sure, 1760U);
}

// The pairs are built backwards from two nearly equal numbers, so about half of the runs guess wrongly.
TEST(Run, IsSureOnlyIfEveryGuessWasRight) {
  Random random = test_random();
  size_t sure = 0;
  size_t wrong = 0;
  for (size_t i = 0; i < 20000; ++i) {
    const Integer b = random_bits(random, kLength) | 1;
    Operands pair{b + 2 * random_bits(random, kLength - random.between(10, 64)), b};
    for (size_t steps = random.below(portable::kRunSteps); steps > 0; --steps) {
      if (random.coin()) pair.a.swap(pair.b);
      pair.a = (pair.a << random.between(1, 2)) + pair.b;
    }
    const size_t excess = mpz_sizeinbase(std::max(pair.a, pair.b).get_mpz_t(), 2) - kLength;
    // Cut to the length by taking bits out of the middle, which no summary has.
    for (Integer* const x : {&pair.a, &pair.b})
      *x = *x >> (kLimbBits + excess) << kLimbBits | (*x & all_ones(kLimbBits));
    Sign sign{};
    const Outcome outcome = outcome_of(pair, random, sign);
    const bool exact = is_exact(outcome, sign, pair);
    sure += outcome.is_sure ? 1 : 0;
    wrong += exact ? 0 : 1;
    ASSERT_TRUE(exact || !outcome.is_sure) << describe(pair);
  }
  EXPECT_TRUE(sure > 1000 && wrong > 1000) << sure << " " << wrong;
}

}  // namespace
}  // namespace jacobi::test
