// Scratch: the stated size suffices, and grows as promised.
#include <algorithm>

#include "tests/harness.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

using Edge = Guarded::Edge;

// Every array has exactly its stated size. Any overrun faults, or shows in the junk beside the array.
void check_exact_scratch(const Config& config, size_t n, Random& random) {
  Operands operands = random.coin() ? any_operands(random, n) : coprime_operands(random, n);
  operands = {operands.a & all_ones(n * kLimbBits), operands.b & all_ones(n * kLimbBits)};
  const Edge edge = random.below(4) == 0 ? Edge::start : Edge::end;
  const Guarded scratch(n_itch(config, n), edge, random.coin() ? 0 : random.below(8));
  const Guarded a(view_of(operands.a), n, edge);
  const Guarded b(view_of(operands.b), n, edge);
  const Guarded g(n, edge);
  bool right = false;
  if (random.coin()) {
    right = symbol_n(config, a.data(), b.data(), n, scratch.data()) == kronecker(operands.a, operands.b);
  } else {
    const size_t size = gcd_n(config, g.data(), a.data(), b.data(), n, scratch.data());
    right = integer_of(g.limbs().first(size)) == gcd(operands.a, operands.b);
  }
  ASSERT_TRUE(right && scratch.intact() && a.intact() && b.intact() && g.intact())
      << describe(config) << " n=" << n << describe(operands);
}

TEST(ExactScratch, SufficesAtEverySmallSize) {
  Random random = test_random();
  for (size_t round = 0; round < scaled(2); ++round) {
    for (const Config& config : configs(random)) {
      for (size_t n = 1; n <= 140; ++n) ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
    }
  }
}

// Operands of two to four times a threshold have halves and matrix entries right at it.
TEST(ExactScratch, SufficesAroundEveryThreshold) {
  Random random = test_random();
  const size_t longest = std::max<size_t>(scaled(3000), 300);
  for (const Config& config : configs(random)) {
    for (const ThresholdField& field : kThresholdFields) {
      for (const size_t multiple : {1, 2, 3, 4}) {
        const size_t centre = multiple * (config.thresholds.*field.member);
        if (centre < 3 || centre > longest) continue;
        for (size_t n = centre - 2; n <= centre + 2; ++n)
          ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
      }
    }
  }
}

// Just below a step of the size function, the scratch is at its tightest.
TEST(ExactScratch, SufficesBelowEveryStepOfItsSize) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 64; n < std::max<size_t>(scaled(3000), 300); ++n) {
      if (n_itch(config, n + 1) - n_itch(config, n) < n) continue;
      ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
    }
  }
}

TEST(ExactScratch, ConstOperandsAreNotReadPastTheirEnds) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 1; n <= 100; ++n) {
      const Operands operands = any_operands(random, n);
      const Edge edge = random.coin() ? Edge::start : Edge::end;
      const Guarded a(view_of(operands.a), 0, edge);
      const Guarded b(view_of(operands.b), 0, edge);
      const Limb word = random.limb();
      Outcome outcome;
      outcome.status = symbol_with(config, &outcome.result, a.data(), signed_size(operands.a), b.data(),
                                   signed_size(operands.b), nullptr);
      ASSERT_TRUE(is_right(outcome, operands)) << describe(config);
      ASSERT_EQ(symbol_n_1(config, a.data(), a.limbs().size(), word), kronecker(operands.a, word));
      ASSERT_EQ(symbol_1_n(config, word, b.data(), b.limbs().size()), kronecker(word, operands.b));
    }
  }
}

TEST(ScratchSize, NeverFallsUpToTheLimit) {
  Random random = test_random();
  std::vector<size_t> sizes;
  for (size_t n = 0; n < JACOBI_MAX_LIMBS; n += 1 + n / scaled(2000)) sizes.push_back(n);
  for (size_t power = 2; power < JACOBI_MAX_LIMBS; power *= 2)
    sizes.insert(sizes.end(), {power - 1, power, power + 1});
  sizes.push_back(JACOBI_MAX_LIMBS);
  std::sort(sizes.begin(), sizes.end());
  std::vector<Config> all = configs(random);
  all.push_back({best_backend(), largest_thresholds()});
  for (const Config& config : all) {
    size_t previous = 0;
    for (const size_t n : sizes) {
      const size_t itch = n_itch(config, n);
      ASSERT_GE(itch, previous) << describe(config) << " n=" << n;
      previous = itch;
    }
    EXPECT_LT(previous, 32 * JACOBI_MAX_LIMBS) << describe(config);
  }
  EXPECT_EQ(jacobi_n_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
  EXPECT_EQ(jacobi_n_itch(SIZE_MAX), SIZE_MAX);
}

TEST(ScratchSize, IsAtMost10OperandsAtTheRecordPrime) {
  constexpr size_t kRecord = limbs_for(136279841);
  for (const Backend* const backend : runnable_backends())
    EXPECT_LE(n_itch({backend, backend->thresholds()}, kRecord), 10 * kRecord) << backend->name;
}

}  // namespace
}  // namespace jacobi::test
