// A pair of long operands in each lane, and the passes over their digits. Include a set's lanes.hpp first.
#pragma once

#include <array>

#include "batch/kernels.hpp"
#include "batch/word-inl.hpp"
#include "secret/fixed_round.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

using namespace fixed_round;

// A round's division drops exactly one digit, and a digit times a matrix entry is a product of half words.
inline constexpr unsigned kDigitBits = kRoundSteps;
inline constexpr Limb kDigitMask = (Limb{1} << kDigitBits) - 1;
inline constexpr size_t kWordDigits = divide_up(kLimbBits, kDigitBits);

// Vector i holds digit i of every lane's number.
using Digits = std::array<Vector, divide_up(kMostLaneLimbs* kLimbBits, kDigitBits)>;

// Stands for sign * (a|b), with a, b >= 0 and b odd; or with both zero, for the symbol 0.
struct LongPair {
  Digits a;
  Digits b;
  Sign sign;
  size_t size;  // digits in use, at least kWordDigits
};

// Transposes kLanes numbers of n limbs, which start stride limbs apart.
inline void load_digits(Digits& digits, const Limb* limbs, size_t n, size_t stride) {
  size_t size = 0;
  Vector spare{};  // the bits of earlier limbs that did not fill a digit
  unsigned spare_bits = 0;
  for (size_t i = 0; i < n; ++i) {
    const Vector limb = load(limbs + i, stride);
    digits[size++] = (spare | limb << spare_bits) & kDigitMask;
    spare = limb >> (kDigitBits - spare_bits);
    for (spare_bits += kLimbBits - kDigitBits; spare_bits >= kDigitBits; spare_bits -= kDigitBits) {
      digits[size++] = spare & kDigitMask;
      spare >>= kDigitBits;
    }
  }
  if (spare_bits > 0) digits[size] = spare;
}

// For odd a and even b, (a|b) is (b|a) with the sign of reciprocity between a and the odd part of b, since
// (a|2) = (2|a). Two even operands become (0|0).
inline void make_b_odd(LongPair& pair) {
  const Mask b_is_even = is_odd(~pair.b[0]);
  const Mask both_even = is_odd(~(pair.a[0] | pair.b[0]));
  Vector window{};  // two digits of b, from the digit in hand up
  Vector lowest{};  // the window at the lowest nonzero digit so far
  for (size_t i = pair.size; i-- > 0;) {
    const Vector a = select(both_even, Vector{}, pair.a[i]);
    const Vector b = select(both_even, Vector{}, pair.b[i]);
    window = window << kDigitBits | b;
    lowest = select(is_zero(b), lowest, window);
    pair.a[i] = select(b_is_even, b, a);
    pair.b[i] = select(b_is_even, a, b);
  }
  const Vector odd_part = shift_right(lowest, count_trailing_zeros(lowest));
  pair.sign.flips = xor_both_where(b_is_even, pair.sign.flips, odd_part, pair.b[0]);
}

inline void load_pair(LongPair& pair, const BatchOperands& operands) {
  load_digits(pair.a, operands.a, operands.n, operands.n);
  load_digits(pair.b, operands.b, operands.n, operands.b_stride);
  pair.size = divide_up(operands.n * kLimbBits, kDigitBits);
  pair.sign = Sign{};
  if (any_nonzero(~pair.b[0] & 1)) make_b_odd(pair);
}

JACOBI_INLINE Vector low_word(const Digits& digits) {
  Vector word{};
  JACOBI_UNROLL
  for (size_t i = 0; i < kWordDigits; ++i) word |= digits[i] << (i * kDigitBits);
  return word;
}

// Nonzero in the lanes where an operand is longer than a word.
JACOBI_INLINE Vector beyond_word(const LongPair& pair) {
  constexpr size_t kLast = kWordDigits - 1;
  Vector bits = (pair.a[kLast] | pair.b[kLast]) >> (kLimbBits - kLast * kDigitBits);
  for (size_t i = kWordDigits; i < pair.size; ++i) bits |= pair.a[i] | pair.b[i];
  return bits;
}

// Whether some lane is too long for the word loop. One with a = 0 is finished, however long its b.
JACOBI_INLINE bool needs_round(const LongPair& pair) {
  Vector any_a{};
  for (size_t i = 0; i < pair.size; ++i) any_a |= pair.a[i];
  return any_nonzero(select(is_zero(any_a), Vector{}, beyond_word(pair)));
}

