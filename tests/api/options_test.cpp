// Statuses and options: bad arguments, the allocator, progress and cancelling.
#include <sys/mman.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <set>

#include "tests/api/host.hpp"
#include "tests/harness.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

constexpr jacobi_method kMethods[] = {JACOBI_METHOD_AUTO, JACOBI_METHOD_EUCLID, JACOBI_METHOD_LEHMER,
                                      JACOBI_METHOD_HALF_GCD};

testing::AssertionResult failed_with(jacobi_status status, Outcome outcome) {
  return testing::AssertionResult(outcome.status == status && outcome.result == kUntouched)
         << jacobi_status_string(outcome.status) << " with " << outcome.result;
}

Outcome outcome_of_limbs(const Limb* a, std::ptrdiff_t an, const Limb* b, std::ptrdiff_t bn,
                         const jacobi_options* options = nullptr) {
  Outcome outcome;
  outcome.status = options == nullptr ? jacobi_symbol(&outcome.result, a, an, b, bn)
                                      : jacobi_symbol_with(&outcome.result, a, an, b, bn, options);
  return outcome;
}

constexpr Limb kOne = 1;
constexpr auto kMaxSize = static_cast<std::ptrdiff_t>(JACOBI_MAX_LIMBS);

TEST(Status, NullIsZeroOnlyAtSizeZero) {
  EXPECT_EQ(jacobi_symbol(nullptr, &kOne, 1, &kOne, 1), JACOBI_INVALID_ARGUMENT);
  for (const std::ptrdiff_t size : {1, -1, 2, 1000}) {
    EXPECT_TRUE(failed_with(JACOBI_INVALID_ARGUMENT, outcome_of_limbs(nullptr, size, &kOne, 1)));
    EXPECT_TRUE(failed_with(JACOBI_INVALID_ARGUMENT, outcome_of_limbs(&kOne, 1, nullptr, size)));
  }
  EXPECT_TRUE(is_right(outcome_of_limbs(nullptr, 0, &kOne, 1), {0, 1}));
  EXPECT_TRUE(is_right(outcome_of_limbs(&kOne, -1, nullptr, 0), {-1, 0}));
  EXPECT_TRUE(is_right(outcome_of_limbs(nullptr, 0, nullptr, 0), {0, 0}));
  EXPECT_EQ(jacobi_n_1(nullptr, 0, 1), 1);
  EXPECT_EQ(jacobi_1_n(1, nullptr, 0), 1);
}

TEST(Status, SizesPastTheLimitAreRefusedUnread) {
  const Guarded unreadable(0);
  for (const std::ptrdiff_t size : {kMaxSize + 1, -kMaxSize - 1, PTRDIFF_MAX, PTRDIFF_MIN}) {
    EXPECT_TRUE(failed_with(JACOBI_TOO_LARGE, outcome_of_limbs(unreadable.data(), size, &kOne, 1)));
    EXPECT_TRUE(failed_with(JACOBI_TOO_LARGE, outcome_of_limbs(&kOne, 1, unreadable.data(), size)));
  }
}

#ifdef MAP_NORESERVE
constexpr int kNoReserve = MAP_NORESERVE;
#else
constexpr int kNoReserve = 0;
#endif

TEST(Status, TheLimitItselfGetsAsFarAsAllocating) {
  // Only the two pages that are written take any memory.
  constexpr size_t kBytes = JACOBI_MAX_LIMBS * sizeof(Limb);
  void* const mapping =
      mmap(nullptr, kBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | kNoReserve, -1, 0);
  if (mapping == MAP_FAILED) GTEST_SKIP() << "no address space for the longest operand";
  Limb* const limbs = static_cast<Limb*>(mapping);
  limbs[0] = limbs[1] = limbs[kMaxSize - 1] = 3;
  Host host{.refused_allocation = 0};
  const jacobi_options options = host.options();
  EXPECT_TRUE(
      failed_with(JACOBI_NO_MEMORY, outcome_of_limbs(limbs, kMaxSize, limbs + 1, kMaxSize - 1, &options)));
  munmap(mapping, kBytes);
}

TEST(Status, EachHasItsOwnText) {
  std::vector<std::string> texts{""};
  for (int status = JACOBI_OK; status <= JACOBI_NO_FRACTION + 1; ++status) {
    const char* const text = jacobi_status_string(static_cast<jacobi_status>(status));
    ASSERT_NE(text, nullptr);
    EXPECT_EQ(std::count(texts.begin(), texts.end(), text), 0) << text;
    texts.emplace_back(text);
  }
}

