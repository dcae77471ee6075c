// Each operation of one backend against cpu/contract-inl.hpp. digits_test-inl.hpp adds the digit types.
// Needs the backend's types.hpp, and its namespace in JACOBI_TEST_BACKEND.
#pragma once

#include <array>
#include <cstring>

#include "base/rounding.hpp"
#include "cpu/contract-inl.hpp"
#include "euclid/kernels.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/harness.hpp"

// A failure names its line. The seed, which the harness prints, gives the values.
#define JACOBI_EXPECT(...) jacobi::test::expect((__VA_ARGS__), __LINE__)

// The test of contract::check_NAME(), in a suite that has the backend's name.
#define JACOBI_CONTRACT_TEST(name) JACOBI_CONTRACT_TEST_OF(JACOBI_TEST_BACKEND, name)
#define JACOBI_CONTRACT_TEST_OF(backend, name)                                                     \
  TEST(backend, contract_of_##name) {                                                              \
    jacobi::test::check_often(jacobi::backend::kBackend, jacobi::backend::contract::check_##name); \
  }

namespace jacobi::test {

inline void expect(bool holds, int line) {
  if (!holds) ADD_FAILURE_AT(__FILE__, line) << "the contract is broken";
}

// At most `most`, and often at or near either end.
inline Limb up_to(Random& random, Limb most) {
  const Limb distance = low((random.coin() ? random.below(3) : random.limb()) % (Wide{most} + 1));
  return random.coin() ? distance : most - distance;
}
inline Limb any_limb(Random& random) {
  return up_to(random, ~Limb{0}) >> (random.coin() ? 0 : random.below(64));
}

inline WordMatrix any_matrix(Random& random, unsigned sum_bits) {
  const Limb most = Limb{1} << sum_bits;
  const Limb m00 = up_to(random, most);
  const Limb m01 = up_to(random, most);
  return {m00, m01, up_to(random, most - m00), up_to(random, most - m01)};
}

inline Operands times(const Operands& pair, const WordMatrix& m) {
  const auto entry = [](Limb limb) { return integer_of({&limb, 1}); };
  return {pair.a * entry(m.m00) + pair.b * entry(m.m10), pair.a * entry(m.m01) + pair.b * entry(m.m11)};
}

// Runs a check many times, if the backend runs here.
inline void check_often(const Backend& backend, void (*check)(Random&)) {
  if (!backend.runs_here()) GTEST_SKIP() << "this CPU does not run " << backend.name;
  Random random = test_random();
  for (size_t i = 0; i < scaled(500) && !testing::Test::HasFailure(); ++i) check(random);
}

}  // namespace jacobi::test

// The checks are compiled with the backend's instructions, and the tests that call them without.
JACOBI_BACKEND_BEGIN
namespace contract {

using namespace test;
using Lanes = std::array<Limb, kLanes>;

inline Lanes lanes_of(Vector x) {
  Lanes lanes;
  store(lanes.data(), x);
  return lanes;
}

// ---- Words ----

inline void check_words(Random& random) {
  const size_t twos = random.below(64);
  JACOBI_EXPECT(count_twos((random.limb() | 1) << twos) == twos &&
                (count_twos(0) == 63 || count_twos(0) == 64));

  const Limb x = any_limb(random);
  const Limb y = random.below(4) == 0 ? x : any_limb(random);
  using Three = std::array<Limb, 3>;
  const Three old{x, y, random.limb()};
  Three w = old;
  move_if_below(w[0], w[1], Move{w[0], w[1]}, Move{w[1], w[0]});
  JACOBI_EXPECT(w == (x < y ? Three{y, x, old[2]} : old));
  w = old;
  move_if_below(w[0], w[1], Move{w[0], w[1]}, Move{w[1], w[2]}, Move{w[2], w[0]});
  JACOBI_EXPECT(w == (x < y ? Three{y, old[2], x} : old));

  const Limb u = any_limb(random);
  const Limb v = up_to(random, 0 - u);
  const WordMatrix m{u, v, v, up_to(random, 0 - v)};
  Limb row[2] = {};
  Limb carries[] = {any_limb(random), any_limb(random)};
  const Wide sums[] = {Wide{x} * m.m00 + Wide{y} * m.m10 + carries[0],
                       Wide{x} * m.m01 + Wide{y} * m.m11 + carries[1]};
  multiply_limb(m, x, y, row[0], row[1], carries[0], carries[1]);
  JACOBI_EXPECT(join(carries[0], row[0]) == sums[0] && join(carries[1], row[1]) == sums[1]);
}

inline void check_binary_steps(Random& random) {
  const Limb x = any_limb(random) | 1;
  const Limb y = random.below(8) == 0 ? x : any_limb(random) | 1;
  const Limb distance = std::max(x, y) - std::min(x, y);
  const Limb twos = count_twos(distance);
  const auto is_step = [&](Limb a, Limb b) {
    return a == distance >> twos % kLimbBits && b == std::min(x, y);
  };
  Limb a = x, b = y;
  JACOBI_EXPECT(binary_step(a, b) == 2 * twos + (x < y ? 1 : 0) && is_step(a, b));
  JACOBI_EXPECT(count_leading_zeros(distance) >= 63 ? distance <= 1
                                                    : distance >> (63 - count_leading_zeros(distance)) == 1);

  const Limb rows[] = {random.limb(), random.limb()};
  Limb a_row = rows[0], b_row = rows[1], shifts = 7;
  a = x, b = y;
  JACOBI_EXPECT(binary_step(a, b, a_row, b_row, shifts) == twos && is_step(a, b) && shifts == 7 + twos);
  JACOBI_EXPECT(x == y || (a_row == rows[0] + rows[1] && b_row == rows[x < y ? 0 : 1] << twos));

  if (x == y) return;
  const Wide wide_x = join(any_limb(random), x);
  const Wide wide_y = join(random.coin() ? high(wide_x) + random.below(2) : any_limb(random), y);
  const Wide smaller = std::min(wide_x, wide_y);
  TwoLimbs u = wide_x, v = wide_y;
  JACOBI_EXPECT(binary_step(u, v) == 2 * twos + (wide_x < wide_y ? 1 : 0) && join(v.high, v.low) == smaller &&
                join(u.high, u.low) == (std::max(wide_x, wide_y) - smaller) >> twos);
}

inline void check_rows(Random& random) {
  const size_t n = random.below(20);
  const Operands pair{any_number(random, n), any_number(random, n)};
  const Limb m = any_limb(random);
  const Limb carry = any_limb(random);
  const Integer multiple = pair.a * integer_of({&m, 1});
  const Guarded a(view_of(pair.a));

  const size_t offset = random.below(2);  // the result lies on b, or one limb below
  const Guarded sum(view_of(pair.b << offset * kLimbBits), n + offset);
  const Limb carried = add_multiple(sum.data(), sum.data() + offset, a.data(), n, m, carry);
  JACOBI_EXPECT(integer_of(sum.limbs().first(n)) + (integer_of({&carried, 1}) << n * kLimbBits) ==
                pair.b + multiple + integer_of({&carry, 1}));

  const Guarded rest(view_of(pair.b));
  const Limb borrowed = subtract_multiple(rest.data(), a.data(), n, m);
  JACOBI_EXPECT(integer_of(rest.limbs()) - (integer_of({&borrowed, 1}) << n * kLimbBits) ==
                pair.b - multiple);
  JACOBI_EXPECT(sum.intact() && rest.intact());
}

// ---- Vectors ----

// x and y hold the words 0, 1, 2, ..., as the zips before zip<kBlocks> left them.
template <size_t kBlocks>
void check_zips(Vector x, Vector y, const Limb* twiddles) {
  if constexpr (kBlocks <= kLanes) {
    constexpr size_t kSize = 2 * kLanes / kBlocks;
    const std::array<Lanes, 2> before{lanes_of(x), lanes_of(y)};
    zip<kBlocks>(x, y);
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const Limb word = lanes_of(x)[lane];
      JACOBI_EXPECT(word % kSize < kSize / 2 && lanes_of(y)[lane] == word + kSize / 2);
      JACOBI_EXPECT(lanes_of(repeat<kBlocks>(twiddles))[lane] == twiddles[word / kSize]);
    }
    check_zips<2 * kBlocks>(x, y, twiddles);
    unzip<kBlocks>(x, y);
    JACOBI_EXPECT(lanes_of(x) == before[0] && lanes_of(y) == before[1]);
  }
}

inline void check_vectors(Random& random) {
  Lanes words;
  for (Limb& word : words) word = any_limb(random);
  const size_t count = random.below(kLanes);
  const Guarded few(ConstLimbs(words.data(), count));
  JACOBI_EXPECT(lanes_of(load(words.data())) == words && lanes_of(Vector{}) == Lanes{});
  for (size_t lane = 0; lane < kLanes; ++lane) {
    JACOBI_EXPECT(lanes_of(load_first(few.data(), count))[lane] == (lane < count ? words[lane] : 0));
    JACOBI_EXPECT(lanes_of(repeat<1>(words.data()))[lane] == words[0]);
  }
  Limb counting[2 * kLanes];
  for (size_t i = 0; i < 2 * kLanes; ++i) counting[i] = i;
  check_zips<2>(load(counting), load(counting + kLanes), words.data());
}

// ---- Field ----

// A vector of residues, beside the integers below p that it should stand for.
struct Residues {
  Lanes bits;
  Lanes values;
};

// What a Field should compute, in plain integers, and the comparison of the two.
class FieldModel {
 public:
  explicit FieldModel(const Prime& prime)
      : prime_(prime),
        p_(prime.value),
        radix_(prime.power(2, Field::kRadixBits)),
        over_radix_(prime.inverse(radix_)) {}

  // Near 0, p/2 or p as often as not.
  Residues any_factor(Random& random) const {
    Residues w{};
    for (size_t i = 0; i < kLanes; ++i) {
      w.values[i] = up_to(random, p_ / 2) + (random.coin() ? p_ / 2 : 0);
      w.bits[i] = Field::encode(w.values[i], prime_);
    }
    return w;
  }

  Residues any_loose(Random& random) const {
    const Field field(prime_);
    Lanes x;
    Lanes y;
    Lanes values;
    const size_t kind = random.below(3);
    for (size_t i = 0; i < kLanes; ++i) {
      x[i] = any_limb(random);
      y[i] = any_limb(random);
      values[i] = (x[i] % p_ + (kind == 0 ? 0 : kind == 1 ? y[i] % p_ : p_ - y[i] % p_)) % p_;
    }
    if (kind == 0) return checked(field.from_limbs(load(x.data())), values, __LINE__);
    if (kind == 1) return checked(field.sum_of_limbs(load(x.data()), load(y.data())), values, __LINE__);
    return checked(field.difference_of_limbs(load(x.data()), load(y.data())), values, __LINE__);
  }

  // x + sign y, and x y / R.
  Lanes sum(Lanes x, int sign, const Lanes& y) const {
    for (size_t i = 0; i < kLanes; ++i) x[i] = (x[i] + p_ + sign * y[i]) % p_;
    return x;
  }
  Lanes product(Lanes x, const Lanes& y) const {
    for (size_t i = 0; i < kLanes; ++i) x[i] = prime_.times(prime_.times(x[i], y[i]), over_radix_);
    return x;
  }

  // Reads a loose x by multiplying it by R, which leaves its value.
  Residues checked(Vector x, const Lanes& values, int line) const {
    const Field field(prime_);
    const Limb radix = Field::encode(radix_, prime_);
    Lanes integers;
    Field::store_integers(
        integers.data(),
        field.canonical(field.add(Vector{}, field.multiply(x, field.factor(repeat<1>(&radix))))));
    expect(integers == values, line);
    return {lanes_of(x), values};
  }

  void butterfly(Direction direction, Residues& x, Residues& y, const Residues& w, Reduce when) const {
    const Field field(prime_);
    Vector new_x = load(x.bits.data());
    Vector new_y = load(y.bits.data());
    const Lanes old = x.values;
    if (direction == Direction::forward) {
      field.forward_butterfly(new_x, new_y, field.factor(load(w.bits.data())), when);
      x = checked(new_x, sum(old, 1, product(y.values, w.values)), __LINE__);
      y = checked(new_y, sum(old, -1, product(y.values, w.values)), __LINE__);
    } else {
      field.inverse_butterfly(new_x, new_y, field.factor(load(w.bits.data())), when);
      x = checked(new_x, sum(old, 1, y.values), __LINE__);
      y = checked(new_y, product(sum(old, -1, y.values), w.values), __LINE__);
    }
  }

 private:
  const Prime& prime_;
  Limb p_;
  Limb radix_;
  Limb over_radix_;
};

inline void check_field(Random& random) {
  const RoundingScope<Rounding::nearest> scope;
  const Prime& prime = kPrimes[random.below(kMostPrimes)];
  const Field field(prime);
  const FieldModel model(prime);
  Vector x[4];
  Lanes values[4];
  for (size_t k = 0; k < 4; ++k) {
    const Residues loose = model.any_loose(random);
    x[k] = field.tighten(load(loose.bits.data()));
    values[k] = model.checked(x[k], loose.values, __LINE__).values;
  }
  model.checked(field.negate(x[0]), model.sum({}, -1, values[0]), __LINE__);
  model.checked(field.loose_sum(x[0], field.negate(x[1])), model.sum(values[0], -1, values[1]), __LINE__);
  const Lanes first = model.product(values[0], values[1]);
  const Lanes second = model.product(values[2], values[3]);
  model.checked(field.dot(x[0], x[1], Vector{}, Vector{}), first, __LINE__);
  model.checked(field.dot(x[0], x[1], x[2], x[3]), model.sum(first, 1, second), __LINE__);
  model.checked(field.dot(x[0], x[1], x[2], field.negate(x[3])), model.sum(first, -1, second), __LINE__);

  const Residues w = model.any_factor(random);
  const Vector product = field.multiply(x[0], field.factor(load(w.bits.data())));
  const Lanes term = model.product(values[0], w.values);
  model.checked(field.multiply(x[1], field.factor(field.normalize(product))), model.product(values[1], term),
                __LINE__);
  Vector sum = product;
  Lanes total = term;
  for (int terms = 2; terms <= 6; ++terms) {
    sum = field.add(sum, product, terms < 6 ? Reduce::later : Reduce::now);
    total = model.sum(total, 1, term);
  }
  model.checked(sum, total, __LINE__);

  Lanes integers = FieldModel(kPrimes[0]).any_factor(random).values;
  model.checked(Field::load_integers(integers.data()), model.sum(integers, 1, {}), __LINE__);
}

// As many pairs of levels as the longest transform has, forward and then inverse.
inline void check_butterflies(Random& random) {
  const RoundingScope<Rounding::nearest> scope;
  const Prime& prime = kPrimes[random.below(kMostPrimes)];
  const FieldModel model(prime);
  Residues x[4];
  for (Residues& residues : x) residues = model.any_loose(random);
  for (const Direction direction : {Direction::forward, Direction::inverse}) {
    const bool forward = direction == Direction::forward;
    for (unsigned level = 0; level < kLongestNttLog; level += 2) {
      model.butterfly(direction, x[0], x[2], model.any_factor(random), forward ? Reduce::now : Reduce::later);
      model.butterfly(direction, x[1], x[3], model.any_factor(random), Reduce::later);
      for (size_t k = 0; k < 4; k += 2)
        model.butterfly(direction, x[k], x[k + 1], model.any_factor(random),
                        forward ? Reduce::later : Reduce::now);
      std::swap(x[0], x[random.below(4)]);
    }
    for (Residues& residues : x) residues.bits = lanes_of(Field(prime).tighten(load(residues.bits.data())));
  }
}

// ---- fft::Doubles ----

inline void check_doubles(Random& random) {
  constexpr size_t kRows = fft::kLanes;
  const size_t stride = kRows * random.between(1, 3);
  alignas(fft::Doubles) Limb words[12 * kRows] = {};
  alignas(fft::Doubles) Limb copy[12 * kRows] = {};
  double matrix[4 * kRows];  // of integers so small that nothing rounds
  for (double& entry : matrix) entry = static_cast<double>(random.below(1 << 26)) - (1 << 25);
  for (size_t k = 0; k < 4; ++k) std::memcpy(words + k * stride, matrix + k * kRows, sizeof(fft::Doubles));

  fft::Doubles columns[4];
  fft::load_transposed(columns, words, stride);
  fft::store_transposed(copy, stride, columns);
  JACOBI_EXPECT(std::memcmp(words, copy, sizeof words) == 0);
  for (size_t r = 0; r < kRows; ++r) {
    const double* const row = matrix + 4 * r;
    for (size_t c = 0; c < 4; ++c) JACOBI_EXPECT(columns[c][r] == row[c]);
    JACOBI_EXPECT(fft::plus_product(columns[0], columns[1], columns[2])[r] == row[0] + row[1] * row[2]);
    JACOBI_EXPECT(fft::minus_product(columns[0], columns[1], columns[2])[r] == row[0] - row[1] * row[2]);
  }
}

// ---- WorkingPair ----

inline bool is_top_of(Wide top, const Integer& x, size_t bits) {
  const Limb limbs[] = {low(top), high(top)};
  return wrapped((x >> (bits - 128)) - integer_of({limbs, 2}), 2) < power_of_two(64 - WorkingPair::kSumBits);
}

inline void check_working_pair(Random& random) {
  const size_t n = random.between(3, 30);
  Operands expected{any_number(random, n), any_number(random, n)};
  const Guarded x(view_of(expected.a));
  const Guarded y(view_of(expected.b));
  const Guarded space(lehmer_scratch_size(n, 0));
  Scratch scratch(space.limbs());
  [[maybe_unused]] const WorkingPair::Scope scope;
  WorkingPair pair(x.limbs(), y.limbs(), scratch);
  JACOBI_EXPECT(WorkingPair::Pass{}.done());
  size_t bits = n * kLimbBits;
  for (int step = 0; step < 6; ++step) {
    bits = std::max<size_t>(bits - random.below(64), 129);
    const WordMatrix m = any_matrix(random, WorkingPair::kSumBits);
    WorkingPair::Pass pass = pair.begin_multiply(m, bits);
    expected = times(expected, m);
    JACOBI_EXPECT(is_top_of(pair.top_of_x(bits), expected.a, bits) &&
                  is_top_of(pair.top_of_y(bits), expected.b, bits));
    while (!pass.done()) pass.step();
  }
  pair.write_back(bits);
  JACOBI_EXPECT(
      (((integer_of(x.limbs()) ^ expected.a) | (integer_of(y.limbs()) ^ expected.b)) & all_ones(bits)) == 0);
  JACOBI_EXPECT(x.intact() && y.intact() && space.intact());
}

}  // namespace contract
JACOBI_BACKEND_END

JACOBI_CONTRACT_TEST(words)
JACOBI_CONTRACT_TEST(binary_steps)
JACOBI_CONTRACT_TEST(rows)
JACOBI_CONTRACT_TEST(vectors)
JACOBI_CONTRACT_TEST(field)
JACOBI_CONTRACT_TEST(butterflies)
JACOBI_CONTRACT_TEST(doubles)
JACOBI_CONTRACT_TEST(working_pair)
