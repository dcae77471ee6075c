// How many threads a call starts, and that their number never changes its answer.
#include "tests/support/threads.hpp"

#include <algorithm>

#include "runtime/team.hpp"

namespace jacobi::test {
namespace {

TEST(Threads, AnyNumberGivesTheSameAnswer) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (const unsigned threads : {2, 3, 8, 16}) {
      const size_t started = check_threads(parallel_config(backend),
                                           coprime_operands(random, random.between(1000, 2000)), threads);
      EXPECT_TRUE(started > 0 && started < threads) << started << " started of " << threads;
    }
    EXPECT_EQ(check_threads(parallel_config(backend), coprime_operands(random, 1000), 0) + 1,
              std::min(system::available_cores(), Team::kMostThreads));
    EXPECT_GT(check_threads(parallel_config(backend), coprime_operands(random, 600), ~0U, 64), 0U);
  }
}

// The limbs of the shorter operand, once the twos are out of both. 0 if the symbol needs no reduction.
size_t size_to_reduce(const Operands& operands) {
  const auto odd_size = [](const Integer& x) {
    return x == 0 ? 0 : size_of(x >> mpz_scan1(x.get_mpz_t(), 0));
  };
  if (operands.a == operands.b || (operands.a % 2 == 0 && operands.b % 2 == 0)) return 0;
  return std::min(odd_size(operands.a), odd_size(operands.b));
}

TEST(Threads, ShareEveryFamily) {
  Random random = test_random();
  const std::vector<const Backend*> sets = runnable_backends();
  for (size_t round = 0; round < scaled(1); ++round) {
    size_t shared = 0;
    for (const Family& family : families()) {
      Config config{sets[random.below(sets.size())], random_thresholds(random)};
      config.thresholds.half_gcd = smallest_thresholds().half_gcd;
      config.thresholds.parallel = smallest_thresholds().parallel;
      const Operands operands = family.make(random, random.between(700, 2400));
      const unsigned threads = 2 + static_cast<unsigned>(random.below(3));
      const size_t started =
          check_threads(random.coin() ? config : parallel_config(config.backend), operands, threads);
      if (size_to_reduce(operands) < 600) continue;  // some families have a short operand, or many twos
      EXPECT_EQ(started, threads - 1) << family.name;
      ++shared;
    }
    EXPECT_GT(shared, families().size() / 2);
  }
}

TEST(Threads, NoneStartsUnaskedOrForShortOperands) {
  Random random = test_random();
  EXPECT_EQ(check_threads(parallel_config(best_backend()), coprime_operands(random, 1000), 1), 0U);
  EXPECT_EQ(check_threads(default_config(), coprime_operands(random, 64), 8), 0U);
  Config mostly_lehmer = parallel_config(best_backend());
  mostly_lehmer.thresholds.half_gcd = 200;
  EXPECT_EQ(check_threads(mostly_lehmer, coprime_operands(random, 1000), 8), 0U);
}

TEST(Threads, OneThatCannotStartIsNoError) {
  Random random = test_random();
  for (const size_t allowed : {0, 1, 2}) {
    EXPECT_GT(check_threads(parallel_config(best_backend()), coprime_operands(random, 1500), 4, allowed),
              allowed);
  }
}

TEST(Threads, ManyMayCallAtOnce) {
  Random random = test_random();
  std::vector<Operands> shared;
  for (const size_t n : {1, 2, 5, 30, 200, 1000}) shared.push_back(coprime_operands(random, n));
  const auto job = [&] {
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.threads = 2;
    for (const Operands& operands : shared) {
      EXPECT_TRUE(is_right(outcome_of(default_config(), operands), operands));
      EXPECT_TRUE(is_right(outcome_of(parallel_config(best_backend()), operands, &options), operands));
    }
  };
  const Thread callers[] = {Thread(job), Thread(job), Thread(job), Thread(job), Thread(job), Thread(job)};
}

}  // namespace
}  // namespace jacobi::test
