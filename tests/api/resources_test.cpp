// What a call may use and what it must leave alone: scratch, stack, threads and the floating-point mode.
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cfenv>
#include <functional>

#include "tests/harness.hpp"
#include "tests/support/guarded.hpp"
#include "tests/support/sanitized.h"

namespace {

// The suite is linked with --wrap=pthread_create, which sends the library's calls here.
std::atomic<size_t> threads_asked_for{0};
std::atomic<size_t> threads_allowed{SIZE_MAX};
std::atomic<size_t> threads_running{0};

struct ThreadStart {
  void* (*routine)(void*);
  void* argument;
};

void* run_counted(void* boxed) {
  const ThreadStart start = *static_cast<ThreadStart*>(boxed);
  delete static_cast<ThreadStart*>(boxed);
  void* const result = start.routine(start.argument);
  --threads_running;
  return result;
}

using CreateThread = int(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);

}  // namespace

CreateThread create_real_thread asm("__real_pthread_create");
CreateThread create_counted_thread asm("__wrap_pthread_create");

[[gnu::used]] int create_counted_thread(pthread_t* thread, const pthread_attr_t* attributes,
                                        void* (*routine)(void*), void* argument) {
  if (threads_asked_for++ >= threads_allowed) return EAGAIN;
  ++threads_running;
  auto* const start = new ThreadStart{routine, argument};
  const int error = create_real_thread(thread, attributes, run_counted, start);
  if (error != 0) {
    delete start;
    --threads_running;
  }
  return error;
}

namespace jacobi::test {
namespace {

using Edge = Guarded::Edge;

// ---- Scratch ----

// Every array has exactly its stated size. Any overrun faults, or shows in the junk beside the array.
void check_exact_scratch(const Config& config, size_t n, Random& random) {
  Operands operands = random.coin() ? any_operands(random, n) : coprime_operands(random, n);
  operands = {operands.a & all_ones(n * kLimbBits), operands.b & all_ones(n * kLimbBits)};
  const Edge edge = random.below(4) == 0 ? Edge::start : Edge::end;
  const Guarded scratch(n_itch(config, n), edge, random.coin() ? 0 : random.below(8));
  const Guarded a(view_of(operands.a), n, edge);
  const Guarded b(view_of(operands.b), n, edge);
  const Guarded g(n, edge);
  bool right = false;
  if (random.coin()) {
    right = symbol_n(config, a.data(), b.data(), n, scratch.data()) == kronecker(operands.a, operands.b);
  } else {
    const size_t size = gcd_n(config, g.data(), a.data(), b.data(), n, scratch.data());
    right = integer_of(g.limbs().first(size)) == gcd(operands.a, operands.b);
  }
  ASSERT_TRUE(right && scratch.intact() && a.intact() && b.intact() && g.intact())
      << describe(config) << " n=" << n << describe(operands);
}

TEST(ExactScratch, SufficesAtEverySmallSize) {
  Random random = test_random();
  for (size_t round = 0; round < scaled(2); ++round) {
    for (const Config& config : configs(random)) {
      for (size_t n = 1; n <= 140; ++n) ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
    }
  }
}

// Operands of two to four times a threshold have halves and matrix entries right at it.
TEST(ExactScratch, SufficesAroundEveryThreshold) {
  Random random = test_random();
  const size_t longest = std::max<size_t>(scaled(3000), 300);
  for (const Config& config : configs(random)) {
    for (const ThresholdField& field : kThresholdFields) {
      for (const size_t multiple : {1, 2, 3, 4}) {
        const size_t centre = multiple * (config.thresholds.*field.member);
        if (centre < 3 || centre > longest) continue;
        for (size_t n = centre - 2; n <= centre + 2; ++n)
          ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
      }
    }
  }
}

// Just below a step of the size function, the scratch is at its tightest.
TEST(ExactScratch, SufficesBelowEveryStepOfItsSize) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 64; n < std::max<size_t>(scaled(3000), 300); ++n) {
      if (n_itch(config, n + 1) - n_itch(config, n) < n) continue;
      ASSERT_NO_FATAL_FAILURE(check_exact_scratch(config, n, random));
    }
  }
}

