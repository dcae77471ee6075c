// The digit types of one backend against cpu/contract-inl.hpp. Needs what contract_test-inl.hpp needs.
#pragma once

#include "binary/kernels.hpp"
#include "binary/trail-inl.hpp"
#include "tests/cpu/contract_test-inl.hpp"
#include "tests/support/guarded.hpp"

JACOBI_BACKEND_BEGIN
namespace contract {

// The sum of values[i] 2^(bits i).
inline Integer in_radix(ConstLimbs values, unsigned bits) {
  Integer sum = 0;
  for (size_t i = values.size(); i-- > 0;) sum = (sum << bits) + integer_of(values.slice(i, 1));
  return sum;
}

inline std::vector<Limb> values_of(ConstLimbs digits) {
  std::vector<Limb> values;
  for (const Limb digit : digits) values.push_back(DigitPass::word_of(digit));
  return values;
}

// The backend's form of an integer below 2^52.
inline Limb digit_of(Limb value) {
  Lanes digits;
  Digits<52>::split(digits.data(), {&value, 1});
  return digits[0];
}

inline void check_digit_vectors(Random& random) {
  Limb words[2 * kLanes];
  for (Limb& word : words) word = any_limb(random);
  const Vector below = load(words);
  const Vector x = load(words + kLanes);
  for (size_t i = 0; i < kLanes; ++i) {
    JACOBI_EXPECT(lanes_of(zeros())[i] == 0 && lanes_of(splat(words[0]))[i] == words[0]);
    JACOBI_EXPECT(lanes_of(plus(x, below))[i] == words[kLanes + i] + words[i]);
    JACOBI_EXPECT(lanes_of(lane_up(x, below))[i] == words[kLanes + i - 1]);
  }
}

template <unsigned kBits>
void check_radix(Random& random) {
  [[maybe_unused]] const DigitScope scope;
  const size_t n = random.between(1, 30);
  const Guarded number(view_of(any_number(random, n)));
  const Guarded digits(Digits<kBits>::vectors_for(n * kLimbBits) * kLanes);
  Digits<kBits>::split(digits.data(), number.limbs());
  std::vector<Limb> values = values_of(digits.limbs());
  JACOBI_EXPECT(in_radix(span_of(values), kBits) == integer_of(number.limbs()));
  for (const Limb value : values) JACOBI_EXPECT(value >> kBits == 0);

  // Full digits pass a carry on.
  for (Limb& word : digits.limbs())
    word = up_to(random, (Limb{1} << (random.below(4) == 0 ? 63 : kBits)) - 1);
  const Integer sum = in_radix(digits.limbs(), kBits);
  Digits<kBits>::join(number.limbs(), digits.data());
  JACOBI_EXPECT(integer_of(number.limbs()) == wrapped(sum, n) && number.intact() && digits.intact());
}

inline void check_digits(Random& random) {
  check_radix<50>(random);
  check_radix<52>(random);
}

inline void check_column_sums(Random& random) {
  constexpr Limb kLargest = (Limb{1} << 52) - 1;
  [[maybe_unused]] const DigitScope scope;
  const size_t terms = random.log_between(0, 240);
  ColumnSums sums(terms);
  Lanes lows{};
  Lanes highs{};
  for (size_t term = 0; term < terms; ++term) {
    Lanes digits[2];
    for (size_t i = 0; i < kLanes; ++i) {
      const Limb x = up_to(random, kLargest);
      const Limb y = up_to(random, kLargest);
      digits[0][i] = digit_of(x);
      digits[1][i] = digit_of(y);
      lows[i] += x * y & kLargest;
      highs[i] += low(Wide{x} * y >> 52);
    }
    sums.add(load(digits[0].data()), load(digits[1].data()));
  }
  JACOBI_EXPECT(lanes_of(sums.lows) == lows && lanes_of(sums.highs) == highs);
}

inline void check_digit_pass(Random& random) {
  constexpr unsigned kBits = DigitPass::kDigitBits;
  [[maybe_unused]] const DigitScope scope;
  const size_t vectors = random.between(1, 5);
  const size_t count = vectors * kLanes;
  std::vector<Limb> digits[2];
  Integer numbers[2];
  for (size_t k = 0; k < 2; ++k) {
    digits[k].resize(kLanes + count);
    for (size_t i = 0; i < count; ++i) digits[k][kLanes + i] = digit_of(up_to(random, (Limb{1} << 52) - 1));
    numbers[k] = in_radix({values_of({&digits[k][kLanes], count}).data(), count}, kBits);
  }
  const WordMatrix m = any_matrix(random, WorkingPair::kSumBits);
  DigitPass pass(&digits[0][kLanes], &digits[1][kLanes], vectors, m);
  size_t steps = 0;
  for (; !pass.done(); ++steps) pass.step();
  JACOBI_EXPECT(steps == vectors);
  const Operands expected = times({numbers[0], numbers[1]}, m);
  for (size_t k = 0; k < 2; ++k) {
    const Integer& product = k == 0 ? expected.a : expected.b;
    std::vector<Limb> values = values_of({&digits[k][kLanes], count});
    for (const Limb value : values) JACOBI_EXPECT(value >> 52 == 0);
    JACOBI_EXPECT(((in_radix(span_of(values), kBits) - product) & all_ones(count * kBits)) == 0);
    std::vector<Limb> limbs(count * kBits / kLimbBits);
    DigitPass::join(span_of(limbs), &digits[k][kLanes]);
    JACOBI_EXPECT(integer_of(span_of(limbs)) == wrapped(product, limbs.size()));
  }
}

// The digits and the entries are often at their bounds.
inline void check_dropping_pass(Random& random) {
  constexpr unsigned kBits = DigitPass::kDigitBits;
  constexpr Limb kRadix = Limb{1} << kBits;
  [[maybe_unused]] const DigitScope scope;
  const size_t count = random.between(1, 5) * kLanes;
  std::vector<Limb> digits[2];
  Integer numbers[2];
  for (size_t k = 0; k < 2; ++k) {
    std::vector<Limb> values(count + kLanes);
    for (Limb& value : values) value = up_to(random, 4 * kRadix - 1);
    values[0] = up_to(random, 3) * kRadix + (k == 0 ? 1 : kRadix - 1);
    values[count] = kRadix - 2;
    numbers[k] = in_radix({values.data(), count}, kBits) - power_of_two(count * kBits + 1);
    for (const Limb value : values) digits[k].push_back(digit_of(value));
  }
  // The numbers are 1 and -1 modulo R, so equal entries divide exactly.
  const Limb u = 1 + up_to(random, kRadix / 4 - 1);
  const Limb v = 1 + up_to(random, kRadix / 4 - 1);
  const WordMatrix m{u, v, u, v};
  DigitPass::multiply_and_drop_digit(digits[0].data(), digits[1].data(), count / kLanes, m);
  const Operands expected = times({numbers[0], numbers[1]}, m);
  for (size_t k = 0; k < 2; ++k) {
    std::vector<Limb> values = values_of({digits[k].data(), count + 1});
    for (const Limb value : values) JACOBI_EXPECT(value < 4 * kRadix);
    const Integer quotient = in_radix({values.data(), count}, kBits) - power_of_two(count * kBits + 1);
    JACOBI_EXPECT((quotient << kBits) == (k == 0 ? expected.a : expected.b) && values[count] == kRadix - 2);
  }
}

// Passes leave digits whose carries have not been taken. Even so, the top of a number is never too small, for
// then that of a short number could be negative.
inline void check_tops_of_digits(Random& random) {
  constexpr size_t kSize = 10;
  [[maybe_unused]] const DigitScope scope;
  size_t length = kSize * kLimbBits;
  Operands pair{random_bits(random, length) | 1, random_bits(random, length) | 1};
  const Guarded a(view_of(pair.a)), b(view_of(pair.b)), space(2 * binary_digits_size(kSize));
  Scratch scratch(space.limbs());
  SignedDigits digits(a.limbs(), b.limbs(), scratch);
  for (int runs = 0; runs < 4; ++runs) {
    const Ends ends = digits.ends(length);
    const auto top = [&](const Integer& x) { return low_limb(x >> (length - Ends::kTopBits)); };
    JACOBI_EXPECT(ends.a_top - top(pair.a) < Ends::kTopError && ends.b_top - top(pair.b) < Ends::kTopError);

    const Summaries start{summary(4 * top(pair.a), low_limb(pair.a)),
                          summary(4 * top(pair.b), low_limb(pair.b))};
    SignTrail<false> trail;
    Run run{start.a, start.b};
    run.steps_that_fit(trail);
    const Outcome outcome(run, start, ends, length);
    if (!outcome.is_sure) return;
    digits.apply(outcome, length);
    const WordMatrix& m = outcome.steps.matrix;
    const Operands sums = times({pair.a, -pair.b}, {m.m00, m.m10, m.m01, m.m11});
    pair = {abs(sums.a) >> outcome.steps.shifts, abs(sums.b) >> outcome.steps.shifts};
    length = outcome.length;
  }
}

}  // namespace contract
JACOBI_BACKEND_END

JACOBI_CONTRACT_TEST(digit_vectors)
JACOBI_CONTRACT_TEST(digits)
JACOBI_CONTRACT_TEST(column_sums)
JACOBI_CONTRACT_TEST(digit_pass)
JACOBI_CONTRACT_TEST(dropping_pass)
JACOBI_CONTRACT_TEST(tops_of_digits)
