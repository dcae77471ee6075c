// The binary algorithm on a few limbs: steps on one-word summaries, gathered in a matrix that is applied
// once.
#pragma once

#include "binary/signed_pass-inl.hpp"
#include "binary/words-inl.hpp"

JACOBI_BACKEND_BEGIN

// A summary is a number's top 31 bits over its low 32. After 29 shifts three low bits are still right, which
// is what (2|b) needs, so a run may make 30. Its matrix then has rows of absolute sum at most 2^30.
inline constexpr unsigned kShiftsPerRun = 30;
inline constexpr Limb kLowHalf = 0xffffffff;

// A summary differs from its number, scaled, by less than 2^33, and a step, which at least halves a
// difference, keeps it so. Summaries that are 2^34 apart therefore order their numbers.
inline constexpr Limb kSafeDistance = Limb{1} << 34;

// What a run knows of a number: its top 63 bits, at the scale of the pair, and its lowest bits.
struct Ends {
  Limb top;
  Limb bottom;

  JACOBI_INLINE Limb summary() const { return (top & ~kLowHalf) | (bottom & kLowHalf); }
};

struct BinaryRun {
  SignedWordMatrix matrix;  // 2^30 (new pair) = matrix (old pair)
  Limb a;                   // the summaries at the end
  Limb b;
  Sign sign;
  bool sure;  // whether every comparison was safe
};

// A row is two signed halves of one word.
JACOBI_INLINE std::int64_t first_of(Limb row) { return static_cast<std::int32_t>(row); }
JACOBI_INLINE std::int64_t second_of(Limb row) {
  return static_cast<std::int64_t>(row + (Limb{1} << 31)) >> 32;
}

// The smaller summary never grows, and is at most each difference taken. So one test at the end covers all.
JACOBI_INLINE BinaryRun binary_run(Limb a, Limb b) {
  Limb a_row = 1;
  Limb b_row = Limb{1} << 32;
  SignBits bits;
  Limb left = kShiftsPerRun;
  for (Limb twos = count_twos(a); twos < left;) {
    left -= twos;
    const Limb odd = a >> twos;
    b_row <<= twos;
    bits.take_twos(twos, b);
    a = odd - b;
    twos = count_twos(a);
    const Limb odd_row = a_row;
    a_row = odd_row - b_row;
    move_if_below(odd, b, Move{a, b - odd}, Move{a_row, b_row - odd_row},
                  Move{bits.swaps, bits.swaps_after_swapping(odd, b)}, Move{b_row, odd_row}, Move{b, odd});
  }
  b_row <<= left;
  bits.take_twos(left, b);
  return {{first_of(a_row), second_of(a_row), first_of(b_row), second_of(b_row)},
          a >> left,
          b,
          bits.sign(),
          std::min(a, b) >= kSafeDistance};
}

// The ends of (u a + v b) / 2^30, whose summary the run left. The top is off by less than 2, and 34 low bits
// are right. The summary is put right by how the first summaries differed from the tops.
JACOBI_INLINE Ends ends_after(std::int64_t u, std::int64_t v, const Ends& a, const Ends& b, Limb summary) {
  const auto a_gap = static_cast<std::int64_t>(a.top - a.summary());
  const auto b_gap = static_cast<std::int64_t>(b.top - b.summary());
  const std::int64_t top = static_cast<std::int64_t>(summary) + ((u * a_gap + v * b_gap) >> kShiftsPerRun);
  JACOBI_ASSERT(top > 0);  // a sure run leaves more than 2^33 / 2^30
  return {static_cast<Limb>(top),
          (static_cast<Limb>(u) * a.bottom + static_cast<Limb>(v) * b.bottom) >> kShiftsPerRun};
}

// Two runs and one pass. Returns false, having changed nothing, if the first run is not sure.
JACOBI_INLINE bool binary_round(Limbs a, Limbs b, Sign& sign) {
  const size_t last = a.size() - 1;
  const unsigned shift = leading_zeros(a[last] | b[last]);
  const Ends a_ends{funnel_left(a[last], a[last - 1], shift) >> 1, a[0]};
  const Ends b_ends{funnel_left(b[last], b[last - 1], shift) >> 1, b[0]};
  const BinaryRun first = binary_run(a_ends.summary(), b_ends.summary());
  if (!first.sure) return false;

  Ends a_next = ends_after(first.matrix.m00, first.matrix.m01, a_ends, b_ends, first.a);
  Ends b_next = ends_after(first.matrix.m10, first.matrix.m11, a_ends, b_ends, first.b);
  // b is above 2^33, so this scales by at most 2^29, and the tops' error stays far below 2^32.
  const unsigned scale = leading_zeros(a_next.top | b_next.top) - 1;
  JACOBI_ASSERT(scale <= 29);
  a_next.top <<= scale;
  b_next.top <<= scale;
  BinaryRun second = binary_run(a_next.summary(), b_next.summary());
  if (!second.sure) [[unlikely]] {
    second.matrix = {1 << kShiftsPerRun, 0, 0, 1 << kShiftsPerRun};
    second.sign = Sign::plus;
  }
  sign *= first.sign * second.sign;
  apply_and_shift<2 * kShiftsPerRun>(second.matrix * first.matrix, a, b);
  return true;
}

// Rounds until two limbs are left, or an exact step is needed, or would gain more: with a whole limb of twos.
inline Sign binary_rounds(Pair& shared, Sign sign) {
  Pair pair = shared;
  while (pair.size() > 2 && pair.a()[0] != 0 && binary_round(pair.a(), pair.b(), sign)) pair.trim();
  shared = pair;
  return sign;
}

JACOBI_BACKEND_END
