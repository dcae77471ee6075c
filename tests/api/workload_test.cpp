// The options of batches and tables: threads, progress, cancelling and the allocator.
#include <algorithm>
#include <string>

#include "runtime/crew.hpp"
#include "tests/api/host.hpp"
#include "tests/support/threads.hpp"

namespace jacobi::test {
namespace {

using Results = std::vector<std::int8_t>;

// One call on fixed operands, and GMP's answer at an index.
struct Case {
  std::string name;
  size_t count;
  std::function<jacobi_status(std::int8_t*, const jacobi_options*)> call;
  std::function<int(size_t)> expected;
};

std::vector<Limb> random_limbs(Random& random, size_t count) {
  std::vector<Limb> limbs(count);
  for (Limb& limb : limbs) limb = random.limb();
  return limbs;
}

Case batch_case(Random& random, size_t n, size_t count, bool one_modulus) {
  const auto a = std::make_shared<std::vector<Limb>>(random_limbs(random, n * count));
  const auto b = std::make_shared<std::vector<Limb>>(random_limbs(random, one_modulus ? n : n * count));
  b->front() |= 1;
  const auto call = one_modulus ? jacobi_batch_mod_with : jacobi_batch_with;
  return {"batch of " + std::to_string(n) + " limbs", count,
          [=](auto results, auto options) { return call(results, a->data(), b->data(), n, count, options); },
          [=](size_t i) {
            return kronecker(integer_of({&(*a)[i * n], n}), integer_of({&(*b)[one_modulus ? 0 : i * n], n}));
          }};
}

Case moduli_case(Random& random, size_t n, size_t count) {
  const Integer a = -random_bits(random, n * kLimbBits);
  const auto moduli = std::make_shared<std::vector<Limb>>(random_limbs(random, count));
  return {"moduli", count,
          [=](auto results, auto options) {
            return jacobi_batch_n_1_with(results, data_of(a), signed_size(a), moduli->data(), count, options);
          },
          [=](size_t i) {
            return kronecker(a, integer_of({&(*moduli)[i], 1}));
          }};
}

Case table_case(Random& random, size_t n, size_t count, bool is_modulus) {
  const Integer x = random_bits(random, n * kLimbBits) | 1;
  const auto call = is_modulus ? jacobi_table_mod_with : jacobi_table_with;
  return {
      "table", count,
      [=](auto results, auto options) { return call(results, data_of(x), signed_size(x), count, options); },
      [=](size_t i) {
        return is_modulus ? mpz_ui_kronecker(i, x.get_mpz_t()) : mpz_kronecker_ui(x.get_mpz_t(), i);
      }};
}

// Every call, with about so many pieces of work, and a last piece that is not whole.
std::vector<Case> cases(size_t pieces) {
  Random random = test_random();
  const size_t effort = pieces * Workload::kPieceEffort;
  return {batch_case(random, 1, effort / 9 + 5, true),       batch_case(random, 3, effort / 33 + 5, false),
          batch_case(random, 100, effort / 10'800, true),    batch_case(random, 520, pieces, false),
          moduli_case(random, 300, effort / 308 + 5),        table_case(random, 1, effort / 2 + 5, false),
          table_case(random, 200, 2 * effort / 29 + 5, true)};
}

Results results_of(const Case& job, const jacobi_options* options) {
  Results results(job.count + 1, kUntouched);
  EXPECT_EQ(job.call(results.data(), options), JACOBI_OK) << job.name;
  EXPECT_EQ(results.back(), kUntouched) << job.name;
  return results;
}

// Whatever is cut at the edge of a piece is cut there on one thread too. So GMP checks the ends of the
// results and a sample between, and the next test every entry of a table.
TEST(WorkloadThreads, ThreadsGiveTheAnswersOfOne) {
  for (const Case& job : cases(12)) {
    const Results alone = results_of(job, nullptr);
    for (size_t i = job.count; i > 0; i -= std::min(i, job.count / 200 + 1))
      ASSERT_EQ(alone[i - 1], job.expected(i - 1)) << job.name << " at " << i - 1;
    for (const size_t allowed : {0, 2}) {
      Host host;
      const jacobi_options options = host.options(JACOBI_METHOD_AUTO, 3);
      const auto shared = [&] { EXPECT_TRUE(results_of(job, &options) == alone) << job.name; };
      EXPECT_EQ(workers_asked_for(shared, allowed), allowed == 0 ? 1U : 2U) << job.name;
      EXPECT_EQ(host.block, nullptr);
    }
  }
}

// A long operand makes the pieces short. Each begins by finding where the multiples of every prime go on.
TEST(WorkloadThreads, EveryEntryOfATableInPiecesIsRight) {
  Random random = test_random();
  const Case job = table_case(random, 100, 200'000, false);
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = 2;
  Results results;
  EXPECT_EQ(workers_asked_for([&] { results = results_of(job, &options); }), 1U);
  for (size_t i = 0; i < job.count; ++i) ASSERT_EQ(results[i], job.expected(i)) << i;
}

TEST(WorkloadThreads, ShortCallsStartNoThreadAndAllocateNothing) {
  Random random = test_random();
  for (const Case& job : {batch_case(random, 1, 1000, false), batch_case(random, 64, 70, true),
                          moduli_case(random, 100, 1000), table_case(random, 1, 10'000, true)}) {
    Host host;
    const jacobi_options options = host.options(JACOBI_METHOD_EUCLID, 0);
    EXPECT_EQ(workers_asked_for([&] { EXPECT_EQ(results_of(job, &options)[9], job.expected(9)); }), 0U);
    EXPECT_EQ(host.allocations, 0U) << job.name;
  }
}

// Host checks that the fractions rise, and that they come on the calling thread.
TEST(WorkloadThreads, ProgressIsReportedAndCancels) {
  for (const Case& job : cases(34)) {
    Host host{.cancelling_report = 1};
    const jacobi_options options = host.options();
    Results results(job.count);
    EXPECT_EQ(job.call(results.data(), &options), JACOBI_CANCELLED) << job.name;
    ASSERT_EQ(host.fractions.size(), 2U) << job.name;
    EXPECT_LT(host.fractions[0], host.fractions[1]) << job.name;
    EXPECT_EQ(host.block, nullptr);
  }
}

// Each pair takes many reports' worth of effort. The calling thread has begun one before the worker can have
// finished all the others.
TEST(WorkloadThreads, CancellingStopsEveryThreadWithinALongPair) {
  Random random = test_random();
  const Case job = batch_case(random, 20'000, 40, true);
  for (const unsigned threads : {1, 2}) {
    Host host{.cancelling_report = 0};
    const jacobi_options options = host.options(JACOBI_METHOD_AUTO, threads);
    Results results(job.count, kUntouched);
    const auto call = [&] { EXPECT_EQ(job.call(results.data(), &options), JACOBI_CANCELLED); };
    EXPECT_EQ(workers_asked_for(call), threads - 1);
    ASSERT_EQ(host.fractions.size(), 1U);
    EXPECT_TRUE(threads > 1 || host.fractions[0] == 0);
    EXPECT_EQ(results.back(), kUntouched);
    EXPECT_EQ(host.block, nullptr);
  }
}

TEST(WorkloadThreads, RefusedMemoryOrBadOptionsLeaveTheResultsUntouched) {
  Random random = test_random();
  const auto fails = [](const Case& job, const jacobi_options& options, jacobi_status status) {
    Results results(job.count, kUntouched);
    EXPECT_EQ(job.call(results.data(), &options), status) << job.name;
    EXPECT_TRUE(results == Results(job.count, kUntouched)) << job.name;
  };
  for (const Case& job : {batch_case(random, 1000, 2, false), batch_case(random, 4, 50'000, true),
                          table_case(random, 1, size_t{1} << 23, false)}) {
    Host host{.refused_allocation = 0};
    fails(job, host.options(JACOBI_METHOD_AUTO, 2), JACOBI_NO_MEMORY);
  }
  for (const Case& job : cases(1)) {
    jacobi_options options = Host().options();
    options.release = nullptr;
    fails(job, options, JACOBI_INVALID_ARGUMENT);
  }
}

}  // namespace
}  // namespace jacobi::test
