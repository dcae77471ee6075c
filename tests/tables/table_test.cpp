// One integer against many words: jacobi_table, jacobi_table_mod and jacobi_batch_n_1.
#include <sys/resource.h>

#include <algorithm>
#include <numeric>

#include "batch/kernels.hpp"
#include "tables/table.hpp"
#include "tests/harness.hpp"
#include "tests/support/guarded.hpp"
#include "tests/support/sanitized.h"
#include "tests/support/tables.hpp"

namespace jacobi::test {
namespace {

Integer any_integer(Random& random, size_t n) { return shuffled(random, any_operands(random, n)).a; }

// Each stage of a table ends at a multiple of |x| / 2, and vectors leave a tail of any length.
TEST(Table, ShortPeriodsEndAnywhere) {
  Random random = test_random();
  for (int x = -70; x <= 70; ++x) {
    for (size_t count = 0; count <= 4; ++count) ASSERT_EQ(find_table_fault({}, x, count, random), "");
    for (size_t halves = 1; halves <= 18; ++halves)
      ASSERT_EQ(find_table_fault({}, x, halves * std::abs(x) / 2 + random.below(4), random), "");
  }
}

TEST(Table, HasEveryShortLength) {
  Random random = test_random();
  for (size_t count = 0; count <= 300; ++count)
    ASSERT_EQ(find_table_fault({}, any_integer(random, 1), count, random), "");
}

TEST(Table, RepeatsLongPeriodsAndCopiesFar) {
  Random random = test_random();
  for (const int x : {1, -1, 12, -163, 1002, 1003, -9001, 20001})
    ASSERT_EQ(find_table_fault({}, x, 45000 + random.below(64), random), "");
}

TEST(Table, TakesEdgeValuesAndEveryFamily) {
  Random random = test_random();
  const std::vector<Caller> all = callers(random);
  const auto check = [&](const Integer& x) {
    return find_table_fault(all[random.below(all.size())], x, random.log_between(100, 4000), random);
  };
  for (const Integer& x : edge_values()) ASSERT_EQ(check(x), "");
  for (size_t round = 0; round < scaled(4); ++round) {
    for (const Family& family : families())
      ASSERT_EQ(check(shuffled(random, family.make(random, random.log_between(1, 150))).a), "");
  }
}

// Long enough for full blocks, and for the sieving primes to leave the stack. A wrong entry spreads to its
// multiples, so the end of the table speaks for most of it.
TEST(Table, SievesManyBlocks) {
  Random random = test_random();
  const Integer a = -random_bits(random, 50);
  std::vector<std::int8_t> results((size_t{1} << 22) + random.below(1000));
  ASSERT_EQ(jacobi_table(results.data(), data_of(a), -1, results.size()), JACOBI_OK);
  for (size_t i = 0; i < results.size(); i += i + 70000 < results.size() ? random.between(1, 100) : 1)
    ASSERT_EQ(results[i], mpz_kronecker_ui(a.get_mpz_t(), i)) << hex(a) << " at " << i;
}

TEST(Table, KeepsToItsStatedMemory) {
  const Limb word = ~Limb{0};
  const auto bytes = [&](size_t count) {
    return table_workload({{&word, 1}, false}, count).memory_size(1) * sizeof(Limb);
  };
  EXPECT_LE(bytes(size_t{1} << 21), 16U << 10);
  for (size_t count = size_t{1} << 21; count <= PTRDIFF_MAX; count += count / 4)
    EXPECT_LT(Wide{bytes(count)} * bytes(count), Wide{count} * 11 * 11) << count;
}

TEST(ManyModuli, TakeEdgeValuesAndEveryFamily) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    const auto check = [&](const Integer& a) {
      return find_moduli_fault(caller, a, random_moduli(random, a, random.between(0, 600)), random);
    };
    for (const Integer& a : edge_values()) ASSERT_EQ(check(a), "");
    for (size_t round = 0; round < scaled(2); ++round) {
      for (const Family& family : families())
        ASSERT_EQ(check(shuffled(random, family.make(random, random.log_between(1, 200))).a), "");
    }
  }
}

// (a|0) is 1 just for a = 1 and a = -1.
TEST(ManyModuli, TakeZeroAmongOthers) {
  Random random = test_random();
  std::vector<Limb> moduli(40);
  for (size_t i = 0; i < moduli.size(); ++i) moduli[i] = i % 20;
  for (const Caller& caller : callers(random)) {
    for (int a = -3; a <= 3; ++a) ASSERT_EQ(find_moduli_fault(caller, a, moduli, random), "");
  }
}

TEST(ManyModuli, TakeAWordOfEveryLength) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t bits = 1; bits <= kLimbBits; ++bits) {
      const Integer a = (random.coin() ? 1 : -1) * (random_bits(random, bits) << 64 * random.below(2));
      ASSERT_EQ(find_moduli_fault(caller, a, random_moduli(random, a, random.between(1, 300)), random), "");
    }
  }
}