TEST(ExactScratch, ConstOperandsAreNotReadPastTheirEnds) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 1; n <= 100; ++n) {
      const Operands operands = any_operands(random, n);
      const Edge edge = random.coin() ? Edge::start : Edge::end;
      const Guarded a(view_of(operands.a), 0, edge);
      const Guarded b(view_of(operands.b), 0, edge);
      const Limb word = random.limb();
      Outcome outcome;
      outcome.status = symbol_with(config, &outcome.result, a.data(), signed_size(operands.a), b.data(),
                                   signed_size(operands.b), nullptr);
      ASSERT_TRUE(is_right(outcome, operands)) << describe(config);
      ASSERT_EQ(symbol_n_1(config, a.data(), a.limbs().size(), word), kronecker(operands.a, word));
      ASSERT_EQ(symbol_1_n(config, word, b.data(), b.limbs().size()), kronecker(word, operands.b));
    }
  }
}

TEST(ScratchSize, NeverFallsUpToTheLimit) {
  Random random = test_random();
  std::vector<size_t> sizes;
  for (size_t n = 0; n < JACOBI_MAX_LIMBS; n += 1 + n / scaled(2000)) sizes.push_back(n);
  for (size_t power = 2; power < JACOBI_MAX_LIMBS; power *= 2)
    sizes.insert(sizes.end(), {power - 1, power, power + 1});
  sizes.push_back(JACOBI_MAX_LIMBS);
  std::sort(sizes.begin(), sizes.end());
  std::vector<Config> all = configs(random);
  all.push_back({best_backend(), largest_thresholds()});
  for (const Config& config : all) {
    size_t previous = 0;
    for (const size_t n : sizes) {
      const size_t itch = n_itch(config, n);
      ASSERT_GE(itch, previous) << describe(config) << " n=" << n;
      previous = itch;
    }
    EXPECT_LT(previous, 32 * JACOBI_MAX_LIMBS) << describe(config);
  }
  EXPECT_EQ(jacobi_n_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
  EXPECT_EQ(jacobi_n_itch(SIZE_MAX), SIZE_MAX);
}

TEST(ScratchSize, IsAtMost16OperandsAtTheRecordPrime) {
  constexpr size_t kRecord = limbs_for(136279841);
  for (const Backend* const backend : runnable_backends())
    EXPECT_LE(n_itch({backend, backend->thresholds()}, kRecord), 16 * kRecord) << backend->name;
}

// ---- Stack ----

// Runs a job on a thread of its own, and joins it at the end of the scope.
class Thread {
 public:
  explicit Thread(std::function<void()> job, Limbs stack = {}) : job_(std::move(job)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (!stack.empty()) pthread_attr_setstack(&attributes, stack.data(), stack.size() * sizeof(Limb));
    EXPECT_EQ(create_real_thread(&thread_, &attributes, run, this), 0);
    pthread_attr_destroy(&attributes);
  }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread() { pthread_join(thread_, nullptr); }

 private:
  static void* run(void* self) {
    static_cast<Thread*>(self)->job_();
    return nullptr;
  }

  std::function<void()> job_;
  pthread_t thread_{};
};

// How far below its caller's frame the job writes, in bytes.
size_t stack_use(const std::function<void()>& job) {
  const Guarded stack(size_t{1} << 17);
  const Limb junk = stack.limbs()[0];
  std::uintptr_t top = 0;
  const auto measured = [&] {
    top = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    job();
  };
  { const Thread thread(measured, stack.limbs()); }
  const Limb* const deepest =
      std::find_if(stack.limbs().begin(), stack.limbs().end(), [&](Limb x) { return x != junk; });
  return top - reinterpret_cast<std::uintptr_t>(deepest);
}

TEST(Stack, StaysWithin64KiB) {
  if (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers enlarge the frames";
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const size_t n : {4, 64, 3000}) {
      const Operands operands = coprime_operands(random, n);
      Outcome outcome;
      EXPECT_LE(stack_use([&] { outcome = outcome_of(config, operands); }), 64U << 10)
          << describe(config) << " n=" << n;
      EXPECT_TRUE(is_right(outcome, operands));
    }
  }
}