// Once no round is needed. A lane that is still long has a long gcd, and becomes (0|0).
inline WordPair word_pair(const LongPair& pair) {
  return {low_word(pair.a), select(is_zero(beyond_word(pair)), low_word(pair.b), Vector{}), pair.sign};
}

struct Summary {
  Vector a;
  Vector b;
};

inline Summary summarize(const LongPair& pair) {
  // A window is the 64 bits from the top of a digit down. The one at the highest nonzero digit has at least
  // 65 - kDigitBits that count.
  constexpr unsigned kDigitInWindow = kLimbBits - kDigitBits;
  static_assert(kDigitInWindow >= kTopBits);
  Vector window_a{}, window_b{}, top_a{}, top_b{};
  for (size_t i = 0; i < pair.size; ++i) {
    const Mask both_zero = is_zero(pair.a[i] | pair.b[i]);
    window_a = pair.a[i] << kDigitInWindow | window_a >> kDigitBits;
    window_b = pair.b[i] << kDigitInWindow | window_b >> kDigitBits;
    top_a = select(both_zero, top_a, window_a);
    top_b = select(both_zero, top_b, window_b);
  }
  const Vector excess = count_bits((top_a | top_b) >> kTopBits | 1);
  return {shift_right(top_a, excess) << kLowBits | (low_word(pair.a) & kLowMask),
          shift_right(top_b, excess) << kLowBits | (low_word(pair.b) & kLowMask)};
}

// Negates the lanes where negative is 1. Their top digit is signed.
inline void negate_where(Vector negative, Digits& digits, size_t size) {
  Vector carry = negative;
  for (size_t i = 0; i < size; ++i) {
    const Vector sum = ((digits[i] ^ (0 - negative)) & kDigitMask) + carry;
    digits[i] = sum & kDigitMask;
    carry = sum >> kDigitBits;
  }
}

// Takes absolute values after a misjudged comparison. (-a | |b|) = (-1 | |b|) (a | |b|), so b goes first.
inline void make_nonnegative(LongPair& pair) {
  const Vector a_negative = pair.a[pair.size - 1] >> (kLimbBits - 1);
  const Vector b_negative = pair.b[pair.size - 1] >> (kLimbBits - 1);
  JACOBI_ASSERT(!any_nonzero(a_negative & b_negative));
  negate_where(b_negative, pair.b, pair.size);
  negate_where(a_negative, pair.a, pair.size);
  pair.sign.flips = xor_where(is_odd(a_negative), pair.sign.flips, pair.b[0]);
}

// f * a + g * b for a packed row and two digits: below 2^(2 kDigitBits) in magnitude.
inline Vector combine(Vector row, Vector a, Vector b) {
  return multiply_halves(row, a) + multiply_halves((row + kRowRounding) >> kEntryBits, b);
}

// Ends a round: applies its rows, divides by 2^kRoundSteps, and drops the digits that no lane uses.
inline void apply_rows(LongPair& pair, Vector row_a, Vector row_b) {
  const size_t top = pair.size - 1;
  Vector sum_a = combine(row_a, pair.a[0], pair.b[0]);
  Vector sum_b = combine(row_b, pair.a[0], pair.b[0]);
  JACOBI_ASSERT(!any_nonzero((sum_a | sum_b) & kDigitMask));
  for (size_t i = 1; i <= top; ++i) {
    sum_a = shift_right_signed(sum_a, kDigitBits) + combine(row_a, pair.a[i], pair.b[i]);
    sum_b = shift_right_signed(sum_b, kDigitBits) + combine(row_b, pair.a[i], pair.b[i]);
    pair.a[i - 1] = sum_a & kDigitMask;
    pair.b[i - 1] = sum_b & kDigitMask;
  }
  pair.a[top] = shift_right_signed(sum_a, kDigitBits);
  pair.b[top] = shift_right_signed(sum_b, kDigitBits);
  if (any_nonzero((sum_a | sum_b) >> (kLimbBits - 1))) make_nonnegative(pair);
  JACOBI_ASSERT(!any_nonzero((pair.a[top] | pair.b[top]) >> kDigitBits));
  while (pair.size > kWordDigits && !any_nonzero(pair.a[pair.size - 1] | pair.b[pair.size - 1])) --pair.size;
}

}  // namespace lanes
JACOBI_BACKEND_END
