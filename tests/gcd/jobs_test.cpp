// The calls for cofactors and fractions as jobs: bad arguments, memory, progress and cancelling.
#include "tests/api/host.hpp"

namespace jacobi::test {
namespace {

constexpr Limb kJunk = 0x5a5a'5a5a'5a5a'5a5a;

enum class Call : std::uint8_t { gcdext, one_cofactor, invert, partial, quotients, fraction };
constexpr Call kCalls[] = {Call::gcdext,  Call::one_cofactor, Call::invert,
                           Call::partial, Call::quotients,    Call::fraction};

// Makes a call, which must give back its memory, and write its results just if it succeeds. That there is no
// fraction is an answer like any other, and comes back as JACOBI_OK.
jacobi_status status_of(Call call, const Config& config, const Operands& operands, Host& host,
                        unsigned threads = 1) {
  const size_t n = std::max(size_of(operands.a), size_of(operands.b));
  const std::vector<Limb> junk(4 * n, kJunk);
  std::vector<Limb> r = junk;
  std::array<size_t, 2> rn = {kNever, kNever};
  std::array<std::ptrdiff_t, 2> tn = {PTRDIFF_MAX, PTRDIFF_MAX};
  const jacobi_options options = host.options(JACOBI_METHOD_AUTO, threads);
  const Limb* const a = data_of(operands.a);
  const Limb* const b = data_of(operands.b);
  const std::ptrdiff_t an = signed_size(operands.a);
  const std::ptrdiff_t bn = signed_size(operands.b);
  const Limb bound = 1;
  const auto ignore = [](const Limb* /*quotients*/, size_t /*size*/, size_t /*count*/, void* /*context*/) {
    return 0;
  };
  const auto make_call = [&] {
    switch (call) {
      case Call::invert:
        return invert_with(config, &r[0], &rn[0], a, an, b, bn, &options);
      case Call::partial:
        return gcd_partial_with(config, &r[0], &rn[0], &r[n], &rn[1], &r[2 * n], &tn[0], &r[3 * n], &tn[1], a,
                                an, b, bn, &bound, 1, &options);
      case Call::quotients:
        return quotients_with(config, ignore, nullptr, a, an, b, bn, &options);
      case Call::fraction:
        return fraction_with(config, &r[0], &tn[0], &r[n], &rn[0], a, an, b, bn, nullptr, 0, &options);
      default:
        return gcdext_with(config, &r[0], &rn[0], &r[n], &tn[0], call == Call::gcdext ? &r[2 * n] : nullptr,
                           &tn[1], a, an, b, bn, &options);
    }
  };
  const jacobi_status status = make_call();
  const bool is_untouched =
      r == junk && rn[0] == kNever && rn[1] == kNever && tn[0] == PTRDIFF_MAX && tn[1] == PTRDIFF_MAX;
  EXPECT_EQ(is_untouched, status != JACOBI_OK || call == Call::quotients) << jacobi_status_string(status);
  EXPECT_TRUE(host.allocations <= 1 && host.block == nullptr);
  return status == JACOBI_NO_FRACTION ? JACOBI_OK : status;
}

TEST(CofactorJobs, BadArgumentsWriteNothing) {
  constexpr auto kTooLong = static_cast<std::ptrdiff_t>(JACOBI_MAX_LIMBS) + 1;
  const Limb x = 7;
  const Limb y = 5;
  Limb r[4] = {kJunk, kJunk, kJunk, kJunk};
  size_t n = kNever;
  std::ptrdiff_t m = PTRDIFF_MAX;
  const jacobi_options unsized{};
  const auto refuse = [](const Limb* /*quotients*/, size_t /*size*/, size_t /*count*/, void* /*context*/) {
    return 1;
  };
  for (const jacobi_status status : {
           jacobi_gcdext_with(nullptr, &n, r + 1, &m, r + 2, &m, &x, 1, &y, 1, nullptr),
           jacobi_gcdext_with(r, nullptr, r + 1, &m, r + 2, &m, &x, 1, &y, 1, nullptr),
           jacobi_gcdext_with(r, &n, r + 1, nullptr, r + 2, &m, &x, 1, &y, 1, nullptr),
           jacobi_gcdext_with(r, &n, r + 1, &m, r + 2, nullptr, &x, 1, &y, 1, nullptr),
           jacobi_gcdext_with(r, &n, r + 1, &m, r + 2, &m, nullptr, 1, &y, 1, nullptr),
           jacobi_gcdext_with(r, &n, r + 1, &m, r + 2, &m, &x, 1, &y, 1, &unsized),
           jacobi_invert_with(nullptr, &n, &x, 1, &y, 1, nullptr),
           jacobi_invert_with(r, nullptr, &x, 1, &y, 1, nullptr),
           jacobi_invert_with(r, &n, &x, 1, nullptr, -1, nullptr),
           jacobi_invert_with(r, &n, &x, 1, &y, 1, &unsized),
           jacobi_gcd_partial_with(r, &n, nullptr, &n, r + 2, &m, r + 3, &m, &x, 1, &y, 1, &y, 1, nullptr),
           jacobi_gcd_partial_with(r, &n, r + 1, &n, r + 2, &m, r + 3, nullptr, &x, 1, &y, 1, &y, 1, nullptr),
           jacobi_gcd_partial_with(r, &n, r + 1, &n, r + 2, &m, r + 3, &m, &x, 1, &y, 1, nullptr, 1, nullptr),
           jacobi_gcd_partial_with(r, &n, r + 1, &n, r + 2, &m, r + 3, &m, &x, 1, &y, 1, &y, 1, &unsized),
           jacobi_quotients_with(nullptr, nullptr, &x, 1, &y, 1, nullptr),
           jacobi_quotients_with(refuse, nullptr, &x, 1, nullptr, 1, nullptr),
           jacobi_quotients_with(refuse, nullptr, &x, 1, &y, 1, &unsized),
           jacobi_fraction_with(nullptr, &m, r + 1, &n, &x, 1, &y, 1, nullptr, 0, nullptr),
           jacobi_fraction_with(r, nullptr, r + 1, &n, &x, 1, &y, 1, nullptr, 0, nullptr),
           jacobi_fraction_with(r, &m, nullptr, &n, &x, 1, &y, 1, nullptr, 0, nullptr),
           jacobi_fraction_with(r, &m, r + 1, nullptr, &x, 1, &y, 1, nullptr, 0, nullptr),
           jacobi_fraction_with(r, &m, r + 1, &n, &x, 1, &y, 1, nullptr, 1, nullptr),
           jacobi_fraction_with(r, &m, r + 1, &n, &x, 1, &y, 1, nullptr, 0, &unsized),
       })
    EXPECT_EQ(status, JACOBI_INVALID_ARGUMENT);
  EXPECT_EQ(jacobi_gcdext_with(r, &n, r + 1, &m, r + 2, &m, &x, -kTooLong, &y, 1, nullptr), JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_invert_with(r, &n, &x, 1, &y, kTooLong, nullptr), JACOBI_TOO_LARGE);
  EXPECT_EQ(
      jacobi_gcd_partial_with(r, &n, r + 1, &n, r + 2, &m, r + 3, &m, &x, 1, &y, 1, &y, kTooLong, nullptr),
      JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_quotients_with(refuse, nullptr, &x, kTooLong, &y, 1, nullptr), JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_fraction_with(r, &m, r + 1, &n, &x, 1, &y, 1, &y, -kTooLong, nullptr), JACOBI_TOO_LARGE);
  EXPECT_EQ(jacobi_fraction_with(nullptr, &m, nullptr, &n, &x, 1, nullptr, 0, nullptr, 0, nullptr),
            JACOBI_NO_FRACTION);
  EXPECT_EQ(jacobi_invert_with(nullptr, &n, &x, 1, nullptr, 0, nullptr), JACOBI_NOT_INVERTIBLE);
  EXPECT_TRUE(std::count(r, r + 4, kJunk) == 4 && n == kNever && m == PTRDIFF_MAX);
}

// a and b are coprime, and have these sizes.
Operands invertible(Random& random, size_t a_size, size_t b_size) {
  const Operands operands{random_bits(random, a_size * kLimbBits), random_bits(random, b_size * kLimbBits)};
  return gcd(operands.a, operands.b) == 1 ? operands : invertible(random, a_size, b_size);
}

TEST(CofactorJobs, DoNotAllocateUpTo32Limbs) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t n = 1; n <= 32; ++n) {
      for (const Call call : kCalls) {
        Host host{.refused_allocation = 0};
        ASSERT_EQ(status_of(call, config, shuffled(random, invertible(random, n, 32)), host), JACOBI_OK);
      }
    }
  }
}

