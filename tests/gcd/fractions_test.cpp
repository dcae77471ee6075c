// The quotients and rational reconstruction: their values. jobs_test.cpp has their memory and progress.
#include "tests/support/fractions.hpp"

#include <cfenv>
#include <numeric>

#include "euclid/quotient_list.hpp"
#include "jacobi-gmp.h"
#include "tests/api/host.hpp"

namespace jacobi::test {
namespace {

testing::AssertionResult has_none(const std::string& faults, const Caller& caller, const Operands& operands) {
  if (faults.empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << faults << "under " << describe(caller) << describe(operands);
}

testing::AssertionResult are_right(const Caller& caller, const Operands& operands, Random& random,
                                   const jacobi_options* options = nullptr) {
  constexpr size_t kLongestPlain = 150;
  return has_none(quotients_faults(caller, operands, options, random, kLongestPlain) +
                      fraction_faults(caller, operands, any_bound(operands.b, random), options, random),
                  caller, operands);
}

// The pair with these quotients and this GCD.
Operands with_quotients(const std::vector<Integer>& quotients, const Integer& common) {
  Operands pair{common, 0};
  for (size_t i = quotients.size(); i-- > 0; pair.a.swap(pair.b)) pair.b += quotients[i] * pair.a;
  return pair;
}

TEST(Fractions, EdgeValues) {
  Random random = test_random();
  for (const Integer& a : edge_values()) {
    for (const Integer& b : edge_values()) ASSERT_TRUE(are_right({}, {a, b}, random));
  }
}

TEST(Fractions, EveryFamily) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (const Family& family : families()) {
      for (size_t i = 0; i < scaled(6); ++i) {
        const size_t n = random.log_between(1, i % 6 == 0 ? 900 : 70);
        ASSERT_TRUE(are_right(caller, shuffled(random, family.make(random, n)), random)) << family.name;
      }
    }
  }
}

TEST(Fractions, OnSeveralThreads) {
  Random random = test_random();
  jacobi_options options = JACOBI_OPTIONS_INIT;
  for (const Backend* const backend : runnable_backends()) {
    for (size_t i = 0; i < scaled(4); ++i) {
      options.threads = 2 + static_cast<unsigned>(random.below(2));
      const size_t n = random.between(1200, 3000);
      const Operands operands = i % 2 == 0 ? coprime_operands(random, n) : any_operands(random, n);
      ASSERT_TRUE(are_right(Config{backend, smallest_thresholds()}, operands, random, &options));
    }
  }
}

// ---- Quotients ----

// A step that must stay above a floor takes a quotient in parts, whose sum may carry into a new limb. A tiny
// remainder after a quotient brings that about, and so does a long GCD after the last.
TEST(Quotients, ThatAreTakenInParts) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(60); ++i) {
      std::vector<Integer> quotients(random.log_between(1, 150));
      for (Integer& q : quotients) {
        const size_t bits = std::array<size_t, 8>{2, 2, 61, 62, 63, 64, 128, 1280}[random.below(8)];
        q = power_of_two(bits) + random.below(5) - 3;
      }
      const Operands operands = with_quotients(quotients, random_bits(random, random.log_between(1, 20000)));
      ASSERT_TRUE(has_none(quotients_faults(caller, operands, nullptr, random), caller, operands));
    }
  }
}

// A reduction seldom leaves more than a unit or two for a later step, so this gives the list parts of any
// length.
TEST(Quotients, AreTheSumsOfTheirParts) {
  constexpr size_t kLongestSum = 4;
  const auto take = [](const Limb* quotients, size_t size, size_t count, void* context) {
    for (size_t i = 0; i < count; ++i)
      static_cast<std::vector<Integer>*>(context)->push_back(integer_of({quotients + i * size, size}));
    return 0;
  };
  Random random = test_random();
  for (size_t i = 0; i < scaled(100); ++i) {
    const Guarded entries(QuotientList::kReserve + random.between(3, 20));
    const Guarded long_space(kLongestSum + 1);
    std::vector<Integer> taken;
    QuotientList list({take, &taken}, entries.limbs(), long_space.limbs());
    Monitor monitor;
    std::vector<Integer> sums(random.between(0, 40));
    Side side = Side::a;
    for (Integer& sum : sums) {
      side = other(side);
      for (size_t parts = random.between(1, 6); parts > 0; --parts) {
        const Integer part =
            random_runs(random, std::array<size_t, 8>{1, 1, 1, 62, 63, 64, 128, 192}[random.below(8)]);
        list.record(side, view_of(part), monitor);
        sum += part;
      }
    }
    list.finish(monitor);
    ASSERT_TRUE(taken == sums);
  }
}

