// The quotients that the top 128 bits of a pair settle. Needs a backend's word operations.
// docs/internals/algorithm.md proves the bounds.
#pragma once

#include <algorithm>

#include "base/carry.hpp"
#include "base/word_matrix.hpp"
#include "euclid/state.hpp"

JACOBI_BACKEND_BEGIN

// Needs x >= y. Five quotients in six are below 8, and some CPUs find those three times faster by subtracting
// than by dividing.
template <bool kSmallQuotients>
JACOBI_INLINE WordDivision divide_words(Limb x, Limb y) {
  if (!kSmallQuotients || x >> 3 >= y) return divide_wide(x, y);
  Limb quotient = 0;
  JACOBI_UNROLL
  for (int bit = 2; bit >= 0; --bit) {
    Limb rest = x - (y << bit);
    Limb more = quotient + (Limb{1} << bit);
    move_if_below(x >> bit, y, Move{rest, x}, Move{more, quotient});
    x = rest;
    quotient = more;
  }
  return {quotient, x};
}

// A run's matrix, whose entries are below 2^32, so that a column packs into one word.
struct PackedMatrix {
  static constexpr Limb kLowerRow = Limb{1} << 32;

  Limb a_column = 1;
  Limb b_column = kLowerRow;

  JACOBI_INLINE bool is_identity() const { return a_column + b_column == 1 + kLowerRow; }
  JACOBI_INLINE WordMatrix unpacked() const {
    return {a_column % kLowerRow, b_column % kLowerRow, a_column / kLowerRow, b_column / kLowerRow};
  }
};

// Euclid on two words, keeping both at least `least` > 2^32. Leaves the larger result in `larger`.
//
// A remainder above half the divisor means that the next quotient is 1. That step is taken along, without a
// division or a branch, which saves three divisions in ten. The loop also ends once the divisor is below
// `enough`: that is known while the last division is still running, which hides the mispredicted exit.
//
// The loop waits on the divider, and leaves the vector units idle. So each iteration also takes a step of
// `pass`, the previous matrix's pass over the numbers.
template <bool kSmallQuotients, QuotientObserver Observer, class Pass>
JACOBI_INLINE PackedMatrix word_run(Limb a, Limb b, Limb least, Limb enough, Limb& larger, Observer& observer,
                                    Pass& pass) {
  Limb x = a;  // the larger
  Limb y = b;
  Limb x_column = 1;
  move_if_below(a, b, Move{x, b}, Move{y, a}, Move{x_column, PackedMatrix::kLowerRow});
  Limb y_column = x_column ^ (1 + PackedMatrix::kLowerRow);
  larger = x;
  if (y < least) return {};

  observer.exchange(y_column % 2);
  for (Limb divisor = enough; divisor >= enough;) {
    divisor = y;
    const auto [q, r] = divide_words<kSmallQuotients>(x, y);
    if (!pass.done()) pass.step();
    Limb next_x = y;
    Limb next_y = r;
    Limb one_more = 0;
    move_if_below(y / 2, r, Move{next_y, y - r}, Move{next_x, r}, Move{one_more, 1});
    if (next_y < least) break;
    x = next_x;
    y = next_y;
    observer.divide(q, one_more);
    const Limb column = y_column + q * x_column;
    y_column = x_column;
    x_column = column;
    move_if_below(0, one_more, Move{x_column, y_column + column}, Move{y_column, column});
  }
  // The columns have the determinant 1 if x is a, and otherwise -1.
  const Limb x_is_b = (x_column * (y_column >> 32) - y_column * (x_column >> 32)) / 2 % 2;
  observer.exchange(x_is_b);
  larger = x;
  const Limb exchange = (x_column ^ y_column) & (0 - x_is_b);
  return {x_column ^ exchange, y_column ^ exchange};
}

// u x - v y, which is known to fit.
JACOBI_INLINE Wide difference_of_products(Limb u, Wide x, Limb v, Wide y) {
  const TwoLimbs plus = wide_product(u, low(x));
  const TwoLimbs minus = wide_product(v, low(y));
  const Limb borrow = plus.low < minus.low ? 1 : 0;
  return join(u * high(x) - v * high(y) + plus.high - minus.high - borrow, plus.low - minus.low);
}

