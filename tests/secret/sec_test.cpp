// The values of jacobi_sec_n. scripts/constant-time checks that they do not steer it.
#include <algorithm>

#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

testing::AssertionResult are_right(const std::vector<Operands>& pairs, size_t n) {
  std::vector<Limb> scratch(jacobi_sec_n_itch(n));
  for (const Operands& pair : pairs) {
    const int symbol =
        jacobi_sec_n(limbs_of(pair.a, n).data(), limbs_of(pair.b, n).data(), n, scratch.data());
    if (symbol != kronecker(pair.a, pair.b)) {
      return testing::AssertionFailure() << "got " << symbol << " at " << n << " limbs\n" << describe(pair);
    }
  }
  return testing::AssertionSuccess();
}

TEST(ConstantTime, EverySmallPair) {
  for (unsigned b = 1; b < 512; b += 2) {
    std::vector<Operands> pairs;
    for (unsigned a = 0; a < 512; ++a) pairs.push_back({a, b});
    ASSERT_TRUE(are_right(pairs, 1));
    ASSERT_TRUE(are_right(pairs, 2));
  }
}

// Three bits each at the top, in the middle, where no summary sees them, and at the bottom.
TEST(ConstantTime, EverySparsePair) {
  std::vector<Integer> values;
  for (unsigned bits = 0; bits < 512; ++bits) {
    values.emplace_back((Integer(bits >> 6) << 125) + (Integer(bits >> 3 & 7) << 61) + (bits & 7));
  }
  for (size_t odd = 1; odd < values.size(); odd += 2) {
    std::vector<Operands> pairs;
    pairs.reserve(values.size());
    for (const Integer& a : values) pairs.push_back({a, values[odd]});
    ASSERT_TRUE(are_right(pairs, 2));
  }
}

TEST(ConstantTime, NearlyEqualPairs) {
  Random random = test_random();
  for (size_t n = 1; n <= 8; ++n) {
    ASSERT_TRUE(are_right(near_equal_pairs(random, n), n));
    ASSERT_TRUE(are_right(converging_pairs(random, n, scaled(2000)), n));
  }
}

TEST(ConstantTime, PairsThatNeedTheMostSteps) {
  for (size_t n = 1; n <= 33; ++n) ASSERT_TRUE(are_right(slowest_pairs(n), n));
}

// Such a gcd looks like 1 in every digit but one.
TEST(ConstantTime, CommonFactorOneAboveAPowerOfTwo) {
  constexpr size_t kLimbs = 5;
  for (size_t k = 1; k + 3 < kLimbs * kLimbBits; ++k) {
    const Integer gcd = power_of_two(k) + 1;
    ASSERT_TRUE(are_right({{0, gcd}, {gcd, gcd}, {2 * gcd, 3 * gcd}, {5 * gcd, gcd}}, kLimbs));
  }
}

TEST(ConstantTime, EveryFamily) {
  Random random = test_random();
  for (const Family& family : families()) {
    for (size_t i = 0; i < scaled(300); ++i) {
      Operands pair = family.make(random, random.log_between(1, 70));
      pair.b |= 1;
      const size_t n = std::max(size_of(pair.a), size_of(pair.b)) + random.below(2);
      ASSERT_TRUE(are_right({pair}, n)) << family.name;
    }
  }
}

TEST(ConstantTime, StaysInItsArraysAndClearsItsScratch) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; ++n) {
    const auto edge = n % 2 == 0 ? Guarded::Edge::start : Guarded::Edge::end;
    const Operands pair{random_bits(random, n * kLimbBits), random_bits(random, n * kLimbBits) | 1};
    const Guarded a(view_of(pair.a), n, edge);
    const Guarded b(view_of(pair.b), n, edge);
    const Guarded scratch(jacobi_sec_n_itch(n), edge);
    EXPECT_EQ(jacobi_sec_n(a.data(), b.data(), n, scratch.data()), kronecker(pair.a, pair.b));
    EXPECT_TRUE(scratch.limbs().trimmed().empty());
    EXPECT_EQ(jacobi_sec_n(b.data(), b.data(), n, scratch.data()), 0);
    EXPECT_TRUE(scratch.limbs().trimmed().empty() && scratch.intact());
    EXPECT_TRUE(integer_of(a.limbs()) == pair.a && integer_of(b.limbs()) == pair.b);
  }
}

TEST(ConstantTime, SizesAtTheLimits) {
  EXPECT_EQ(jacobi_sec_n(nullptr, nullptr, 0, nullptr), 0);
  EXPECT_LT(jacobi_sec_n_itch(JACOBI_MAX_LIMBS), 3 * JACOBI_MAX_LIMBS);
  EXPECT_EQ(jacobi_sec_n_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
}

}  // namespace
}  // namespace jacobi::test