// Only quotients 1 fill the list as fast as its reserve allows for.
TEST(Quotients, OfFibonacciNumbersFillTheListManyTimes) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const unsigned long index : {400, 3000, 40000, 150000}) {
      Operands operands;
      mpz_fib2_ui(operands.a.get_mpz_t(), operands.b.get_mpz_t(), index + random.below(100));
      ASSERT_TRUE(has_none(quotients_faults(config, operands, nullptr, random), config, operands));
    }
  }
}

struct Refuser {
  size_t refused_call;
  size_t calls = 0;

  static int take(const Limb* /*quotients*/, size_t /*size*/, size_t /*count*/, void* context) {
    Refuser& refuser = *static_cast<Refuser*>(context);
    EXPECT_EQ(std::fegetround(), FE_TONEAREST);
    return refuser.calls++ == refuser.refused_call ? -3 : 0;
  }
};

TEST(Quotients, StopAtARefusal) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(12); ++i) {
      const Operands operands = shuffled(random, any_operands(random, random.log_between(1, 1500)));
      const auto status_with = [&](Refuser& refuser) {
        Host host;
        const jacobi_options options = host.options(JACOBI_METHOD_AUTO, 1 + i % 2);
        const jacobi_status status =
            quotients_with(config, Refuser::take, &refuser, data_of(operands.a), signed_size(operands.a),
                           data_of(operands.b), signed_size(operands.b), &options);
        EXPECT_EQ(host.block, nullptr);
        return status;
      };
      Refuser patient{kNever};
      ASSERT_EQ(status_with(patient), JACOBI_OK);
      if (patient.calls == 0) continue;
      // With threads the number of calls varies a little.
      Refuser refuser{random.below(i % 2 == 0 ? patient.calls : patient.calls / 2)};
      ASSERT_EQ(status_with(refuser), JACOBI_CANCELLED) << describe(config) << describe(operands);
      ASSERT_EQ(refuser.calls, refuser.refused_call + 1);
    }
  }
}

TEST(Quotients, NoneIsHandedOverWithoutMemory) {
  const Integer a = power_of_two(60000);
  const Integer b = 3 * a + 1;
  Host host{.refused_allocation = 0};
  const jacobi_options options = host.options();
  Refuser taker{kNever};
  EXPECT_EQ(jacobi_quotients_with(Refuser::take, &taker, data_of(a), signed_size(a), data_of(b),
                                  signed_size(b), &options),
            JACOBI_NO_MEMORY);
  EXPECT_EQ(taker.calls, 0U);
}

// ---- Reconstruction ----

// By the definition. There must not be two.
std::optional<Ratio> searched_fraction(long a, long m, std::optional<long> bound) {
  std::optional<Ratio> found;
  for (long d = 1; d <= m && 2 * bound.value_or(d) * d < m; ++d) {
    for (const long n : {a * d % m, a * d % m + (a < 0 ? m : -m)}) {
      if (std::gcd(n, d) != 1 || (bound ? std::abs(n) > *bound : 2 * n * n >= m)) continue;
      EXPECT_FALSE(found);
      found = {n, d};
    }
  }
  return found;
}

TEST(Fraction, OfEverySmallResidueIsTheOneThatASearchFinds) {
  Random random = test_random();
  const auto check = [&](long a, long m, std::optional<long> bound) {
    const Operands operands{a, random.coin() ? m : -m};
    const std::optional<Integer> limit = bound ? std::optional(Integer(*bound)) : std::nullopt;
    ASSERT_TRUE(expected_fraction(operands, limit) == searched_fraction(a, m, bound)) << describe(operands);
    ASSERT_TRUE(has_none(fraction_faults({}, operands, limit, nullptr, random), {}, operands));
  };
  for (long m = 0; m <= 75; ++m) {
    for (long a = -m - 2; a <= m + 2; ++a) {
      check(a, m, {});
      check(a, m, static_cast<long>(random.log_between(0, m + 1)));
    }
  }
  for (long a = 0; a < 1000; ++a) check(a, 1000, {});
}

// The terms are at the limit or next to it, where the library's estimate of the square root cannot tell. With
// both so large, the remainder before the numerator is often within that estimate too.
TEST(Fraction, WhoseTermsAreAtTheLimit) {
  Random random = test_random();
  size_t found = 0;
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(150); ++i) {
      const size_t bits = random.log_between(8, i % 30 == 0 ? 30000 : 700);
      const Integer root = random_runs(random, random.coin() ? bits : limbs_for(bits) * kLimbBits);
      const Integer m = 2 * root * root + random.below(4) - 1;
      const auto near_root = [&] { return Integer(root + random.below(7) - 5); };
      const Ratio planted{near_root(), i % 4 == 0 ? Integer(1) : near_root()};
      Operands operands{0, m};
      if (mpz_invert(operands.a.get_mpz_t(), planted.d.get_mpz_t(), m.get_mpz_t()) == 0) continue;
      operands.a = operands.a * (random.coin() ? planted.n : Integer(-planted.n)) % m;
      found += expected_fraction(operands, {}) ? 1 : 0;
      const std::string faults = fraction_faults(caller, operands, {}, nullptr, random) +
                                 fraction_faults(caller, operands, root, nullptr, random);
      ASSERT_TRUE(has_none(faults, caller, operands));
    }
  }
  EXPECT_GT(found, 0U);
}

