// The state table against the symbol's definition, and each reduction by the matrix that it leaves.
#include "kernels/portable/words.hpp"
// Lehmer's matrix builds on a kernel set's words.
#include "reduce/half_gcd.hpp"
#include "reduce/lehmer_matrix.hpp"
#include "reduce/pipeline.hpp"
#include "reduce/reduce.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

// ---- The state ----

// (a|b) for odd b > 0, as the product of Legendre symbols, each found by searching for a square root.
int symbol_by_definition(Limb a, Limb b) {
  int symbol = 1;
  for (Limb p = 3; b > 1; p += 2) {
    for (; b % p == 0; b /= p) {
      if (a % p == 0) return 0;
      Limb root = 1;
      while (root < p && root * root % p != a % p) ++root;
      if (root == p) symbol = -symbol;
    }
  }
  return symbol;
}

// The symbol that a state stands for, at a pair with its residues.
int meaning(const UnpackedState& state, Limb a, Limb b) {
  const int symbol = state.denominator == Side::b ? symbol_by_definition(a, b) : symbol_by_definition(b, a);
  return state.sign == Sign::plus ? symbol : -symbol;
}

// Checks one entry on every small step that uses it. Counts those where the sign shows.
void check_entry(size_t index, size_t& witnesses) {
  const UnpackedState before = UnpackedState::of(index / 8);
  const bool reduce_a = static_cast<Side>(index / 4 % 2) == Side::a;
  ASSERT_LT(kStateTable[index], kStates);
  const UnpackedState after = UnpackedState::of(kStateTable[index]);
  for (Limb a = before.a; a < 128; a += 4) {
    for (Limb b = before.b; b < 128; b += 4) {
      for (Limb m = index % 4; m < 16 && (reduce_a ? m * b <= a : m * a <= b); m += 4) {
        const Limb next_a = reduce_a ? a - m * b : a;
        const Limb next_b = reduce_a ? b : b - m * a;
        ASSERT_TRUE(after.a == next_a % 4 && after.b == next_b % 4);
        ASSERT_EQ(meaning(after, next_a, next_b), meaning(before, a, b)) << a << " " << b << " m=" << m;
        if (meaning(before, a, b) != 0) ++witnesses;
      }
    }
  }
}

TEST(StateTable, EveryEntryKeepsTheSymbol) {
  static_assert(sizeof kStateTable == 208);
  for (size_t index = 0; index < kStateTable.size(); ++index) {
    SCOPED_TRACE(index);
    size_t witnesses = 0;
    ASSERT_NO_FATAL_FAILURE(check_entry(index, witnesses));
    EXPECT_GT(witnesses, 10U);
  }
}

TEST(StateTable, ItsViewsAgreeWithIt) {
  for (Limb a = 1; a < 64; ++a) {
    for (Limb b = 1; b < 64; b += 2) {
      for (Limb m = 0; m * b <= a; ++m) {
        const Limb rest = a - m * b;
        const int symbol = symbol_by_definition(a, b);
        JacobiState state(Sign::plus, a, b);
        JacobiState further = state;
        state.divide(m, 0);
        ASSERT_EQ(meaning(state.unpacked(), b, rest), symbol) << a << " " << b << " m=" << m;
        state.exchange(0);
        state.exchange(1);
        ASSERT_EQ(meaning(state.unpacked(), rest, b), symbol) << a << " " << b << " m=" << m;
        if (rest > b) continue;
        further.divide(m, 1);
        ASSERT_EQ(meaning(further.unpacked(), rest, b - rest), symbol) << a << " " << b << " m=" << m;
      }
    }
  }
}

// ---- Guesses ----

// The pair on which Euclid's algorithm meets these quotients, and then ends at `rest`.
Operands with_quotients(const std::vector<Limb>& quotients, Operands rest) {
  for (size_t i = quotients.size(); i-- > 0;) rest = {rest.a * quotients[i] + rest.b, rest.a};
  return rest;
}

TEST(Lookahead, SeesALargeQuotientAmongTheFirstFive) {
  const Operands rest{power_of_two(200) + 1, power_of_two(199)};
  for (size_t place = 0; place < 7; ++place) {
    std::vector<Limb> quotients(8, 2);
    quotients[place] = 1 << 20;
    const auto [a, b] = with_quotients(quotients, rest);
    std::vector<Limb> a_limbs = limbs_of(a, size_of(a));
    std::vector<Limb> b_limbs = limbs_of(b, size_of(a));
    EXPECT_EQ(steps_past_large_quotient(span_of(a_limbs), span_of(b_limbs)), place < 5 ? place + 1 : 0);
    EXPECT_EQ(steps_past_large_quotient(span_of(b_limbs), span_of(a_limbs)), place < 5 ? place + 1 : 0);
  }
}

