// Each reduction, by the matrix that it leaves.
#include "cpu/portable/words.hpp"
// Lehmer's matrix builds on a kernel set's words.
#include "euclid/half_gcd.hpp"
#include "euclid/lehmer_matrix-inl.hpp"
#include "euclid/limb_pair-inl.hpp"
#include "euclid/small_steps-inl.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/euclid/reducible.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

size_t bits_of(const Integer& x) { return bit_length(view_of(x)); }

// What every reduction of a pair with odd b promises. Returns the promise that is broken, or nothing.
std::string broken_promise(const Operands& old, const Operands& now, const Entries& m,
                           const JacobiState& state, size_t floor) {
  if (m.m00 * m.m11 - m.m01 * m.m10 != 1) return "the determinant is 1";
  if (old.a != m.m00 * now.a + m.m01 * now.b || old.b != m.m10 * now.a + m.m11 * now.b) return "old = M new";
  if (m.m01 + m.m10 != 0 && bits_of(std::min(now.a, now.b)) <= floor) return "both stay above the floor";
  if (bits_of(largest(m)) + floor > bits_of(std::max(old.a, old.b))) return "the entries are below 2^surplus";
  const UnpackedState end = state.unpacked();
  const int symbol = end.denominator == Side::b ? kronecker(now.a, now.b) : kronecker(now.b, now.a);
  if ((end.sign == Sign::plus ? symbol : -symbol) != kronecker(old.a, old.b)) return "the symbol is kept";
  return {};
}

template <class Steps>
void check_word_matrices(const Steps& steps) {
  Random random = test_random();
  size_t moves = 0;
  for (size_t i = 0; i < scaled(20000); ++i) {
    Operands old = reducible_operands(random, 3);
    const size_t dropped = bits_of(std::max(old.a, old.b)) - 2 * kLimbBits + random.log_between(0, 8);
    old = {old.a >> dropped, old.b >> dropped | 1};
    const auto wide = [](const Integer& x) { return join(low_limb(x >> kLimbBits), low_limb(x)); };
    const auto floor = static_cast<unsigned>(random.log_between(66, 126));
    JacobiState state(Sign::plus, low_limb(old.a), low_limb(old.b));
    const portable::LehmerStep step = steps(wide(old.a), wide(old.b), floor, state);
    const Entries m{step.matrix.m00, step.matrix.m01, step.matrix.m10, step.matrix.m11};
    ASSERT_EQ(step.moved, m.m01 + m.m10 != 0) << describe(old);
    if (!step.moved) continue;
    ++moves;
    const Operands now{m.m11 * old.a - m.m01 * old.b, m.m00 * old.b - m.m10 * old.a};
    ASSERT_EQ(broken_promise(old, now, m, state, floor), "") << "floor=" << floor << describe(old);
    // Bits below the 128 can add less than an entry to a reduced number.
    ASSERT_LE(bits_of(std::max(now.a, now.b) + largest(m) - 1), step.bits_left)
        << "floor=" << floor << describe(old);
  }
  EXPECT_GT(moves, 0U);
}

template <bool kSmallQuotients>
portable::LehmerStep two_runs(Wide a, Wide b, unsigned floor, JacobiState& state) {
  portable::LimbPair::Pass pass;
  return portable::lehmer_matrix<kSmallQuotients>(a, b, floor, state, pass);
}

TEST(LehmerMatrix, KeepsItsPromisesByDivision) { check_word_matrices(two_runs<false>); }
TEST(LehmerMatrix, KeepsItsPromisesBySubtraction) { check_word_matrices(two_runs<true>); }
TEST(LehmerMatrix, KeepsItsPromisesByWideDivision) {
  check_word_matrices(portable::wide_lehmer_matrix<JacobiState>);
}

// Returns what is left of a pair with an odd b.
Operands after_small_steps(const Operands& old) {
  const Guarded a(view_of(old.a), size_of(old.b));
  const Guarded b(view_of(old.b), size_of(old.a));
  Pair pair(a.limbs(), b.limbs());
  const size_t floor = pair.bits() - kLimbBits;
  JacobiState state(Sign::plus, low_limb(old.a), low_limb(old.b));
  const WordMatrix m = portable::take_small_steps(pair, state);
  Operands now{integer_of(pair.a()), integer_of(pair.b())};
  EXPECT_EQ(broken_promise(old, now, {m.m00, m.m01, m.m10, m.m11}, state, floor), "") << describe(old);
  return now;
}

// Low bits of all ones beside zeros move the results as far from the top words' as they can be.
TEST(SmallSteps, KeepTheirPromises) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(20000) && !HasFailure(); ++i) {
    const auto [a, b] = reducible_operands(random, random.between(2, 6));
    const Integer low_bits = all_ones(bits_of(std::max(a, b)) - kLimbBits);
    after_small_steps({a, b});
    after_small_steps({a | low_bits, (b & ~low_bits) | 1});
    after_small_steps({a & ~low_bits, b | low_bits});
  }
}