// A run takes one more division once its divisor is within this many bits of the least. A larger margin gives
// up bits, and a smaller one more often ends on a mispredicted branch. Six was timed to be best.
inline constexpr unsigned kLastSteps = 6;

// The low bits that a run does not see change its results by less than its matrix's largest entry.
inline constexpr Limb kUnseen = Limb{1} << 32;

struct LehmerStep {
  WordMatrix matrix;
  unsigned bits_left;  // of the 128, in the larger of the reduced numbers, at most
  bool moved;
};

// Two runs on words, the second on what the first leaves of a and b. Both stay at 2^least_bits or more, where
// 66 <= least_bits <= 126. A column of the matrix then sums to less than 2^(129 - least_bits).
template <bool kSmallQuotients, QuotientObserver Observer, class Pass>
JACOBI_INLINE LehmerStep lehmer_matrix(Wide a, Wide b, unsigned least_bits, Observer& observer, Pass& pass) {
  JACOBI_ASSERT(least_bits >= 66 && least_bits <= 126);

  const Limb first_least = kUnseen + (Limb{1} << (least_bits - kLimbBits));
  Limb larger = 0;
  const PackedMatrix first = word_run<kSmallQuotients>(high(a), high(b), first_least,
                                                       first_least << kLastSteps, larger, observer, pass);
  const WordMatrix m = first.unpacked();
  if (first.is_identity()) return {m, 2 * kLimbBits, false};
  const Wide a_next = difference_of_products(m.m11, a, m.m01, b);
  const Wide b_next = difference_of_products(m.m00, b, m.m10, a);
  JACOBI_ASSERT(a_next >> least_bits != 0 && b_next >> least_bits != 0 && a_next <= a && b_next <= b);

  const unsigned up = leading_zeros(high(a_next) | high(b_next));
  const Limb second_least = kUnseen + (Limb{1} << (least_bits + up - kLimbBits));
  const PackedMatrix second = word_run<kSmallQuotients>(
      funnel_left(high(a_next), low(a_next), up), funnel_left(high(b_next), low(b_next), up), second_least,
      second_least << kLastSteps, larger, observer, pass);
  // Everything unseen, here and below the 128 bits, amounts to less than second_least.
  return {m * second.unpacked(), bit_length(larger / 2 + second_least / 2 + 1) + 1 + kLimbBits - up, true};
}

// The same by divisions of all 128 bits. They are slower, but settle a first quotient of more than 30 bits,
// which a run on words cannot.
template <QuotientObserver Observer>
[[gnu::noinline]] LehmerStep wide_lehmer_matrix(Wide a, Wide b, unsigned least_bits, Observer& observer) {
  WordMatrix m{1, 0, 0, 1};
  const auto divide = [&](Side side, Wide& x, Wide y, Limb& upper, Limb by_upper, Limb& lower,
                          Limb by_lower) {
    // The top 63 bits of y, rounded up, give the quotient or nearly all of it, and give 0 only if x - y <
    // 2^65. As y >= 2^66, at least four bits are dropped, so the quotient fits a limb.
    const unsigned dropped = bit_length(high(y)) + 1;
    const Limb q = divide_wide(x >> dropped, low(y >> dropped) + 1).quotient;
    if (q == 0 || (x - q * y) >> least_bits == 0) return false;
    x -= q * y;
    upper += q * by_upper;
    lower += q * by_lower;
    observer.update(side, q);
    return true;
  };
  if (std::min(a, b) >> least_bits != 0) {
    while (a > b ? divide(Side::a, a, b, m.m01, m.m00, m.m11, m.m10)
                 : divide(Side::b, b, a, m.m10, m.m11, m.m00, m.m01)) {
    }
  }
  // The bits below the 128 change the results by less than 2^64.
  return {m, bit_length(high(a | b) / 2 + 1) + 1 + kLimbBits, (m.m01 | m.m10) != 0};
}

JACOBI_BACKEND_END
