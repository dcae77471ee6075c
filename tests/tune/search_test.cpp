#include "tune/search.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "tests/support/random.hpp"

namespace jacobi::tune {
namespace {

const Sizes& sizes() {
  static const Sizes all = geometric_sizes(4, 4000, 1.08);
  return all;
}

// n^2 against a multiple of n^1.5, equal at n = crossing.
Duel power_curves(size_t n, double crossing) {
  const auto size = static_cast<double>(n);
  return {size * size, std::sqrt(crossing) * std::pow(size, 1.5)};
}

TEST(Search, SizesRiseFromEndToEnd) {
  EXPECT_EQ(geometric_sizes(1, 10, 1.5), (Sizes{1, 2, 3, 4, 6, 9, 10}));
  EXPECT_EQ(geometric_sizes(64, 256, 2), (Sizes{64, 128, 256}));
  EXPECT_EQ(geometric_sizes(5, 5, 2), Sizes{5});
}

TEST(Search, LossIsRelativeSoLongSamplesDoNotOutweighShortOnes) {
  EXPECT_EQ(least_loss({{1, 2}, {1100, 1000}}), 0U);
  EXPECT_EQ(least_loss({{1, 1.1, 2}, {2, 1.1, 1}}), 1U);
}

TEST(Search, FindsTheFirstSizePastACleanCrossingAndStopsEarly) {
  size_t last = 0;
  const size_t found = find_crossover(sizes(), [&](size_t n) { return power_curves(last = n, 100.5); });
  EXPECT_EQ(found, *std::lower_bound(sizes().begin(), sizes().end(), 101));
  EXPECT_GE(last, 4 * found);
  EXPECT_LT(last, 5 * found);
}

TEST(Search, HandlesAnAlgorithmThatAlwaysOrNeverPays) {
  EXPECT_EQ(find_crossover(sizes(), [](size_t) { return Duel{2, 1}; }), 4U);
  EXPECT_EQ(find_crossover(sizes(), [](size_t) { return Duel{1, 2}; }), 4001U);
}

// Every time is up to 10% too long. A sample can then mislead only within a factor 1.1^2 of the crossing.
// Two early samples are also disturbed enough to cross, which would fool a search for the first crossing.
TEST(Search, NoiseAndStraySamplesMoveItLittle) {
  for (Limb seed = 0; seed < 100; ++seed) {
    test::Random random(seed);
    const auto noise = [&] { return 1 + static_cast<double>(random.below(1000)) / 10000; };
    const auto crossing = static_cast<double>(random.between(100, 800));
    const size_t found = find_crossover(sizes(), [&](size_t n) {
      const Duel duel = power_curves(n, crossing);
      if (n == 10 || n == 20) return Duel{1.5 * duel.upper, duel.upper};
      return Duel{duel.lower * noise(), duel.upper * noise()};
    });
    EXPECT_GT(static_cast<double>(found), crossing / 1.21) << "seed " << seed;
    EXPECT_LT(static_cast<double>(found), crossing * 1.21 * 1.08) << "seed " << seed;
  }
}

// The upper cost doubles at each power of two. It wins narrowly just below 128, loses from there to 171,
// wins up to 256, and never loses again.
TEST(Search, PassesOverANarrowWinOnAStaircase) {
  const size_t found = find_crossover(sizes(), [](size_t n) {
    return Duel{static_cast<double>(n * n), 115.0 * static_cast<double>(std::bit_ceil(n))};
  });
  EXPECT_EQ(found, *std::lower_bound(sizes().begin(), sizes().end(), 172));
}

}  // namespace
}  // namespace jacobi::tune
