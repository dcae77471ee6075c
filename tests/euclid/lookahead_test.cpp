// The guesses at a pair's first quotients.
#include "euclid/lookahead.hpp"

#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

// The pair on which Euclid's algorithm meets these quotients, and then ends at `rest`.
Operands with_quotients(const std::vector<Limb>& quotients, Operands rest) {
  for (size_t i = quotients.size(); i-- > 0;) rest = {rest.a * quotients[i] + rest.b, rest.a};
  return rest;
}

size_t steps_of(const Operands& operands, Lookahead lookahead) {
  const size_t steps = steps_past_large_quotient(view_of(operands.a), view_of(operands.b), lookahead);
  EXPECT_EQ(steps_past_large_quotient(view_of(operands.b), view_of(operands.a), lookahead), steps);
  return steps;
}

TEST(Lookahead, SeesAsFarAsItsDivisionsGo) {
  for (size_t place = 0; place < 7; ++place) {
    std::vector<Limb> quotients(8, 2);
    quotients[place] = 1 << 20;
    const Operands operands = with_quotients(quotients, {power_of_two(200) + 1, power_of_two(199)});
    EXPECT_EQ(steps_of(operands, {.divisions = 4}), place < 5 ? place + 1 : 0);
    EXPECT_EQ(steps_of(operands, {.divisions = 4, .large_bits = 30}), 0U);
  }
}

// Whatever the small quotients are, as long as their continuant is below 2^32.
TEST(Lookahead, FromSixteenLimbsSeesAllThatTheTopWordDecides) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(2000); ++i) {
    const Limb q = random.log_between(3, (Limb{1} << 32) - 1);
    std::vector<Limb> quotients;
    for (Limb x = q, y = random.between(1, q - 1); y != 0; y = std::exchange(x, y) % y)
      quotients.push_back(x / y);
    const Operands operands = with_quotients(quotients, {random_bits(random, random.between(992, 1056)), 1});
    const size_t steps = steps_of(operands, Lookahead::before_binary(16));
    // The last two roundings may be ties, and count a step too many each.
    ASSERT_TRUE(steps >= 1 && steps <= quotients.size() + 3) << steps << describe(operands);
  }
}

TEST(Lookahead, BeforeCofactorsNearlyAlwaysSeesAnInverseOf65537) {
  Random random = test_random();
  size_t seen = 0;
  for (size_t i = 0; i < 1000; ++i) {
    const Integer b = random_bits(random, 256);
    seen += steps_of({b * random.between(1, 65536) / 65537, b}, Lookahead::before_binary(7)) != 0 ? 1 : 0;
  }
  EXPECT_GT(seen, 950U);
}

TEST(Lookahead, SeldomSeesALargeQuotientInRandomPairs) {
  Random random = test_random();
  size_t seen = 0;
  for (size_t i = 0; i < 2000; ++i)
    seen += steps_of({random_bits(random, 1024), random_bits(random, 1025)}, Lookahead::before_binary(16));
  EXPECT_LT(seen, 200U);
}

}  // namespace
}  // namespace jacobi::test
