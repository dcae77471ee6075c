// The outermost loop, when it is lopsided, pipelined or cancelled.
#include "arith/horner.hpp"
#include "euclid/phases.hpp"
#include "fractions/fraction.hpp"
#include "fractions/quotients.hpp"
#include "gcd/cofactors.hpp"
#include "reduce/sizes.hpp"
#include "symbol/reduce.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/euclid/reducible.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

// The short number is there from the start, or is the first remainder. In the first case nobody computes the
// long quotient, but the state table is told of it. The short number may be even.
TEST(Reduce, TakesALongQuotient) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(60); ++i) {
      const size_t shorter = random.log_between(3, kSchoolbookShort);
      size_t longer = shorter;
      while (horner_block(longer, shorter) == 0) ++longer;
      const Integer a = any_number(random, longer + random.log_between(0, 200)) | 1;
      const Integer b = any_number(random, shorter) >> 8 << random.below(8);
      const Operands operands = shuffled(random, {a, i % 2 == 0 ? b : Integer(a + b)});
      ASSERT_EQ(find_fault(caller, operands, random), "");
    }
  }
}

// Thresholds under which a pair of 1,200 limbs is pipelined.
Config pipelining(Config config) {
  config.thresholds.parallel = smallest_thresholds().parallel;
  config.thresholds.matrix_transform = std::min<size_t>(config.thresholds.matrix_transform, 16);
  return config;
}

// One wrong carry would change the GCD, so the pairs share a factor. A family's huge quotient may end the
// pipeline at once, but it must take a uniform pair far.
TEST(Pipeline, KeepsThePairExactOnSeveralThreads) {
  Random random = test_random();
  for (const Config& any : configs(random)) {
    const Config config = pipelining(any);
    for (size_t i = 0; i < scaled(40); ++i) {
      const Integer factor = random_bits(random, kLimbBits) | 1;
      const bool uniform = i % 8 == 0;
      const Operands drawn = uniform ? families().front().make(random, 3000)
                                     : reducible_operands(random, random.log_between(1200, 5000));
      const Operands old{drawn.a * factor, drawn.b * factor};
      const Guarded a(view_of(old.a), size_of(old.b));
      const Guarded b(view_of(old.b), size_of(old.a));
      const size_t size = a.limbs().size();
      Workspace workspace(config, longest_transform(size));
      workspace.start(2 + static_cast<unsigned>(random.below(2)));
      const Guarded scratch(pipeline_scratch_size(size, 0, config.thresholds, longest_transform(size)));
      Pair pair(a.limbs(), b.limbs());
      NoObserver nobody;
      pipelined_steps<Matrix>(pair, 0, nullptr, nobody, workspace.context, Scratch(scratch.limbs()));
      const Operands now{integer_of(a.limbs()), integer_of(b.limbs())};
      ASSERT_TRUE(gcd(now.a, now.b) == gcd(old.a, old.b) && now.a <= old.a && now.b <= old.b &&
                  pair.size() == size_of(std::max(now.a, now.b)))
          << describe(config) << describe(old);
      EXPECT_TRUE(!uniform || 2 * pair.size() < size) << describe(config) << " left " << pair.size();
    }
  }
}

// A monitor that cancels at its first report, and has spent so much already.
Monitor cancelling_after(size_t spent, size_t total_bits) {
  Monitor monitor([](double, void*) { return 1; }, nullptr, total_bits, Monitor::Growth::nearly_linear);
  monitor.spend(spent);
  return monitor;
}

// Reports are milliseconds apart. A head start for the monitor, of a little less than this, moves the first
// into any step of a short job.
size_t report_interval() {
  size_t interval = 1;
  while (!cancelling_after(interval, 1).cancelled()) interval *= 2;
  return interval;
}