// Two remainders in a row are just too large, though their cofactors are small enough.
TEST(Fraction, IsRefusedIfTwoRemaindersAreJustPastTheLimit) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(100); ++i) {
    const Integer t = random_bits(random, random.between(24, 400));
    const Integer r = t + random.between(5, 20);
    Operands operands{0, (r + random.between(1, 3)) * t + r * (t - 1)};
    if (mpz_invert(operands.a.get_mpz_t(), t.get_mpz_t(), operands.b.get_mpz_t()) == 0) continue;
    operands.a *= r;
    ASSERT_FALSE(expected_fraction(operands, {}));
    ASSERT_TRUE(has_none(fraction_faults({}, operands, {}, nullptr, random), {}, operands));
  }
}

// With n = g x, d = g y and m = g k, the residue x / y modulo k has n = a d modulo m. Only the test for
// lowest terms refuses n / d. The terms have any two lengths, and g any number of twos.
TEST(Fraction, IsRefusedIfItsTermsHaveACommonFactor) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(30); ++i) {
      const auto any = [&] { return random_bits(random, random.log_between(1, i % 3 == 0 ? 30000 : 2000)); };
      const Integer g = i % 2 == 0 ? Integer(1) : Integer(any() << random.log_between(0, 200));
      const Integer x = any();
      const Integer y = any();
      const Integer k = 2 * g * x * y + any();
      Operands operands{0, g * k};
      if (mpz_invert(operands.a.get_mpz_t(), y.get_mpz_t(), k.get_mpz_t()) == 0) continue;
      operands.a = operands.a * x % k + k * (any() % g);
      ASSERT_TRUE(
          has_none(fraction_faults(caller, operands, Integer(g * x), nullptr, random), caller, operands));
    }
  }
}

// ---- The adaptors, and their loops for calls that are handed to GMP ----

TEST(FractionAdaptors, HandOverEachQuotientUntilOneIsRefused) {
  struct List {
    size_t most;
    std::vector<Integer> quotients{};
  };
  const auto take = [](mpz_srcptr q, void* context) {
    List& list = *static_cast<List*>(context);
    mpz_set(list.quotients.emplace_back().get_mpz_t(), q);
    return list.quotients.size() == list.most ? 7 : 0;
  };
  Random random = test_random();
  for (size_t i = 0; i < scaled(200); ++i) {
    const Operands operands = shuffled(random, any_operands(random, random.log_between(1, 20)));
    std::vector<Integer> expected = plain_quotients(operands);
    const size_t most = random.between(1, 2 * expected.size() + 1);
    const int refusal = most <= expected.size() ? 7 : 0;
    expected.resize(std::min(most, expected.size()));

    List list{most};
    ASSERT_EQ(jacobi_mpz_quotients(take, &list, operands.a.get_mpz_t(), operands.b.get_mpz_t()), refusal);
    List of_loop{most};
    jacobi_gmp_taker taker{take, &of_loop, 0};
    jacobi_gmp_quotients_loop(&taker, operands.a.get_mpz_t(), operands.b.get_mpz_t());
    ASSERT_TRUE(list.quotients == expected && of_loop.quotients == expected && taker.refusal == refusal)
        << describe(operands);
  }
}

TEST(FractionAdaptors, EitherTermMayBeAnOperand) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(600); ++i) {
    const Operands operands = i % 4 == 0 ? Operands{random.below(20), random.below(20)}
                                         : shuffled(random, any_operands(random, random.log_between(1, 12)));
    const std::optional<Integer> bound = any_bound(operands.b, random);
    const std::optional<Ratio> expected = expected_fraction(operands, bound);
    const auto fraction = i % 3 == 0 && operands.b != 0 ? jacobi_gmp_fraction_loop : jacobi_mpz_fraction;
    std::array<Integer, 5> x = {operands.a, operands.b, bound.value_or(0), 0, 0};
    const size_t n = random.below(x.size());
    const size_t d = (n + random.between(1, x.size() - 1)) % x.size();
    const Ratio before{x[n], x[d]};
    ASSERT_EQ(fraction(x[n].get_mpz_t(), x[d].get_mpz_t(), x[0].get_mpz_t(), x[1].get_mpz_t(),
                       bound ? x[2].get_mpz_t() : nullptr),
              expected ? 1 : 0)
        << describe(operands);
    ASSERT_TRUE((Ratio{x[n], x[d]} == expected.value_or(before))) << describe(operands);
  }
}

}  // namespace
}  // namespace jacobi::test
