// Batches, through the API and straight into each set's lanes, which the API spares the lopsided pairs.
#include <sys/resource.h>

#include <algorithm>
#include <cfenv>
#include <cstdlib>

#include "batch/kernels.hpp"
#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"
#include "tests/support/sanitized.h"

namespace jacobi::test {
namespace {

using Pairs = std::vector<Operands>;
using Results = std::vector<std::int8_t>;

// One side of every pair, n limbs each.
std::vector<Limb> packed(const Pairs& pairs, Integer Operands::*side, size_t n) {
  std::vector<Limb> limbs(pairs.size() * n);
  for (size_t i = 0; i < pairs.size(); ++i) std::ranges::copy(view_of(pairs[i].*side), limbs.data() + i * n);
  return limbs;
}

testing::AssertionResult match(const std::int8_t* results, const Pairs& pairs) {
  for (size_t i = 0; i < pairs.size(); ++i) {
    if (results[i] != kronecker(pairs[i].a, pairs[i].b)) {
      return testing::AssertionFailure()
             << "got " << int{results[i]} << " for pair " << i << " of " << pairs.size() << "\n"
             << describe(pairs[i]);
    }
  }
  return testing::AssertionSuccess();
}

// Runs every pair in the lanes of every set. The last group is filled up with (0|0).
testing::AssertionResult lanes_are_right(const Pairs& pairs, size_t n) {
  std::vector<Limb> a = packed(pairs, &Operands::a, n);
  std::vector<Limb> b = packed(pairs, &Operands::b, n);
  for (const Backend* const backend : runnable_backends()) {
    const BatchKernels& kernel = backend->batch;
    Results results(divide_up(pairs.size(), kernel.most_pairs) * kernel.most_pairs, kUntouched);
    a.resize(results.size() * n);
    b.resize(results.size() * n);
    for (size_t i = 0; i < results.size(); i += kernel.most_pairs) {
      kernel.symbols(&results[i], BatchOperands{a.data(), b.data(), n, n}.from(i), kernel.most_pairs);
    }
    if (auto verdict = match(results.data(), pairs); !verdict)
      return verdict << backend->name << ", n = " << n;
  }
  return testing::AssertionSuccess();
}

enum class Moduli : std::uint8_t { many, one };

// Calls the API with every array against a guard page. The results get every alignment as the count varies.
testing::AssertionResult batch_is_right(const Caller& caller, Moduli moduli, Pairs pairs, size_t n,
                                        Guarded::Edge edge) {
  const size_t count = pairs.size();
  const bool one = moduli == Moduli::one;
  for (Operands& pair : pairs) pair.b = one ? pairs[0].b : pair.b;
  std::vector<Limb> a_limbs = packed(pairs, &Operands::a, n);
  std::vector<Limb> b_limbs = packed(pairs, &Operands::b, n);
  if (one) b_limbs.resize(n);
  const Guarded a(span_of(a_limbs), 0, edge);
  const Guarded b(span_of(b_limbs), 0, edge);

  const Guarded space(divide_up(count, sizeof(Limb)), edge);
  auto* const bytes = reinterpret_cast<std::int8_t*>(space.data());
  const size_t spare = space.limbs().size() * sizeof(Limb) - count;
  std::fill_n(bytes, count + spare, kUntouched);
  std::int8_t* const results = bytes + (edge == Guarded::Edge::end ? spare : 0);

  const jacobi_status status =
      caller ? (one ? batch_mod : batch)(*caller, results, a.data(), b.data(), n, count)
             : (one ? jacobi_batch_mod : jacobi_batch)(results, a.data(), b.data(), n, count);
  auto verdict = match(results, pairs);
  if (status != JACOBI_OK) verdict = testing::AssertionFailure() << "status " << status << "\n";
  if (!space.intact() || static_cast<size_t>(std::count(bytes, bytes + count + spare, kUntouched)) != spare ||
      !std::ranges::equal(a.limbs(), a_limbs) || !std::ranges::equal(b.limbs(), b_limbs)) {
    verdict = testing::AssertionFailure() << "a stray or missing write\n";
  }
  if (!verdict) verdict << describe(caller) << (one ? ", one modulus" : "") << ", n = " << n;
  return verdict;
}

Pairs uniform_pairs(Random& random, size_t n, size_t count) {
  Pairs pairs(count);
  for (Operands& pair : pairs)
    pair = {random_bits(random, n * kLimbBits), random_bits(random, n * kLimbBits)};
  return pairs;
}

// From every family, in either order, cut to n limbs.
Pairs mixed_pairs(Random& random, size_t n, size_t count) {
  const Integer mask = all_ones(n * kLimbBits);
  Pairs pairs(count);
  for (Operands& pair : pairs) {
    pair = shuffled(random, any_operands(random, random.coin() ? n : random.between(1, n)));
    pair = {abs(pair.a) & mask, abs(pair.b) & mask};
  }
  return pairs;
}

TEST(Lanes, EverySmallPair) {
  Pairs pairs;
  for (unsigned a = 0; a < 256; ++a) {
    for (unsigned b = 0; b < 256; ++b) pairs.push_back({a, b});
  }
  EXPECT_TRUE(lanes_are_right(pairs, 1));
  EXPECT_TRUE(lanes_are_right(pairs, 2));
}

TEST(Lanes, EveryFamilyAtEverySize) {
  Random random = test_random();
  for (size_t n = 1; n <= kMostLaneLimbs; ++n) {
    ASSERT_TRUE(lanes_are_right(mixed_pairs(random, n, scaled(8000 / n)), n));
  }
}

TEST(Lanes, NearlyEqualAndSlowestPairs) {
  Random random = test_random();
  for (const size_t n : {1, 2, 3, 4, 6, 7, 32}) {
    ASSERT_TRUE(lanes_are_right(near_equal_pairs(random, n), n));
    ASSERT_TRUE(lanes_are_right(converging_pairs(random, n, scaled(2000)), n));
    ASSERT_TRUE(lanes_are_right(slowest_pairs(n), n));
  }
}

TEST(Lanes, EveryPowerOfTwoOnEitherSide) {
  Random random = test_random();
  for (const size_t n : {1, 2, 7}) {
    Pairs pairs;
    for (size_t k = 0; k < n * kLimbBits; ++k) {
      const Integer odd = random_bits(random, n * kLimbBits) | 1;
      const Integer power = power_of_two(k);
      for (const Integer& other : {power, Integer(odd >> k << k | power)}) {
        pairs.insert(pairs.end(),
                     {{odd, other}, {other, odd}, {other, other}, {0, other | 1}, {other | 1, 0}});
      }
    }
    ASSERT_TRUE(lanes_are_right(pairs, n));
  }
}

TEST(Lanes, HardPairAtEveryPositionAmongEasyOnes) {
  Random random = test_random();
  const size_t group = best_backend()->batch.most_pairs;
  for (const size_t n : {1, 2, 4, 6}) {
    const size_t bits = n * kLimbBits;
    const Integer x = random_bits(random, bits - 2) | 1;
    const Integer top = power_of_two(bits - 1);
    const Pairs hard{{0, 0},
                     {0, 1},
                     {1, 0},
                     {0, x},
                     {x, 0},
                     {x, x},
                     {3 * x, x},
                     {x, 3},
                     {3, x},
                     {x, 2 * x},
                     {x, x + 2},
                     {x + 2, x},
                     {x, top},
                     {2 * x, top},
                     {x - 1, x},
                     {top, all_ones(bits)},
                     {top + 3, top + power_of_two(bits / 2) + 1}};
    for (const size_t easy_limbs : {size_t{1}, n}) {
      Pairs easy = uniform_pairs(random, easy_limbs, group);
      for (Operands& pair : easy) pair.b |= 1;
      for (size_t i = 0; i < hard.size() * group; ++i) {
        Pairs pairs = easy;
        pairs[i % group] = hard[i / group];
        ASSERT_TRUE(lanes_are_right(pairs, n));
      }
    }
  }
}

TEST(Lanes, IgnoreTheRoundingModeAndRaiseNoFlag) {
  Random random = test_random();
  const Pairs pairs = mixed_pairs(random, 3, 500);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    std::fesetround(mode);
    std::feclearexcept(FE_ALL_EXCEPT);
    EXPECT_TRUE(lanes_are_right(pairs, 3));
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
  }
}

TEST(Batch, EveryCountStaysInItsArrays) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    const Config config{backend, largest_thresholds()};
    for (size_t count = 0; count <= 2 * backend->batch.most_pairs + 9; ++count) {
      for (const size_t n : {1, 2, 5}) {
        const Pairs pairs = uniform_pairs(random, n, count);
        for (const auto edge : {Guarded::Edge::start, Guarded::Edge::end}) {
          ASSERT_TRUE(batch_is_right(config, Moduli::many, pairs, n, edge));
          ASSERT_TRUE(batch_is_right(config, Moduli::one, pairs, n, edge));
        }
      }
    }
  }
}

