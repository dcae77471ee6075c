// The extended GCD, the inverse and the partial GCD: their values.
#include "tests/support/cofactors.hpp"

#include "gcd/history.hpp"
#include "jacobi-gmp.h"
#include "reduce/first_division.hpp"
#include "reduce/left_to_right.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

testing::AssertionResult are_right(const Caller& caller, const Operands& operands, Random& random,
                                   const jacobi_options* options = nullptr) {
  const std::string faults = gcdext_faults(caller, operands, options, random) +
                             invert_faults(caller, operands, options, random) +
                             partial_gcd_faults(caller, operands, options, random);
  if (faults.empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << faults << "under " << describe(caller) << describe(operands);
}

// Among them every sign, a above m, even m, m of 0, 1 and 2, and a = b or -b.
TEST(Cofactors, EverySmallPair) {
  Random random = test_random();
  for (int a = -40; a <= 40; ++a) {
    for (int b = -40; b <= 40; ++b) ASSERT_TRUE(are_right({}, {a, b}, random));
  }
}

TEST(Cofactors, EdgeValues) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (const Integer& a : edge_values()) {
      for (const Integer& b : edge_values())
        ASSERT_TRUE(are_right(Config{backend, backend->thresholds()}, {a, b}, random));
    }
  }
}

TEST(Cofactors, EveryFamily) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (const Family& family : families()) {
      for (size_t i = 0; i < scaled(30); ++i) {
        const size_t n = random.log_between(1, i % 10 == 0 ? 900 : 70);
        ASSERT_TRUE(are_right(caller, shuffled(random, family.make(random, n)), random)) << family.name;
      }
    }
  }
}

// GMP fixes its cofactors apart where an operand is the GCD or twice it. With a long GCD, the steps that must
// stay above a floor can also end on two equal numbers, one short of the last quotient.
TEST(Cofactors, SmallMultiplesOfALongGcd) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(300); ++i) {
      const size_t n = random.log_between(1, i % 8 == 0 ? 500 : 40);
      const Integer factor = random_bits(random, random.between(n * kLimbBits / 2, n * kLimbBits));
      const size_t bits = random.log_between(1, n * kLimbBits / 2);
      const auto multiple = [&] {
        return Integer(factor *
                       (random.below(3) == 0 ? Integer(random.between(1, 3)) : random_bits(random, bits)));
      };
      ASSERT_TRUE(are_right(caller, shuffled(random, {multiple(), multiple()}), random));
    }
  }
}

TEST(Cofactors, LopsidedPairs) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(40); ++i) {
      const size_t shorter = random.log_between(1, 400);
      const Integer a = i % 4 == 0 ? Integer(65537) : any_number(random, shorter);
      const Integer b = any_number(random, shorter + random.log_between(1, 1500)) << random.below(3);
      ASSERT_TRUE(are_right(caller, shuffled(random, {a, b}), random));
    }
  }
}

// In a whole call, what the reduction needed would hide a shortfall.
TEST(Cofactors, AWaitingQuotientGoesInWithinItsStatedScratch) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(60); ++i) {
      const size_t shorter = random.log_between(1, 600);
      const size_t longer = shorter + random.log_between(1, 5 * shorter);
      const Integer q = any_number(random, longer - shorter + 1);
      const Integer x = any_number(random, shorter);
      const Guarded space(cofactor_size(longer) + waiting_quotient_scratch_size(shorter, longer));
      Scratch scratch(space.limbs());
      Workspace workspace(config, longest_transform(shorter));
      const ConstLimbs sum =
          with_waiting_quotient(view_of(x), view_of(x), view_of(q), workspace.context, scratch);
      ASSERT_TRUE(integer_of(sum) == q * x + x) << describe(config) << describe({q, x});
    }
  }
}

TEST(Cofactors, ByEveryMethod) {
  Random random = test_random();
  jacobi_options options = JACOBI_OPTIONS_INIT;
  for (const Caller& caller : callers(random)) {
    for (const jacobi_method method : {JACOBI_METHOD_EUCLID, JACOBI_METHOD_LEHMER, JACOBI_METHOD_HALF_GCD}) {
      options.method = method;
      for (size_t i = 0; i < scaled(30); ++i) {
        const size_t n = random.log_between(1, method == JACOBI_METHOD_EUCLID ? 40 : 700);
        ASSERT_TRUE(are_right(caller, shuffled(random, any_operands(random, n)), random, &options)) << method;
      }
    }
  }
}

TEST(Cofactors, OnSeveralThreads) {
  Random random = test_random();
  jacobi_options options = JACOBI_OPTIONS_INIT;
  for (const Backend* const backend : runnable_backends()) {
    for (size_t i = 0; i < scaled(12); ++i) {
      options.threads = 2 + static_cast<unsigned>(random.below(2));
      const size_t n = random.between(1200, 3000);
      const Operands operands = i % 3 == 0 ? coprime_operands(random, n) : any_operands(random, n);
      ASSERT_TRUE(are_right(Config{backend, smallest_thresholds()}, operands, random, &options));
    }
  }
}