// Whole chunks of a segment, around 0, 2^32 and 2^64 among others, against each residue of a word mod 8.
TEST(ManyModuli, TakeConsecutiveOnes) {
  Random random = test_random();
  std::vector<Limb> moduli(kModuliChunk + 40);
  for (const Caller& caller : callers(random)) {
    for (const Limb first : {Limb{0}, Limb{1'000'000'000}, Limb{UINT32_MAX} - 99, Limb{1} << 40, ~Limb{99}}) {
      std::iota(moduli.begin(), moduli.end(), first);
      for (int residue = 0; residue < 8; ++residue) {
        const Integer a = (random.coin() ? 8 : -8) * random_bits(random, random.between(1, 60)) + residue;
        ASSERT_EQ(find_moduli_fault(caller, a, moduli, random), "");
      }
    }
  }
}

// The largest digits and moduli bring the sums in the lanes to their bound.
TEST(ManyModuli, LanesHoldTheLargestSums) {
  Random random = test_random();
  std::vector<Limb> moduli(kModuliChunk);
  for (size_t i = 0; i < moduli.size(); ++i) moduli[i] = (Limb{1} << kHalfLimbBits) - 1 - 2 * i;
  for (const Caller& caller : callers(random)) {
    for (const size_t n : {1, 2, 7, 128, 129}) {
      ASSERT_EQ(find_moduli_fault(caller, all_ones(n * kLimbBits), moduli, random), "");
      ASSERT_EQ(find_moduli_fault(caller, -all_ones(n * kLimbBits), moduli, random), "");
    }
  }
}

TEST(ManyModuli, ReadNothingPastTheOperands) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const size_t count : {1, 9, 63, 64, 65, 257}) {
      const Integer x = random_bits(random, 200);
      const Guarded a(view_of(x));
      const Guarded moduli(count);
      std::fill_n(moduli.data(), count, 9907);
      std::vector<std::int8_t> results(count);
      ASSERT_EQ(batch_n_1(config, results.data(), a.data(), signed_size(x), moduli.data(), count), JACOBI_OK);
      ASSERT_EQ(results, std::vector(count, static_cast<std::int8_t>(kronecker(x, 9907))));
    }
  }
}

using Call = jacobi_status(std::int8_t* results, const Limb* x, std::ptrdiff_t xn, size_t count);

constexpr Limb kWord = 0x1234'5678'9abc'def1;

jacobi_status batch_of_one(std::int8_t* results, const Limb* a, std::ptrdiff_t an, size_t count) {
  return jacobi_batch_n_1(results, a, an, &kWord, count);
}

TEST(TableStatus, BadArgumentsLeaveTheResultsUntouched) {
  constexpr auto kTooLong = static_cast<std::ptrdiff_t>(JACOBI_MAX_LIMBS) + 1;
  std::int8_t result = kUntouched;
  for (Call* const call : {jacobi_table, jacobi_table_mod, batch_of_one}) {
    EXPECT_EQ(call(nullptr, &kWord, 1, 1), JACOBI_INVALID_ARGUMENT);
    EXPECT_EQ(call(&result, nullptr, -1, 1), JACOBI_INVALID_ARGUMENT);
    for (const std::ptrdiff_t size : {kTooLong, -kTooLong, PTRDIFF_MIN})
      EXPECT_EQ(call(&result, &kWord, size, 1), JACOBI_TOO_LARGE);
    EXPECT_EQ(call(&result, &kWord, 1, size_t{PTRDIFF_MAX} + 1), JACOBI_TOO_LARGE);
    EXPECT_EQ(call(nullptr, &kWord, 1, 0), JACOBI_OK);
    EXPECT_EQ(call(nullptr, nullptr, 0, 0), JACOBI_OK);
  }
  EXPECT_EQ(batch_of_one(&result, &kWord, 1, PTRDIFF_MAX / sizeof(Limb) + 1), JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_batch_n_1(&result, &kWord, 1, nullptr, 1), JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_batch_n_1(nullptr, &kWord, 1, nullptr, 0), JACOBI_OK);
  EXPECT_EQ(result, kUntouched);
}

// The sieve of so long a table needs more than any heap has spare, and a write to its results would fault.
[[noreturn]] void fill_without_memory() {
  const Guarded unwritable(0);
  auto* const results = reinterpret_cast<std::int8_t*>(unwritable.data());
  const size_t count = size_t{1} << 56;
  const rlimit none{0, 0};
  const bool refused = setrlimit(RLIMIT_AS, &none) == 0 &&
                       jacobi_table(results, &kWord, 1, count) == JACOBI_NO_MEMORY &&
                       jacobi_table_mod(results, &kWord, 1, count) == JACOBI_NO_MEMORY;
  std::_Exit(refused ? 0 : 1);
}

TEST(TableDeathTest, FailedAllocationLeavesTheResultsUntouched) {
  if constexpr (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers cannot run under a limit on address space";
  EXPECT_EXIT(fill_without_memory(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace jacobi::test