TEST(Version, MatchesTheHeader) {
  EXPECT_STREQ(jacobi_version(), JACOBI_VERSION_STRING);
  EXPECT_EQ(jacobi_version(), std::to_string(JACOBI_VERSION_MAJOR) + "." +
                                  std::to_string(JACOBI_VERSION_MINOR) + "." +
                                  std::to_string(JACOBI_VERSION_PATCH));
}

// Options are checked whatever the operands, so that a mistake shows at once.
void expect_refused(const jacobi_options& options) {
  Random random = test_random();
  for (const size_t n : {1, 2, 100}) {
    EXPECT_TRUE(failed_with(JACOBI_INVALID_ARGUMENT,
                            outcome_of(default_config(), coprime_operands(random, n), &options)));
  }
}

// sizeof(jacobi_options) in release 1.0.0, whatever it is today.
constexpr size_t kFirstOptionsBytes = 48;

TEST(Options, TooSmallAStructIsRefused) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  for (options.size = 0; options.size < kFirstOptionsBytes; ++options.size) expect_refused(options);
}

TEST(Options, TheFirstReleasesStructIsAcceptedAndNotReadPastItsEnd) {
  Random random = test_random();
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.size = kFirstOptionsBytes;
  const Guarded first(kFirstOptionsBytes / sizeof(Limb));
  std::memcpy(first.data(), &options, kFirstOptionsBytes);
  for (const size_t n : {1, 10, 300}) {
    const Operands operands = coprime_operands(random, n);
    EXPECT_TRUE(is_right(
        outcome_of(default_config(), operands, reinterpret_cast<jacobi_options*>(first.data())), operands));
  }
}

TEST(Options, HalfAnAllocatorIsRefused) {
  Host host;
  jacobi_options options = host.options();
  options.allocate = nullptr;
  expect_refused(options);
  options = host.options();
  options.release = nullptr;
  expect_refused(options);
  EXPECT_EQ(host.allocations, 0U);
}

TEST(Options, AnUnknownMethodIsRefused) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  for (const int method : {JACOBI_METHOD_HALF_GCD + 1, 256, -1}) {
    static_assert(sizeof options.method == sizeof method);
    std::memcpy(&options.method, &method, sizeof method);  // as C can, and a cast in C++ may not
    expect_refused(options);
  }
}

TEST(Options, ALaterReleasesFieldsMustBeZero) {
  struct {
    jacobi_options known = JACOBI_OPTIONS_INIT;
    unsigned char later[24] = {};
  } options;
  options.known.size = sizeof options;
  const Operands operands{1001, 9907};
  EXPECT_TRUE(is_right(outcome_of(default_config(), operands, &options.known), operands));
  for (unsigned char& byte : options.later) {
    byte = 1;
    expect_refused(options.known);
    byte = 0;
  }
}

TEST(Allocator, IsNotCalledUpTo64Limbs) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 1; n <= 64; ++n) {
      const Operands operands{random_bits(random, n * kLimbBits),
                              random_bits(random, random.between(1, 64) * kLimbBits) | 1};
      Host host{.refused_allocation = 0};
      const jacobi_options options = host.options();
      ASSERT_TRUE(is_right(outcome_of(config, operands, &options), operands)) << describe(config);
      ASSERT_EQ(host.allocations, 0U);
    }
  }
}

// Counts the allocations of a call that succeeds, then fails each in turn.
void check_allocations(const Config& config, const Operands& operands, jacobi_method method,
                       size_t& refusals) {
  SCOPED_TRACE(describe(config) + " method=" + std::to_string(method));
  Host counter;
  jacobi_options options = counter.options(method);
  ASSERT_TRUE(is_right(outcome_of(config, operands, &options), operands));
  EXPECT_TRUE(counter.block == nullptr);
  for (size_t refused = 0; refused < counter.allocations; ++refused, ++refusals) {
    const Operands copy = operands;  // NOLINT(performance-unnecessary-copy-initialization): shows a write
    Host host{.refused_allocation = refused};
    options = host.options(method);
    EXPECT_TRUE(failed_with(JACOBI_NO_MEMORY, outcome_of(config, copy, &options)));
    EXPECT_TRUE(host.block == nullptr && copy.a == operands.a && copy.b == operands.b);
  }
}