void check_cancelling(unsigned threads, size_t count, size_t least, size_t most) {
  Random random = test_random();
  const size_t interval = report_interval();
  size_t cancellations = 0;
  for (const Config& any : configs(random)) {
    const Config config = threads == 1 ? any : pipelining(any);
    for (size_t i = 0; i < scaled(count); ++i) {
      const auto [a, b] = reducible_operands(random, random.between(least, most));
      const size_t n = std::max(size_of(a), size_of(b));
      std::vector<Limb> a_limbs = limbs_of(a, n);
      std::vector<Limb> b_limbs = limbs_of(b, n);
      const Plan plan = Plan::of(JACOBI_METHOD_HALF_GCD, {});
      const Guarded scratch(reduce_scratch_size(n, 0, plan, config.thresholds));
      Workspace workspace(config, longest_transform(n));
      workspace.start(threads);
      Monitor& monitor = workspace.context.monitor;
      monitor = cancelling_after(interval - random.between(1, n * n), n * kLimbBits);
      const int symbol =
          reduce_in_memory({span_of(a_limbs), span_of(b_limbs)}, {Sign::plus, a_limbs[0], b_limbs[0]},
                           SymbolGoal(), plan, workspace.context, Scratch(scratch.limbs()));
      if (monitor.cancelled()) ++cancellations;
      ASSERT_TRUE(monitor.cancelled() || symbol == kronecker(a, b)) << describe(config) << describe({a, b});
    }
  }
  EXPECT_GT(cancellations, 0U);
}

TEST(Reduce, MayBeCancelledAtAnyPoint) { check_cancelling(1, 300, 20, 600); }
TEST(Reduce, MayBeCancelledAtAnyPointOnTwoThreads) { check_cancelling(2, 30, 1200, 2500); }

// Cancelled work leaves its numbers in any state. The assertions and the guard pages show if one is read.
TEST(Reduce, EveryOtherClientMayBeCancelledAtAnyPoint) {
  Random random = test_random();
  const size_t interval = report_interval();
  size_t cancellations = 0;
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(400); ++i) {
      const auto [a, b] = reducible_operands(random, random.log_between(3, 300));
      if (a == b || std::min(a, b) < 4) continue;
      const ConstLimbs x = view_of(a);
      const ConstLimbs y = view_of(b);
      const size_t shorter = std::min(x.size(), y.size());
      const size_t longer = std::max(x.size(), y.size());
      const jacobi_method method = random.coin() ? JACOBI_METHOD_AUTO : JACOBI_METHOD_HALF_GCD;
      const Plan plan = Plan::with_quotients(method, config.thresholds);
      const auto run = [&](size_t limbs, const auto& work) {
        const Guarded scratch(limbs);
        Workspace workspace(config, longest_transform(shorter));
        workspace.context.monitor =
            cancelling_after(interval - random.log_between(1, longer * longer), longer * kLimbBits);
        work(workspace.context, Scratch(scratch.limbs()));
        cancellations += workspace.context.monitor.cancelled() ? 1 : 0;
      };
      for (const Wanted wanted : {Wanted::one, Wanted::both, Wanted::partial}) {
        const CofactorRequest request{x, y, wanted, plan, wanted == Wanted::partial ? 0 : random.below(6)};
        run(cofactors_scratch_size(request, config.thresholds),
            [&](Context& context, Scratch scratch) { last_remainders(request, context, scratch); });
      }
      const QuotientTaker taker{[](const Limb*, size_t, size_t, void*) { return 0; }, nullptr};
      run(quotients_scratch_size(shorter, longer, plan, config.thresholds),
          [&](Context& context, Scratch scratch) { find_quotients(x, y, taker, plan, context, scratch); });
      const FractionRequest request{x, y, {}, method};
      run(fraction_scratch_size(request, config.thresholds),
          [&](Context& context, Scratch scratch) { find_fraction(request, context, scratch); });
    }
  }
  EXPECT_GT(cancellations, 0U);
}

}  // namespace
}  // namespace jacobi::test