TEST(Lookahead, SeesALongRunOfOnes) {
  for (const size_t ones : {0, 3, 6, 12, 30}) {
    const auto [a, b] = with_quotients(std::vector<Limb>(ones, 1), {5 << 20, 1 << 20});
    EXPECT_EQ(starts_with_ones(low_limb(a), low_limb(b)), ones >= 12) << ones;
  }
}

// ---- Reductions ----

using Entries = Square<Integer>;

Entries entries_of(const Matrix& m) {
  return {integer_of(m.entry(0, 0)), integer_of(m.entry(0, 1)), integer_of(m.entry(1, 0)),
          integer_of(m.entry(1, 1))};
}

Integer largest(const Entries& m) { return std::max({m.m00, m.m01, m.m10, m.m11}); }

size_t bits_of(const Integer& x) { return bit_length(view_of(x)); }

// What every reduction of a pair with odd b promises. Returns the promise that is broken, or nothing.
std::string broken_promise(const Operands& old, const Operands& now, const Entries& m,
                           const JacobiState& state, size_t floor) {
  if (m.m00 * m.m11 - m.m01 * m.m10 != 1) return "the determinant is 1";
  if (old.a != m.m00 * now.a + m.m01 * now.b || old.b != m.m10 * now.a + m.m11 * now.b) return "old = M new";
  if (m.m01 + m.m10 != 0 && bits_of(std::min(now.a, now.b)) <= floor) return "both stay above the floor";
  if (bits_of(largest(m)) + floor > bits_of(std::max(old.a, old.b))) return "the entries are below 2^room";
  const UnpackedState end = state.unpacked();
  const int symbol = end.denominator == Side::b ? kronecker(now.a, now.b) : kronecker(now.b, now.a);
  if ((end.sign == Sign::plus ? symbol : -symbol) != kronecker(old.a, old.b)) return "the symbol is kept";
  return {};
}

// From any family, in either order, with b odd and neither tiny.
Operands reducible_operands(Random& random, size_t n) {
  Operands operands = any_operands(random, n);
  if (random.coin()) operands.a.swap(operands.b);
  operands.b |= 1;
  return size_of(std::max(operands.a, operands.b)) >= n ? operands : reducible_operands(random, n);
}

