// Euclid's algorithm with a record, on a few limbs and right to the end. Digits would not repay their
// conversions here, so the passes are on limbs. Needs a backend's word operations.
#pragma once

#include "euclid/lehmer_steps-inl.hpp"
#include "euclid/limb_pair-inl.hpp"

JACOBI_BACKEND_BEGIN

// A column of word_euclid()'s matrix sums to at most a + b. A pass can take that if both are below
// 2^kExactBits.
inline constexpr unsigned kExactBits = 63;

// Takes whole quotients from a and b, for as long as both are at least `least` >= 1. As word_run() does, it
// takes a following quotient 1 along.
template <bool kSmallQuotients>
JACOBI_INLINE WordMatrix word_euclid(Limb& a, Limb& b, Limb least) {
  Limb x = a;  // the larger
  Limb y = b;
  Limb a_is_larger = 1;
  move_if_below(a, b, Move{x, b}, Move{y, a}, Move{a_is_larger, 0});
  Limb x_column[2] = {a_is_larger, 1 - a_is_larger};
  Limb y_column[2] = {1 - a_is_larger, a_is_larger};
  while (y >= std::max<Limb>(least, 2)) {
    const Limb most_alone = std::max(y / 2, least - 1);
    const auto [q, r] = divide_words<kSmallQuotients>(x, y);
    x = y;
    y = r;
    move_if_below(most_alone, r, Move{y, x - r}, Move{x, r});
    JACOBI_UNROLL
    for (size_t row = 0; row < 2; ++row) {
      const Limb entry = y_column[row] + q * x_column[row];
      y_column[row] = x_column[row];
      x_column[row] = entry;
      move_if_below(most_alone, r, Move{x_column[row], y_column[row] + entry}, Move{y_column[row], entry});
    }
  }
  // The last quotient by 1 needs no division.
  const Limb by_one = x & (0 - static_cast<Limb>((y == 1) & (least == 1)));
  x -= by_one;
  y_column[0] += by_one * x_column[0];
  y_column[1] += by_one * x_column[1];
  // The columns have the determinant 1 if x is a, and otherwise -1.
  const Limb x_is_b = (x_column[0] * y_column[1] - y_column[0] * x_column[1]) / 2 % 2;
  a = x;
  b = y;
  WordMatrix m{x_column[0], y_column[0], x_column[1], y_column[1]};
  move_if_below(0, x_is_b, Move{a, y}, Move{b, x});
  move_if_below(0, x_is_b, Move{m.m00, y_column[0]}, Move{m.m01, x_column[0]});
  move_if_below(0, x_is_b, Move{m.m10, y_column[1]}, Move{m.m11, x_column[1]});
  return m;
}

// A run on the top words of a pair of one limb or two, which leaves both at 2^floor or more. It is the
// identity if they settle no quotient.
template <bool kSmallQuotients>
JACOBI_INLINE PackedMatrix top_word_run(Wide a, Wide b, size_t floor) {
  const Limb tops = high(a | b);
  const unsigned dropped = tops == 0 ? 0 : bit_length(tops);
  // What the run does not see changes its results by less than kUnseen, in units of 2^dropped.
  const size_t floor_bit = std::max<size_t>(floor, dropped) - dropped;
  if (floor_bit + 1 >= kLimbBits) return {};
  const Limb least = kUnseen + (Limb{1} << floor_bit);
  NoObserver nobody;
  NoPass no_pass;
  Limb larger = 0;
  return word_run<kSmallQuotients>(low(a >> dropped), low(b >> dropped), least,
                                   floor_bit == 0 ? least << kLastSteps : least, larger, nobody, no_pass);
}

