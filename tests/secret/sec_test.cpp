// The values of the constant-time functions. scripts/constant-time checks that they do not steer them.
#include <algorithm>

#include "base/rounding.hpp"
#include "secret/batch.hpp"
#include "tests/batch/checks.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

// Checks the pairs singly, and in the lanes of every backend.
testing::AssertionResult are_right(const Pairs& pairs, size_t n) {
  std::vector<Limb> scratch(jacobi_sec_n_itch(n));
  Results results;
  for (const Operands& pair : pairs) {
    const int symbol =
        jacobi_sec_n(limbs_of(pair.a, n).data(), limbs_of(pair.b, n).data(), n, scratch.data());
    results.push_back(static_cast<std::int8_t>(symbol));
  }
  if (auto verdict = match(results.data(), pairs); !verdict) return verdict << "singly, n = " << n;
  if (n > kMostLaneLimbs) return testing::AssertionSuccess();
  const std::vector<Limb> a = packed(pairs, &Operands::a, n);
  const std::vector<Limb> b = packed(pairs, &Operands::b, n);
  for (const Backend* const backend : runnable_backends()) {
    std::ranges::fill(results, kUntouched);
    secret::StackReach reach;
    backend->secret.symbols(results.data(), {a.data(), b.data(), n, n}, pairs.size(), reach);
    if (auto verdict = match(results.data(), pairs); !verdict)
      return verdict << backend->name << ", n = " << n;
  }
  return testing::AssertionSuccess();
}

TEST(ConstantTime, EverySmallPair) {
  for (unsigned b = 0; b < 160; ++b) {
    std::vector<Operands> pairs;
    pairs.reserve(256);
    for (unsigned a = 0; a < 256; ++a) pairs.push_back({a, b});
    ASSERT_TRUE(are_right(pairs, 1));
    ASSERT_TRUE(are_right(pairs, 2));
  }
}

// Three bits each at the top, in the middle and at the bottom.
TEST(ConstantTime, EverySparsePair) {
  std::vector<Integer> values(512);
  for (unsigned bits = 0; bits < values.size(); ++bits) {
    values[bits] = (Integer(bits >> 6) << 125) + (Integer(bits >> 3 & 7) << 61) + (bits & 7);
  }
  for (size_t i = 0; i < values.size(); i += 5) {
    std::vector<Operands> pairs;
    pairs.reserve(values.size());
    for (const Integer& a : values) pairs.push_back({a, values[i]});
    ASSERT_TRUE(are_right(pairs, 2));
  }
}

// The sign of reciprocity reads the bit above b's lowest, which may lie in the next limb or half limb.
TEST(ConstantTime, EveryPlaceOfAnEvenModulusLowestBit) {
  constexpr size_t kLimbs = 3;
  Pairs pairs;
  for (size_t twos = 0; twos < kLimbs * kLimbBits; ++twos) {
    for (const int odd : {1, 3, 5, 7}) {
      const Integer b = (Integer(odd) << twos) & all_ones(kLimbs * kLimbBits);
      for (const int a : {0, 1, 2, 11, 13, 17, 23}) pairs.push_back({a, b});
    }
  }
  ASSERT_TRUE(are_right(pairs, kLimbs));
}

TEST(ConstantTime, NearlyEqualPairs) {
  Random random = test_random();
  for (size_t n = 1; n <= 8; ++n) ASSERT_TRUE(are_right(near_equal_pairs(random, n), n));
}

TEST(ConstantTime, PairsThatNeedTheMostSteps) {
  for (const SlowPair& slow : slowest_pairs()) ASSERT_TRUE(are_right({slow.operands}, slow.n));
}

TEST(ConstantTime, PairsWithTheLargestDelta) {
  Random random = test_random();
  for (const size_t n : {1, 2, 7, 31, 63, 64}) ASSERT_TRUE(are_right(largest_delta_pairs(random, n), n));
}

// The step count's numerator passes 2^32 here.
TEST(ConstantTime, LongOperands) {
  Random random = test_random();
  constexpr size_t kLimbs = 1462;
  Operands pair = coprime_operands(random, kLimbs);
  if (pair.b % 2 == 0) pair.a.swap(pair.b);
  ASSERT_TRUE(are_right({pair}, std::max(size_of(pair.a), size_of(pair.b))));
}