TEST(Allocator, EachFailureIsAStatusAndLeaksNothing) {
  Random random = test_random();
  size_t refusals = 0;
  for (const Config& config : configs(random)) {
    for (const jacobi_method method : kMethods) {
      for (size_t i = 0; i < scaled(6); ++i) {
        check_allocations(config, shuffled(random, any_operands(random, random.log_between(60, 300))), method,
                          refusals);
      }
      for (const size_t shorter : {2, 9, 65, 200}) {
        const Operands lopsided{random_bits(random, 3000 * size_t{kLimbBits}),
                                random_bits(random, shorter * kLimbBits) | 1};
        check_allocations(config, shuffled(random, lopsided), method, refusals);
      }
    }
  }
  EXPECT_GT(refusals, 0U);
}

// Runs the job to its end, then cancels it at its reports: all of them, or as many as the scale allows.
void check_cancelling(const Config& config, const Operands& operands, jacobi_method method,
                      unsigned threads) {
  Host watcher;
  jacobi_options options = watcher.options(method, threads);
  ASSERT_TRUE(is_right(outcome_of(config, operands, &options), operands));
  const size_t reports = watcher.fractions.size();
  ASSERT_GE(reports, 2U);
  EXPECT_GT(watcher.fractions.back(), watcher.fractions.front());
  for (size_t report = 0; report < reports; report += divide_up(reports, scaled(32))) {
    Host host{.cancelling_report = report};
    options = host.options(method, threads);
    EXPECT_TRUE(failed_with(JACOBI_CANCELLED, outcome_of(config, operands, &options))) << "report " << report;
    EXPECT_EQ(host.fractions.size(), report + 1);
    EXPECT_TRUE(host.block == nullptr);
  }
}

TEST(Progress, HalfGcdCanBeCancelledAtEveryReport) {
  Random random = test_random();
  check_cancelling(default_config(), coprime_operands(random, 20000), JACOBI_METHOD_AUTO, 1);
}

TEST(Progress, ThreadsCanBeCancelledAtEveryReport) {
  Random random = test_random();
  Config config = default_config();
  config.thresholds.parallel = 1024;
  check_cancelling(config, coprime_operands(random, 20000), JACOBI_METHOD_AUTO, 3);
}

TEST(Progress, QuadraticMethodsCanBeCancelledAtEveryReport) {
  Random random = test_random();
  check_cancelling(default_config(), coprime_operands(random, 6000), JACOBI_METHOD_LEHMER, 1);
  check_cancelling(default_config(), coprime_operands(random, 1000), JACOBI_METHOD_EUCLID, 1);
}

// Cancelling leaves meaningless values behind, on which no loop may hang and no assertion fire.
TEST(Progress, EveryFamilyCanBeCancelled) {
  const std::set<std::string> quick{"huge_in_top_word", "inverse_of_65537", "near_fraction",
                                    "small_multiples",  "shifted_both",     "equal",
                                    "multiple",         "near_multiple"};  // seldom report
  Random random = test_random();
  for (const Family& family : families()) {
    bool cancelled = false;
    for (size_t draw = 0; draw < 50 && !cancelled; ++draw) {
      const Operands operands = family.make(random, 12000);
      Host host{.cancelling_report = draw == 0 ? random.below(3) : 0};
      const jacobi_options options = host.options();
      const Outcome outcome = outcome_of(default_config(), operands, &options);
      cancelled = host.fractions.size() > host.cancelling_report;
      EXPECT_TRUE(cancelled ? failed_with(JACOBI_CANCELLED, outcome) : is_right(outcome, operands))
          << family.name;
      EXPECT_TRUE(host.block == nullptr);
      if (quick.contains(family.name)) break;
    }
    EXPECT_TRUE(cancelled || quick.contains(family.name)) << family.name;
  }
}

// ---- The GCD, which takes the same options ----

// Calls jacobi_gcd_with with a's limbs as g. Success must leave the GCD there, and failure all as it was.
jacobi_status gcd_in_place(const Config& config, const Operands& operands, const jacobi_options& options) {
  const std::vector<Limb> before = limbs_of(operands.a, size_of(operands.b));
  std::vector<Limb> a = before;
  size_t size = kNever;
  const jacobi_status status = gcd_with(config, a.data(), &size, a.data(), signed_size(operands.a),
                                        data_of(operands.b), signed_size(operands.b), &options);
  EXPECT_TRUE(status == JACOBI_OK ? integer_of({a.data(), size}) == gcd(operands.a, operands.b)
                                  : size == kNever && a == before)
      << jacobi_status_string(status) << " under " << describe(config);
  return status;
}

