#include "tune/race.hpp"

#include <gtest/gtest.h>

namespace jacobi::tune {
namespace {

// The second run takes twice as long. A third of the rounds are quiet, and in the others both are slowed by
// different factors. In two rounds, one run alone meets an idle moment.
TEST(Race, ComparesWithinTheQuietRounds) {
  std::vector<Round> rounds{{0.8, 2}, {1, 1.5}};
  for (int i = 0; i < 10; ++i) rounds.insert(rounds.end(), {{1.5, 2.5}, {1, 2}, {1.4, 3.5}});
  EXPECT_EQ(paired_times(rounds), (Round{1, 2}));
}

TEST(Race, OneRoundIsItsOwnResult) { EXPECT_EQ(paired_times({{4, 1, 2}}), (Round{4, 1, 2})); }

}  // namespace
}  // namespace jacobi::tune