TEST(SmallSteps, AreAddedToARecordOfAnySize) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    const Operands before = reducible_operands(random, 4);
    const Integer q = all_ones(random.between(1, 3) * kLimbBits);
    const Guarded a(view_of(before.a), size_of(before.b));
    const Guarded b(view_of(before.b), size_of(before.a));
    const Guarded entries(Matrix::scratch_size(4));
    Scratch space(entries.limbs());
    Matrix record(4, space);
    copy_padded(record.entry(0, 1), view_of(q));
    record.measure(3);
    Pair pair(a.limbs(), b.limbs());
    config.backend->gcd.small_steps(pair, record);
    const Integer top =
        integer_of(record(0, 0)) * integer_of(pair.a()) + integer_of(record(0, 1)) * integer_of(pair.b());
    ASSERT_TRUE(top == before.a + q * before.b) << describe(config) << describe(before);
  }
}

// Anything less would give right answers too, only slowly.
TEST(SmallSteps, EndOneSubtractionBeforeAHugeQuotient) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(2000); ++i) {
    const Integer b = random_bits(random, 300) | 1;
    const Limb q = random.log_between(2, 1 << 28);
    const Operands now = after_small_steps({b * random.between(1, q - 1) / q, b});
    ASSERT_TRUE(abs(now.a - now.b) <= integer_of({&q, 1})) << hex(b);
  }
}

// A pair on its way to a floor, with every array at its exact size and against a guard page.
struct Reduction {
  Reduction(const Config& config, const Operands& operands, size_t floor_bits, size_t longest)
      : old(operands),
        floor(floor_bits),
        surplus(bits_of(std::max(old.a, old.b)) - floor),
        a(view_of(old.a), size_of(old.b)),
        b(view_of(old.b), size_of(old.a)),
        entries(Matrix::scratch_size(limbs_for(surplus))),
        workspace(config, longest) {}

  // Also that a, b or their difference has come within `slack` bits of the floor.
  std::string broken_promise(size_t slack) const {
    const Operands now{integer_of(a.limbs()), integer_of(b.limbs())};
    if (bits_of(std::min({now.a, now.b, Integer(abs(now.a - now.b))})) > floor + slack)
      return "it goes far enough";
    if (matrix.size() != size_of(largest(entries_of(matrix)))) return "the matrix knows its size";
    if (pair.size() != size_of(std::max(now.a, now.b))) return "the pair knows its size";
    return test::broken_promise(old, now, entries_of(matrix), state, floor);
  }

  Operands old;
  size_t floor;
  size_t surplus;
  Guarded a;
  Guarded b;
  Guarded entries;
  Workspace workspace;
  Scratch entry_space{entries.limbs()};
  Matrix matrix{limbs_for(surplus), entry_space};
  Pair pair{a.limbs(), b.limbs()};
  JacobiState state{Sign::plus, low_limb(old.a), low_limb(old.b)};
};

TEST(Lehmer, ReducesToAnyFloor) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(300); ++i) {
      const size_t n = random.log_between(3, 150);
      const size_t longest = any_longest(random, n);
      const Operands operands = reducible_operands(random, n);
      Reduction r(config, operands, random.between(kLimbBits, (n - 1) * kLimbBits), longest);
      const Guarded scratch(lehmer_reduce_scratch_size(r.pair.size(), r.matrix.capacity(), longest));
      lehmer_reduce(r.pair, r.floor, r.matrix, r.state, r.workspace.context, Scratch(scratch.limbs()));
      ASSERT_EQ(r.broken_promise(kLehmerSlack), "")
          << describe(config) << " floor=" << r.floor << describe(operands);
    }
  }
}

TEST(HalfGcd, ReducesToAnyFloorAboveHalf) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(200); ++i) {
      const size_t n = random.log_between(4, 1200);
      const size_t longest = any_longest(random, n / 2);
      Operands operands = reducible_operands(random, n);
      const size_t bits = bits_of(std::max(operands.a, operands.b));
      const size_t floor = random.log_between(bits / 2, bits - 2);
      // A number just above the floor is overtaken by it as low limbs are dropped.
      if (i % 8 == 0)
        operands = {random_bits(random, bits), random_bits(random, floor + random.between(1, 2)) | 1};
      Reduction r(config, operands, floor, longest);
      Context& context = r.workspace.context;
      const Guarded scratch(half_gcd_scratch_size(r.surplus, config.thresholds, longest));
      half_gcd(r.pair, r.floor, r.matrix, r.state, context, Scratch(scratch.limbs()));

      const size_t length = random.coin() && 2 * r.matrix.size() <= longest ? longest : 0;
      const Guarded space(Multiplier::total_scratch_size(r.pair.size(), length, longest));
      Scratch rest(space.limbs());
      Multiplier multiplier(r.matrix, length, context, rest);
      r.pair = multiplier.reduce(r.pair, 0, rest);
      ASSERT_EQ(r.broken_promise(kHalfGcdSlack), "")
          << describe(config) << " floor=" << r.floor << " longest=" << longest << describe(operands);
    }
  }
}

}  // namespace
}  // namespace jacobi::test