TEST(CofactorJobs, KeepToTheirOneBlockOrFailCleanly) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(12); ++i) {
      const size_t longer = random.log_between(400, 1500);
      const Operands operands =
          shuffled(random, invertible(random, longer, longer + 1 - random.log_between(1, longer)));
      for (const Call call : kCalls) {
        Host granting;
        ASSERT_EQ(status_of(call, config, operands, granting), JACOBI_OK) << describe(config);
        Host refusing{.refused_allocation = 0};
        ASSERT_EQ(status_of(call, config, operands, refusing),
                  granting.allocations == 1 ? JACOBI_NO_MEMORY : JACOBI_OK);
      }
    }
  }
}

// Here the partial GCD has two long cofactors to find, and the extended GCD one. The reports must show that
// work.
TEST(CofactorJobs, ALopsidedPartialGcdReportsAllItsEffort) {
  Random random = test_random();
  const Operands operands = invertible(random, 100000, 200);
  Host extended;
  Host partial;
  ASSERT_EQ(status_of(Call::gcdext, default_config(), operands, extended), JACOBI_OK);
  ASSERT_EQ(status_of(Call::partial, default_config(), operands, partial), JACOBI_OK);
  EXPECT_GT(partial.fractions.size(), extended.fractions.size());
}

// The last reports come while the history is replayed.
TEST(CofactorJobs, ReportProgressAndCanBeCancelledOnAnyThreads) {
  Random random = test_random();
  Config config = default_config();
  config.thresholds.parallel = 1024;
  config.thresholds.half_gcd = 300;
  const Operands operands = invertible(random, 12000, 11500);
  for (const unsigned threads : {1, 2}) {
    for (const Call call : {Call::gcdext, Call::invert, Call::partial, Call::quotients}) {
      Host watcher;
      ASSERT_EQ(status_of(call, config, operands, watcher, threads), JACOBI_OK);
      const size_t reports = watcher.fractions.size();
      ASSERT_GE(reports, 2U);
      EXPECT_GT(watcher.fractions.back(), 0.5);
      // With threads the count varies, as each takes work from the other.
      for (const size_t report : {size_t{0}, threads == 1 ? reports - 1 : reports / 2}) {
        Host host{.cancelling_report = report};
        EXPECT_EQ(status_of(call, config, operands, host, threads), JACOBI_CANCELLED);
        EXPECT_EQ(host.fractions.size(), report + 1);
      }
    }
  }
}