TEST(Batch, EverySizeUnderEveryConfiguration) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (const size_t n : {1, 2, 3, 4, 6, 9, 16, 31, 32, 33, 64, 65, 200}) {
      for (const Pairs& pairs : {uniform_pairs(random, n, 45), mixed_pairs(random, n, scaled(75))}) {
        ASSERT_TRUE(batch_is_right(caller, Moduli::many, pairs, n, Guarded::Edge::end));
        ASSERT_TRUE(batch_is_right(caller, Moduli::one, pairs, n, Guarded::Edge::end));
      }
    }
  }
}

TEST(Batch, EmptyArraysMayBeNull) {
  for (const auto function : {jacobi_batch, jacobi_batch_mod}) {
    Results results(3, kUntouched);
    EXPECT_EQ(function(nullptr, nullptr, nullptr, 4, 0), JACOBI_OK);
    EXPECT_EQ(function(results.data(), nullptr, nullptr, 0, 2), JACOBI_OK);
    EXPECT_EQ(results, (Results{0, 0, kUntouched}));
  }
}

TEST(Batch, BadArgumentsLeaveTheResultsUntouched) {
  const Limb x = 1;
  for (const auto function : {jacobi_batch, jacobi_batch_mod}) {
    std::int8_t result = kUntouched;
    EXPECT_EQ(function(nullptr, &x, &x, 1, 1), JACOBI_INVALID_ARGUMENT);
    EXPECT_EQ(function(&result, nullptr, &x, 1, 1), JACOBI_INVALID_ARGUMENT);
    EXPECT_EQ(function(&result, &x, nullptr, 1, 1), JACOBI_INVALID_ARGUMENT);
    EXPECT_EQ(function(&result, &x, &x, JACOBI_MAX_LIMBS + 1, 1), JACOBI_TOO_LARGE);
    EXPECT_EQ(function(&result, &x, &x, 4, SIZE_MAX / 4 + 1), JACOBI_TOO_LARGE);
    EXPECT_EQ(function(&result, &x, &x, 0, SIZE_MAX), JACOBI_TOO_LARGE);
    EXPECT_EQ(result, kUntouched);
  }
}

// Exits with 0 if a batch that cannot allocate says so and writes nothing.
[[noreturn]] void run_without_memory() {
  constexpr size_t kLimbs = size_t{1} << 23;  // more than malloc can have in reserve
  const Guarded operand(kLimbs);
  const rlimit none{0, 0};
  std::int8_t result = kUntouched;
  const bool refused = setrlimit(RLIMIT_AS, &none) == 0 &&
                       jacobi_batch(&result, operand.data(), operand.data(), kLimbs, 1) == JACOBI_NO_MEMORY;
  std::_Exit(refused && result == kUntouched ? 0 : 1);
}

TEST(BatchDeathTest, FailedAllocationLeavesTheResultsUntouched) {
  if constexpr (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers cannot run under a limit on address space";
  EXPECT_EXIT(run_without_memory(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace jacobi::test