// Steps on such a pair while both are at 2^floor or more, as they are at first: runs on the top words, a
// division where those settle nothing, and at last word_euclid(). It stops early at equal numbers, or at a
// quotient that is too large for a pass.
template <bool kSmallQuotients, class Record>
JACOBI_INLINE void word_steps(Wide& a, Wide& b, size_t floor, Record& record) {
  while ((a | b) >> kExactBits != 0) {
    const PackedMatrix run = top_word_run<kSmallQuotients>(a, b, floor);
    WordMatrix m = run.unpacked();
    if (run.is_identity()) {
      const Wide q = std::max(a, b) / std::min(a, b);
      if (a == b || q >> kExactBits != 0) return;
      (a > b ? m.m01 : m.m10) = low(q);
    }
    const Wide next_a = difference_of_products(m.m11, a, m.m01, b);
    b = difference_of_products(m.m00, b, m.m10, a);
    a = next_a;
    record.multiply(m);
    JACOBI_ASSERT(run.is_identity() || std::min(a, b) >> floor != 0);
    if (std::min(a, b) >> floor == 0) return;
  }
  if (a == b) return;
  Limb x = low(a);
  Limb y = low(b);
  record.multiply(word_euclid<kSmallQuotients>(x, y, Limb{1} << floor));
  a = x;
  b = y;
}

// The last quotients of a partial GCD, which take a number down to the bound or below. The pair has more than
// 128 bits, and at most kLehmerSlack more than the bound. So its top 63 bits give a matrix whose entries are
// below 2^25, and the lower bits change no result by as much as kDoubt. It takes no step if that leaves a
// doubt.
template <bool kSmallQuotients, class Record>
JACOBI_INLINE void cross_bound(ShrinkingPair<LimbPair>& pair, ConstLimbs bound, Record& record) {
  constexpr Limb kDoubt = Limb{1} << (kLehmerSlack + 3);
  Limb a = high(pair.top_of_a()) / 2;
  Limb b = high(pair.top_of_b()) / 2;
  const WordMatrix m = word_euclid<kSmallQuotients>(a, b, limb_at(bound, pair.bits() - kExactBits) + kDoubt);
  JACOBI_ASSERT((m.m00 | m.m01 | m.m10 | m.m11) < kDoubt / 4);
  if (std::min(a, b) < kDoubt) return;
  pair.begin_inverse({m, 2 * kLimbBits, true});
  record.multiply(m);
}

template <bool kSmallQuotients, size_t kRows>
[[gnu::noinline]] void short_steps_with(Pair& pair, size_t floor, ConstLimbs bound, Matrix& matrix) {
  Scratch none({});
  NoObserver nobody;
  // The last step may leave a number below the floor, or zero, so all the bits count as surplus.
  GrowingRecord<LimbPair, kRows> record(matrix, pair.bits(), none);
  if (pair.size() > 2) {
    ShrinkingPair<LimbPair> shrinking(pair, none);
    take_steps<kSmallQuotients>(shrinking, floor, bound.empty() ? kLastSlack : kLehmerSlack, record, nobody);
    if (!bound.empty() && shrinking.bits() > 2 * kLimbBits && shrinking.bits() <= floor + kLehmerSlack)
      cross_bound<kSmallQuotients>(shrinking, bound, record);
    shrinking.write_back();
  }
  if (pair.size() <= 2 && pair.smaller_bits() > floor) {
    Wide a = wide_of(pair.a());
    Wide b = wide_of(pair.b());
    word_steps<kSmallQuotients>(a, b, floor, record);
    pair.a().back() = high(a);
    pair.b().back() = high(b);
    pair.a()[0] = low(a);
    pair.b()[0] = low(b);
    pair.trim();
  }
  matrix.measure(record.write_back());
}

// Takes steps while both numbers are at 2^floor or more, as they are at first. It may stop early, where the
// next quotient is large or the floor is near. If a bound is given, the floor is its length, and the steps go
// on for as long as both numbers are surely above it.
inline void short_steps(Pair& pair, size_t floor, ConstLimbs bound, Matrix& record, bool small_quotients) {
  const auto with_one_row = small_quotients ? short_steps_with<true, 1> : short_steps_with<false, 1>;
  const auto with_two_rows = small_quotients ? short_steps_with<true, 2> : short_steps_with<false, 2>;
  (record.rows() == 1 ? with_one_row : with_two_rows)(pair, floor, bound, record);
}

// All the steps from two words, a != b, until one is zero.
inline WordMatrix one_word_steps(Limb& a, Limb& b, bool small_quotients) {
  return small_quotients ? word_euclid<true>(a, b, 1) : word_euclid<false>(a, b, 1);
}

JACOBI_BACKEND_END