// ---- Threads ----

// Thresholds under which operands of 600 limbs share their work, and those of 1,200 are pipelined.
Config parallel_config(const Backend* backend) {
  Config config{backend, smallest_thresholds()};
  config.thresholds.matrix_transform = 16;
  config.thresholds.recursion = config.thresholds.transform = 32;
  config.thresholds.parallel = 64;
  return config;
}

// Returns how many threads the call asked for, of which only `allowed` could start.
size_t check_threads(const Config& config, const Operands& operands, unsigned threads,
                     size_t allowed = SIZE_MAX) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = threads;
  threads_asked_for = 0;
  threads_allowed = allowed;
  const Outcome outcome = outcome_of(config, operands, &options);
  EXPECT_EQ(threads_running, 0U) << "a thread outlived the call";
  threads_allowed = SIZE_MAX;
  EXPECT_TRUE(is_right(outcome, operands)) << describe(config) << " threads=" << threads;
  return threads_asked_for;
}

// The pipeline has a second context on the stack.
TEST(Stack, StaysWithin64KiBOnSeveralThreads) {
  if (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers enlarge the frames";
  Random random = test_random();
  const Operands operands = coprime_operands(random, 3000);
  for (const Backend* const backend : runnable_backends()) {
    EXPECT_LE(stack_use([&] { EXPECT_GT(check_threads(parallel_config(backend), operands, 3), 0U); }),
              64U << 10)
        << backend->name;
  }
}

TEST(Threads, AnyNumberGivesTheSameAnswer) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (const unsigned threads : {2, 3, 8, 16}) {
      const size_t started = check_threads(parallel_config(backend),
                                           coprime_operands(random, random.between(1000, 2000)), threads);
      EXPECT_TRUE(started > 0 && started < threads) << started << " started of " << threads;
    }
    check_threads(parallel_config(backend), coprime_operands(random, 1000), 0);
    EXPECT_GT(check_threads(parallel_config(backend), coprime_operands(random, 600), ~0U, 64), 0U);
  }
}

TEST(Threads, ShareEveryFamily) {
  Random random = test_random();
  const std::vector<const Backend*> sets = runnable_backends();
  for (size_t round = 0; round < scaled(1); ++round) {
    for (const Family& family : families()) {
      Config config{sets[random.below(sets.size())], random_thresholds(random)};
      config.thresholds.half_gcd = smallest_thresholds().half_gcd;
      config.thresholds.parallel = smallest_thresholds().parallel;
      const Operands operands = family.make(random, random.between(600, 2400));
      check_threads(random.coin() ? config : parallel_config(config.backend), operands,
                    2 + static_cast<unsigned>(random.below(3)));
    }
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

// ---- Floating point ----

// fegetround() may read the x87 mode only, so a sum shows the mode of the vector unit as well.
std::array<double, 3> rounded_sums() {
  const volatile double one = 1;
  const volatile double three_quarters_of_an_ulp = 0x1.8p-53;
  const volatile double up = one + three_quarters_of_an_ulp;
  const volatile double down = -one - three_quarters_of_an_ulp;
  return {up, down, static_cast<double>(std::fegetround())};
}

TEST(RoundingMode, IsKeptAndHarmlessOnEveryThread) {
  Random random = test_random();
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    ASSERT_EQ(std::fesetround(mode), 0);
    const auto before = rounded_sums();
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const Backend* const backend : runnable_backends()) {
      for (const unsigned threads : {1, 2}) {
        EXPECT_EQ(check_threads(parallel_config(backend), coprime_operands(random, 1400), threads),
                  threads - 1);
      }
      for (const size_t n : {1, 2, 4, 20, 200, 1200})
        check_threads({backend, backend->thresholds()}, coprime_operands(random, n), 1);
    }
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0) << "mode " << mode;
    EXPECT_EQ(rounded_sums(), before) << "mode " << mode;
  }
}

}  // namespace
}  // namespace jacobi::test