// Such a gcd looks like 1 in every digit but one, which the lanes may have dropped by the end.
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
    for (size_t i = 0; i < scaled(60); ++i) {
      const Operands pair = family.make(random, random.log_between(1, 40));
      const size_t n = std::max({size_of(pair.a), size_of(pair.b), size_t{1}}) + random.below(2);
      ASSERT_TRUE(are_right({pair}, n)) << family.name;
    }
  }
}

TEST(ConstantTime, StaysInItsArraysAndClearsItsScratch) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; ++n) {
    const auto edge = n % 2 == 0 ? Guarded::Edge::start : Guarded::Edge::end;
    const Operands pair{random_bits(random, n * kLimbBits), random_bits(random, n * kLimbBits)};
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

testing::AssertionResult batches_are_right(const Caller& caller, const Pairs& pairs, size_t n,
                                           Guarded::Edge edge) {
  const auto verdict = batch_is_right(caller, kSecBatch, pairs, n, edge);
  return verdict ? batch_is_right(caller, kSecBatchMod, pairs, n, edge) : verdict;
}

TEST(ConstantTime, BatchesOfEveryCountStayInTheirArrays) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    const Config config{backend, backend->thresholds()};
    for (size_t count = 0; count <= 2 * backend->batch.group_pairs + 5; ++count) {
      const auto edge = count % 3 == 0 ? Guarded::Edge::start : Guarded::Edge::end;
      for (const size_t n : {1, 3})
        ASSERT_TRUE(batches_are_right(config, uniform_pairs(random, n, count), n, edge));
    }
  }
}

// The longest operands of two vectors in flight, and the shortest that go alone.
TEST(ConstantTime, FullGroupsOfLongPairs) {
  Random random = test_random();
  for (const size_t n : {kMostLaneLimbs / 2, kMostLaneLimbs / 2 + 1}) {
    ASSERT_TRUE(are_right(mixed_pairs(random, n, 70), n));
  }
}

TEST(ConstantTime, BatchesOfEverySize) {
  Random random = test_random();
  for (size_t n = 1; n <= kMostLaneLimbs + 2; n += n < 16 || n >= 62 ? 1 : 23) {
    const Pairs pairs = mixed_pairs(random, n, n <= 16 ? scaled(70) : 18);
    ASSERT_TRUE(batches_are_right(std::nullopt, pairs, n, Guarded::Edge::end));
  }
}

#ifdef __x86_64__
unsigned current_mxcsr() {
  FloatState state{};
  state.save();
  return state.mxcsr;
}

// The caller rounds up, flushes to zero, traps on division by zero, and has one flag raised.
TEST(ConstantTime, LanesRunUnderIntelsMxcsrAndTheCallersComesBack) {
  constexpr unsigned kCallers = 0xdd81;
  constexpr size_t kCount = 64;
  const std::vector<Limb> ones(kCount, 1);
  Results results(kCount, kUntouched);
  SecretKernels spy = default_config().backend->secret;
  spy.symbols = [](std::int8_t* is_set, const BatchOperands& /*operands*/, size_t count,
                   secret::StackReach& reach) {
    reach.include_caller();
    std::fill_n(is_set, count, current_mxcsr() == 0x1fbf ? 1 : 0);
  };
  const RoundingScope<Rounding::nearest> restores_the_suites_own;
  FloatState{kCallers}.install();
  Limb space[secret::batch_scratch_size(1)];
  secret::batch(spy, results.data(), {ones.data(), ones.data(), 1, 1}, kCount,
                Scratch({space, std::size(space)}));
  EXPECT_EQ(current_mxcsr(), kCallers);
  EXPECT_EQ(results, Results(kCount, 1));
  for (const auto function : {jacobi_sec_batch, jacobi_sec_batch_mod}) {
    EXPECT_EQ(function(results.data(), ones.data(), ones.data(), 1, kCount), JACOBI_OK);
    EXPECT_EQ(current_mxcsr(), kCallers);
  }
}
#endif

TEST(ConstantTime, SizesAtTheLimits) {
  EXPECT_EQ(jacobi_sec_n(nullptr, nullptr, 0, nullptr), 0);
  EXPECT_LT(jacobi_sec_n_itch(JACOBI_MAX_LIMBS), 3 * JACOBI_MAX_LIMBS);
  EXPECT_EQ(jacobi_sec_n_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
}

}  // namespace
}  // namespace jacobi::test