void check_word_matrices(bool small_quotients) {
  Random random = test_random();
  size_t moves = 0;
  for (size_t i = 0; i < scaled(20000); ++i) {
    Operands old = reducible_operands(random, 3);
    const size_t dropped = bits_of(std::max(old.a, old.b)) - 2 * kLimbBits + random.log_between(0, 8);
    old = {old.a >> dropped, old.b >> dropped | 1};
    const auto wide = [](const Integer& x) { return join(low_limb(x >> kLimbBits), low_limb(x)); };
    const auto floor = static_cast<unsigned>(random.log_between(66, 126));
    JacobiState state(Sign::plus, low_limb(old.a), low_limb(old.b));
    const auto step = portable::lehmer_matrix(wide(old.a), wide(old.b), floor, small_quotients, state);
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

TEST(LehmerMatrix, KeepsItsPromisesByDivision) { check_word_matrices(false); }
TEST(LehmerMatrix, KeepsItsPromisesBySubtraction) { check_word_matrices(true); }

// A pair on its way to a floor, with every array at its exact size and against a guard page.
struct Reduction {
  Reduction(const Config& config, const Operands& operands, size_t floor_bits, size_t longest)
      : old(operands),
        floor(floor_bits),
        room(bits_of(std::max(old.a, old.b)) - floor),
        a(view_of(old.a), size_of(old.b)),
        b(view_of(old.b), size_of(old.a)),
        entries(Matrix::scratch_size(limbs_for(room))),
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
  size_t room;
  Guarded a;
  Guarded b;
  Guarded entries;
  Workspace workspace;
  Scratch entry_space{entries.limbs()};
  Matrix matrix{limbs_for(room), entry_space};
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
      const Guarded scratch(half_gcd_scratch_size(r.room, config.thresholds, longest));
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
      const Operands drawn =
          uniform ? Operands{random_bits(random, 3000 * kLimbBits), random_bits(random, 3000 * kLimbBits) | 1}
                  : reducible_operands(random, random.log_between(1200, 5000));
      const Operands old{drawn.a * factor, drawn.b * factor};
      const Guarded a(view_of(old.a), size_of(old.b));
      const Guarded b(view_of(old.b), size_of(old.a));
      const size_t size = a.limbs().size();
      Workspace workspace(config, longest_transform(size));
      workspace.context.team.start(2 + static_cast<unsigned>(random.below(2)));
      const Guarded scratch(pipeline_scratch_size(size, config.thresholds, longest_transform(size)));
      Pair pair(a.limbs(), b.limbs());
      NoObserver nobody;
      pipelined_steps(pair, nobody, workspace.context, Scratch(scratch.limbs()));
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

// Reports are milliseconds apart. A head start for the monitor moves the first into any step of a short job.
void check_cancelling(unsigned threads, size_t count, size_t least, size_t most) {
  Random random = test_random();
  size_t interval = 1;
  while (!cancelling_after(interval, 1).cancelled()) interval *= 2;
  size_t cancellations = 0;
  for (const Config& any : configs(random)) {
    const Config config = threads == 1 ? any : pipelining(any);
    for (size_t i = 0; i < scaled(count); ++i) {
      const auto [a, b] = reducible_operands(random, random.between(least, most));
      const size_t n = std::max(size_of(a), size_of(b));
      std::vector<Limb> a_limbs = limbs_of(a, n);
      std::vector<Limb> b_limbs = limbs_of(b, n);
      const Plan plan = Plan::half_gcd_throughout();
      const Guarded scratch(reduce_scratch_size(n, plan, config.thresholds));
      Workspace workspace(config, longest_transform(n));
      workspace.context.team.start(threads);
      Monitor& monitor = workspace.context.monitor;
      monitor = cancelling_after(interval - random.between(1, n * n), n * kLimbBits);
      const int symbol =
          reduce_to_symbol({span_of(a_limbs), span_of(b_limbs)}, {Sign::plus, a_limbs[0], b_limbs[0]}, plan,
                           workspace.context, Scratch(scratch.limbs()));
      if (monitor.cancelled()) ++cancellations;
      ASSERT_TRUE(monitor.cancelled() || symbol == kronecker(a, b)) << describe(config) << describe({a, b});
    }
  }
  EXPECT_GT(cancellations, 0U);
}

TEST(Reduce, MayBeCancelledAtAnyPoint) { check_cancelling(1, 300, 20, 600); }
TEST(Reduce, MayBeCancelledAtAnyPointOnTwoThreads) { check_cancelling(2, 30, 1200, 2500); }

// ---- Matrix operations, on entries that no reduction would give ----

// Entries of `size` limbs, all of them all ones half the time.
Matrix any_matrix(Random& random, size_t size, size_t capacity, Scratch& scratch) {
  Matrix matrix(capacity, scratch);
  const bool ones = random.coin();
  for (size_t i = 0; i < 4; ++i) {
    copy_padded(matrix.entry(i / 2, i % 2),
                view_of(ones ? all_ones(size * kLimbBits) : any_number(random, size)));
  }
  matrix.measure(size);
  return matrix;
}

bool holds(const Matrix& matrix, const Entries& m) {
  const Entries held = entries_of(matrix);
  return held.m00 == m.m00 && held.m01 == m.m01 && held.m10 == m.m10 && held.m11 == m.m11 &&
         matrix.size() == size_of(largest(m));
}

void check_matrix_products(const Config& config, size_t left_size, size_t right_size, size_t length,
                           Random& random) {
  SCOPED_TRACE(describe(config) + " sizes=" + std::to_string(left_size) + "," + std::to_string(right_size) +
               " length=" + std::to_string(length));
  const size_t capacity = left_size + right_size + 1;
  Workspace workspace(config, length);
  const Guarded kept(Matrix::scratch_size(capacity + right_size) + 2 * Multiplier::scratch_size(length));
  Scratch space(kept.limbs());
  Matrix left = any_matrix(random, left_size, capacity, space);
  const Matrix right = any_matrix(random, right_size, right_size, space);
  const Entries product = entries_of(left) * entries_of(right);
  Multiplier ready(left, left_size < length ? length : 0, workspace.context, space);
  Multiplier multiplier(right, length, workspace.context, space);
  const Guarded scratch(Multiplier::total_scratch_size(4 * capacity, length, length));

  // Reducing a pair transforms the entries.
  const Guarded a(view_of(any_number(random, 2 * left_size)));
  const Guarded b(view_of(any_number(random, 2 * left_size)));
  ready.reduce({a.limbs(), b.limbs()}, 0, Scratch(scratch.limbs()));
  multiplier.append_to(left, random.below(4) != 0 ? &ready : nullptr, Scratch(scratch.limbs()));
  ASSERT_TRUE(holds(left, product));
}

// A matrix of determinant 1 from any two numbers of `size` limbs: they become its upper row.
Entries unimodular(Random& random, size_t size) {
  const Integer x = any_number(random, size) | 1;
  Integer y = any_number(random, size);
  while (gcd(x, y) != 1) --y;
  Integer inverse;
  mpz_invert(inverse.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  return inverse == 0 ? Entries{1, x, 0, 1} : Entries{x, y, (x * inverse - 1) / y, inverse};
}

TEST(Multiplier, ReducesTheTopOfAPairToWithinTwoAndThenTheRest) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(150); ++i) {
      const size_t size = random.coin() ? random.log_between(1, 300) : random.between(63, 66);
      const size_t new_size = size + 1 + random.log_between(0, 800);
      const size_t skipped = random.coin() ? 0 : random.below(new_size - 1);
      const size_t length = random.below(3) == 0 ? 0 : transform_length(size + 1) << random.below(2);
      const Entries m = unimodular(random, size);
      const Operands now{any_number(random, new_size), any_number(random, new_size)};
      const Operands old{m.m00 * now.a + m.m01 * now.b, m.m10 * now.a + m.m11 * now.b};
      const Guarded a(view_of(old.a), size_of(old.b));
      const Guarded b(view_of(old.b), size_of(old.a));
      const Guarded space(Matrix::scratch_size(size) +
                          Multiplier::total_scratch_size(a.limbs().size(), length, length));
      Scratch scratch(space.limbs());
      Matrix matrix(size, scratch);
      const Integer* const entries[] = {&m.m00, &m.m01, &m.m10, &m.m11};
      for (size_t k = 0; k < 4; ++k) copy_padded(matrix.entry(k / 2, k % 2), view_of(*entries[k]));
      matrix.measure(size);
      Workspace workspace(config, length);
      Multiplier multiplier(matrix, length, workspace.context, scratch);
      const Pair top = multiplier.reduce({a.limbs(), b.limbs()}, skipped, scratch);

      const Integer tolerance = skipped == 0 ? Integer(1) : power_of_two(skipped * kLimbBits + 1);
      const auto error = [&](Limbs found, const Integer& x) -> Integer {
        return abs((integer_of(found) << skipped * kLimbBits) - x);
      };
      ASSERT_TRUE(error(top.a(), now.a) < tolerance && error(top.b(), now.b) < tolerance)
          << describe(config) << " skipped=" << skipped << " length=" << length << describe(old);

      if (length == 0 || size < config.thresholds.matrix_transform || skipped < 2) continue;
      const Pair whole = multiplier.complete({a.limbs(), b.limbs()}, skipped, scratch);
      ASSERT_TRUE(integer_of(whole.a()) == now.a && integer_of(whole.b()) == now.b)
          << describe(config) << " skipped=" << skipped << " length=" << length << describe(old);
    }
  }
}

TEST(Multiplier, ProductsOfAnySize) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(60); ++i) {
      const size_t left_size = random.log_between(1, 400);
      const size_t right_size = random.log_between(1, 400);
      const size_t length = random.below(3) == 0 ? 0 : transform_length(2 * right_size) << random.below(2);
      ASSERT_NO_FATAL_FAILURE(check_matrix_products(config, left_size, right_size, length, random));
    }
  }
}