Operands with_common_factor(Random& random, size_t n) {
  const Integer factor = random_bits(random, 1000) << 70;
  const auto [a, b] = coprime_operands(random, n);
  return {factor * a, -factor * b};
}

TEST(GcdStatus, BadArgumentsWriteNothing) {
  Limb g = kUntouched;
  size_t size = kNever;
  EXPECT_EQ(jacobi_gcd_with(nullptr, &size, &kOne, 1, &kOne, 1, nullptr), JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_gcd_with(&g, nullptr, &kOne, 1, &kOne, 1, nullptr), JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_gcd_with(&g, &size, nullptr, 1, &kOne, 1, nullptr), JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_gcd_with(&g, &size, &kOne, 1, nullptr, -1, nullptr), JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_gcd_with(&g, &size, &kOne, kMaxSize + 1, &kOne, 1, nullptr), JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_gcd_with(&g, &size, &kOne, 1, &kOne, PTRDIFF_MIN, nullptr), JACOBI_TOO_LARGE);
  const jacobi_options unsized{};
  EXPECT_EQ(jacobi_gcd_with(&g, &size, &kOne, 1, &kOne, 1, &unsized), JACOBI_INVALID_ARGUMENT);
  EXPECT_TRUE(g == kUntouched && size == kNever);

  EXPECT_EQ(jacobi_gcd_with(nullptr, &size, nullptr, 0, nullptr, 0, nullptr), JACOBI_OK);
  EXPECT_EQ(size, 0U);
}

TEST(GcdStatus, OnlyLongOperandsAllocateAndAFailureWritesNothing) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    Host refusing{.refused_allocation = 0};
    EXPECT_EQ(gcd_in_place(config, coprime_operands(random, 64), refusing.options()), JACOBI_OK);
    const Operands operands = with_common_factor(random, 1100);
    EXPECT_EQ(gcd_in_place(config, operands, refusing.options()), JACOBI_NO_MEMORY);
    Host granting;
    EXPECT_EQ(gcd_in_place(config, operands, granting.options()), JACOBI_OK);
    EXPECT_TRUE(granting.allocations == 1 && granting.block == nullptr);
  }
}

TEST(GcdStatus, ReportsProgressAndCanBeCancelledOnAnyThreads) {
  Random random = test_random();
  Config config = default_config();
  config.thresholds.parallel = 1024;
  const Operands operands = with_common_factor(random, 12000);
  for (const unsigned threads : {1, 2}) {
    Host watcher;
    ASSERT_EQ(gcd_in_place(config, operands, watcher.options(JACOBI_METHOD_AUTO, threads)), JACOBI_OK);
    ASSERT_GE(watcher.fractions.size(), 2U);
    for (const size_t report : {size_t{0}, watcher.fractions.size() / 2}) {
      Host host{.cancelling_report = report};
      EXPECT_EQ(gcd_in_place(config, operands, host.options(JACOBI_METHOD_AUTO, threads)), JACOBI_CANCELLED);
      EXPECT_TRUE(host.block == nullptr);
    }
  }
}

// Any of the three arrays may start inside another.
TEST(GcdStatus, AllowsPartialOverlap) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(300); ++i) {
    const size_t n = random.log_between(1, 80);
    std::vector<Limb> limbs = limbs_of(random_runs(random, 2 * n * kLimbBits));
    const ConstLimbs a = span_of(limbs).slice(random.below(n), random.between(0, n));
    const ConstLimbs b = span_of(limbs).slice(random.below(n), random.between(0, n));
    Limb* const g = &limbs[random.below(n)];
    const Integer expected = gcd(integer_of(a), integer_of(b));
    size_t size = 0;
    ASSERT_EQ(jacobi_gcd_with(g, &size, a.data(), std::ssize(a), b.data(), std::ssize(b), nullptr),
              JACOBI_OK);
    ASSERT_EQ(hex(integer_of({g, size})), hex(expected));
  }
}

}  // namespace
}  // namespace jacobi::test