// A division that is cancelled leaves its pair untrimmed, and nothing may read that. Here the job is a few
// long divisions, of which one leaves both top limbs zero.
TEST(CofactorJobs, CanBeCancelledWithinAnyDivision) {
  Random random = test_random();
  const Integer b = random_bits(random, 20000 * kLimbBits) | 1;
  const Operands operands{b + random_bits(random, 10000 * kLimbBits), b};
  for (const Call call : {Call::gcdext, Call::partial, Call::quotients}) {
    for (size_t report = 0; report < 4; ++report) {
      Host host{.cancelling_report = report};
      EXPECT_EQ(status_of(call, default_config(), operands, host), JACOBI_CANCELLED);
    }
  }
}

// The reports come from the search, from the products that test the bounds, and from the test for lowest
// terms.
TEST(CofactorJobs, AFractionCanBeCancelledAtEveryReport) {
  Random random = test_random();
  for (const Operands& pair : {invertible(random, 8000, 8000), invertible(random, 7000, 12000)}) {
    Host watcher;
    ASSERT_EQ(status_of(Call::fraction, default_config(), pair, watcher), JACOBI_OK);
    ASSERT_FALSE(watcher.fractions.empty());
    for (size_t report = 0; report < watcher.fractions.size(); ++report) {
      Host host{.cancelling_report = report};
      EXPECT_EQ(status_of(Call::fraction, default_config(), pair, host), JACOBI_CANCELLED);
      EXPECT_EQ(host.fractions.size(), report + 1);
    }
  }
}

// The way back is about a fifth of the job, so the fraction must not be at its end when that starts.
TEST(CofactorJobs, LeaveRoomInTheFractionForTheWayBack) {
  Random random = test_random();
  const Operands operands = invertible(random, 30000, 30000);
  Host watcher;
  ASSERT_EQ(status_of(Call::invert, default_config(), operands, watcher), JACOBI_OK);
  const std::vector<double>& fractions = watcher.fractions;
  ASSERT_GE(fractions.size(), 10U);
  EXPECT_LT(fractions[fractions.size() * 85 / 100], 0.97);
  EXPECT_GT(fractions.back(), 0.85);
}

}  // namespace
}  // namespace jacobi::test