// Long enough for the transform modulo primes at the real thresholds.
TEST(Cofactors, LongOperands) {
  Random random = test_random();
  ASSERT_TRUE(are_right({}, coprime_operands(random, 20000), random));
}

// The oracle for long operands must accept the plain loop's results, and none of their neighbours.
TEST(PartialGcd, TheConditionsFixTheResults) {
  for (int a = 0; a < 24; ++a) {
    for (int b = 0; b < 24; ++b) {
      for (int bound = 0; bound < 24; ++bound) {
        const Partial p = plain_partial_gcd({a, b}, bound);
        ASSERT_TRUE(is_partial_gcd(p, {a, b}, bound)) << a << ' ' << b << ' ' << bound;
        for (const Partial& other :
             {Partial{p.r0 + p.r1, p.r1, p.t0 + p.t1, p.t1}, Partial{p.r0 - p.r1, p.r1, p.t0 - p.t1, p.t1},
              Partial{p.r0, p.r1, p.t0 + p.t1, -p.t1}, Partial{p.r0, p.r1 + p.r0, p.t0, p.t1 + p.t0}})
          ASSERT_TRUE(other == p || !is_partial_gcd(other, {a, b}, bound)) << a << ' ' << b << ' ' << bound;
      }
    }
  }
}

Partial adapted_partial_gcd(const Operands& operands, const Integer& bound) {
  Partial p;
  jacobi_mpz_gcd_partial(p.r0.get_mpz_t(), p.r1.get_mpz_t(), p.t0.get_mpz_t(), p.t1.get_mpz_t(),
                         operands.a.get_mpz_t(), operands.b.get_mpz_t(), bound.get_mpz_t());
  return p;
}

TEST(PartialGcd, StopsAtAboveAndBelowEveryRemainder) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(40); ++i) {
    const Operands operands = any_operands(random, i == 0 ? 26 : random.log_between(1, 6));
    for (Integer r = operands.b, before = operands.a; r != 0; before %= r, before.swap(r)) {
      for (const Integer& bound : {Integer(r - 1), r, Integer(r + 1)}) {
        const Partial found = adapted_partial_gcd(operands, bound);
        ASSERT_TRUE(i == 0 ? is_partial_gcd(found, operands, bound)
                           : found == plain_partial_gcd(operands, bound))
            << hex(bound) << describe(operands);
      }
    }
  }
}

// In exactly its stated space, against a guard page, with the matrices as small as a plan can make them.
TEST(History, HoldsEveryFamily) {
  Random random = test_random();
  const Config& config = default_config();
  const Plan plan = Plan::with_quotients(JACOBI_METHOD_HALF_GCD, config.thresholds);
  for (const Family& family : families()) {
    for (const size_t size : {12, 50, 191, 3000}) {
      const auto [a, b] = family.make(random, size);
      const size_t n = std::max(size_of(a), size_of(b));
      if (a == b) continue;
      const Guarded a_limbs(view_of(a), n);
      const Guarded b_limbs(view_of(b), n);
      const Guarded space(History::size_for_phases(n));
      const Guarded scratch(reduce_scratch_size(n, n, plan, config.thresholds));
      const Guarded column_space(Matrix::scratch_size(n, 1));
      Workspace workspace(config, longest_transform(n));
      Pair pair(a_limbs.limbs(), b_limbs.limbs());
      Scratch history_space(space.limbs());
      History history(space.limbs().size(), history_space);
      NoObserver nobody;
      subquadratic_phases(pair, 0, plan, &history, nobody, workspace.context, Scratch(scratch.limbs()));

      // Replayed on what is left of the pair, it gives back the operands.
      Scratch arena(column_space.limbs());
      Matrix column(n, arena, 1);
      copy_padded(column.entry(0, 0), pair.a());
      copy_padded(column.entry(0, 1), pair.b());
      column.measure(n);
      history.replay(column, workspace.context, Scratch(scratch.limbs()));
      ASSERT_TRUE(integer_of(column(0, 0)) == a && integer_of(column(0, 1)) == b)
          << family.name << describe({a, b});
    }
  }
}

// Entries of all ones make the product of two matrices carry into a limb of its own. The sizes go up to the
// most that may share a pass, where the scratch is at its fullest.
TEST(History, MergesMatricesInItsStatedScratch) {
  constexpr size_t kLongest = 1024;
  constexpr size_t kColumn = 4 * kLongest;
  Random random = test_random();
  for (const size_t size : {size_t{1}, size_t{30}, kLongest / 4 - 1, kLongest / 4}) {
    Workspace workspace(smallest_config(default_config().backend, kShortestFft), kLongest);
    const Guarded space(2 * (4 * size + 1));
    const Guarded scratch(History::replay_scratch_size(kColumn, kLongest));
    Scratch history_space(space.limbs());
    History history(space.limbs().size(), history_space);
    std::vector<Limb> entries(4 * size, ~Limb{0});
    for (int i = 0; i < 2; ++i) history.append(Matrix(span_of(entries)), workspace.context, Scratch({}));

    const Guarded column_space(Matrix::scratch_size(kColumn, 1));
    Scratch arena(column_space.limbs());
    Matrix column(kColumn, arena, 1);
    const Integer x = any_number(random, kColumn - kLongest);
    copy_padded(column.entry(0, 0), view_of(x));
    column.measure(kColumn);
    history.replay(column, workspace.context, Scratch(scratch.limbs()));
    const Integer expected = 2 * x * all_ones(size * kLimbBits) * all_ones(size * kLimbBits);
    EXPECT_TRUE(integer_of(column(0, 0)) == expected && integer_of(column(0, 1)) == expected) << size;
  }
}