TEST(Multiplier, ProductsThatJustFillATransform) {
  Random random = test_random();
  for (const KernelSet set : runnable_sets()) {
    for (const size_t length : {128, 256, 2048}) {
      for (size_t i = 0; i < 9 * scaled(4); ++i) {
        ASSERT_NO_FATAL_FAILURE(check_matrix_products({set, smallest_thresholds()}, length / 2 - 1 + i % 3,
                                                      length / 2 - 1 + i / 3 % 3, length, random));
      }
    }
  }
}

TEST(Matrix, RecordsAQuotientOfAnySize) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(100); ++i) {
      const size_t size = random.log_between(1, 100);
      const Integer q = any_number(random, random.log_between(1, 100));
      const size_t capacity = size + size_of(q);
      const size_t longest = any_longest(random, capacity);
      Workspace workspace(config, longest);
      const Guarded space(Matrix::scratch_size(capacity) + Matrix::record_scratch_size(capacity, longest));
      Scratch scratch(space.limbs());
      Matrix matrix = any_matrix(random, size, capacity, scratch);
      const Side side = random.coin() ? Side::a : Side::b;
      const Entries product =
          entries_of(matrix) * (side == Side::a ? Entries{1, q, 0, 1} : Entries{1, 0, q, 1});
      matrix.record(side, view_of(q), workspace.context, scratch);
      ASSERT_TRUE(holds(matrix, product)) << describe(config) << " size=" << size << " q=" << hex(q);
    }
  }
}

}  // namespace
}  // namespace jacobi::test