// ---- The adaptors ----

// Each result is one of the operands, or a number of its own, in every way.
TEST(CofactorAdaptors, AnyResultMayBeAnOperand) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(1500); ++i) {
    const Operands operands = i % 16 == 0 ? Operands{random.below(3), random.below(3)}
                                          : shuffled(random, any_operands(random, random.log_between(1, 40)));
    const Integer bound = random_bits(random, random.log_between(1, 1000));
    std::array<Integer, 6> x;
    std::array<mpz_ptr, 6> out{};
    const auto deal = [&] {
      x = {operands.a, operands.b, bound, 0, 0, 0};
      for (size_t k = 0; k < x.size(); ++k) out[k] = x[k].get_mpz_t();
      for (size_t k = 1; k < x.size(); ++k) std::swap(out[k], out[random.between(0, k)]);
    };
    const auto is = [](mpz_srcptr result, const Integer& value) {
      return result == nullptr || mpz_cmp(result, value.get_mpz_t()) == 0;
    };

    Partial p;
    deal();
    if (i % 2 == 0) out[random.below(3)] = nullptr;
    mpz_gcdext(p.r0.get_mpz_t(), p.t0.get_mpz_t(), p.t1.get_mpz_t(), x[0].get_mpz_t(), x[1].get_mpz_t());
    jacobi_mpz_gcdext(out[0], out[1], out[2], x[0].get_mpz_t(), x[1].get_mpz_t());
    ASSERT_TRUE(is(out[0], p.r0) && is(out[1], p.t0) && is(out[2], p.t1)) << describe(operands);

    deal();
    p.r0 = Integer(mpz_class(out[0]));
    const bool exists =
        operands.b != 0 && mpz_invert(p.r1.get_mpz_t(), x[0].get_mpz_t(), x[1].get_mpz_t()) != 0;
    ASSERT_EQ(jacobi_mpz_invert(out[0], x[0].get_mpz_t(), x[1].get_mpz_t()), exists ? 1 : 0)
        << describe(operands);
    ASSERT_TRUE(is(out[0], exists ? p.r1 : p.r0)) << describe(operands);

    p = plain_partial_gcd(operands, bound);
    for (const auto partial_gcd : {jacobi_mpz_gcd_partial, jacobi_gmp_partial_loop}) {
      deal();
      partial_gcd(out[0], out[1], out[2], out[3], x[0].get_mpz_t(), x[1].get_mpz_t(), x[2].get_mpz_t());
      ASSERT_TRUE(is(out[0], p.r0) && is(out[1], p.r1) && is(out[2], p.t0) && is(out[3], p.t1))
          << describe(operands);
    }
  }
}

// Small quotients remove hardly a limb, so their entries need room that does not depend on the pair's size.
TEST(History, HasRoomForItsFirstAndLastDivisions) {
  Workspace work(default_config(), 0);
  const Guarded space(History::size_for_phases(0));
  Scratch history_space(space.limbs());
  History history(space.limbs().size(), history_space);
  const Limb quotient = 1;
  Side side = Side::a;
  for (size_t i = 0; i <= kFirstDivisions; ++i, side = other(side)) {
    history.record(side, {&quotient, 1}, work.context, Scratch({}));
    ASSERT_EQ(history.last_side(), side);
  }
}

// g, s and t are each an operand, one of two other variables, or null, in every way. GMP's order of storing
// them depends on which operand is the longer, and on whether one is zero.
TEST(CofactorAdaptors, ResultsThatShareAVariableEndAsInGmp) {
  constexpr size_t kPlaces = 5;
  Random random = test_random();
  const Integer values[] = {0, -6, 6 * random_bits(random, 300), -10 * random_bits(random, 300),
                            15 * random_bits(random, 500)};
  for (const Integer& a : values) {
    for (const Integer& b : values) {
      for (size_t way = 0; way < kPlaces * kPlaces * kPlaces; ++way) {
        const auto variables_after = [&](auto gcdext) {
          std::array<Integer, kPlaces - 1> x = {a, b, 0, 0};
          const auto at = [&](size_t place) { return place < x.size() ? x[place].get_mpz_t() : nullptr; };
          gcdext(at(way % kPlaces), at(way / kPlaces % kPlaces), at(way / kPlaces / kPlaces), at(0), at(1));
          return x;
        };
        ASSERT_TRUE(variables_after(jacobi_mpz_gcdext) == variables_after(mpz_gcdext))
            << describe({a, b}) << ", way " << way;
      }
    }
  }
}

}  // namespace
}  // namespace jacobi::test
