// A run: steps of the binary algorithm on one-word stand-ins for two long odd numbers, gathered in a matrix.
// Needs a backend's word operations. docs/internals/binary.md proves the bounds.
//
// A stand-in, or summary, is a number's top 20 bits over its low 44. The low bits say how far each step
// shifts. The top bits only guess which number is the smaller, and the guesses are checked afterwards.
#pragma once

#include "base/opaque.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

inline constexpr unsigned kLowBits = 44;

// A run has a fixed number of steps, and so no branch to mispredict. This many shift by 32 bits on average,
// and one run in twenty shifts by more than its low bits allow.
inline constexpr unsigned kRunSteps = 16;

// The last step needs three right bits of b, and shifts at least once.
inline constexpr unsigned kMostShifts = kLowBits - 2;

JACOBI_INLINE Limb summary(Limb top, Limb bottom) {
  constexpr Limb kLowMask = (Limb{1} << kLowBits) - 1;
  return opaque(top & ~kLowMask) | opaque(bottom & kLowMask);
}

struct Summaries {
  Limb a;
  Limb b;
};

// What some steps have done to a pair. They only subtract, so the signs in their matrix form a chequerboard:
//
//   2^shifts (new a) = m00 a - m01 b   and   2^shifts (new b) = m11 b - m10 a,
//
// both negated if the numbers have been exchanged an odd number of times.
struct BinarySteps {
  WordMatrix matrix;
  Limb shifts;
  Limb exchanged;  // all ones after an odd number of exchanges, otherwise 0
};

struct Run {
  Limb a;
  Limb b;
  // Each row of the matrix is packed in one word, 32 bits an entry.
  Limb a_row = 1;
  Limb b_row = Limb{1} << 32;
  Limb shifts = 0;

  // Takes the steps from one index up to another, and shows each to the trail.
  template <unsigned kFrom, unsigned kTo, class Trail>
  JACOBI_INLINE void steps(Trail& trail) {
    JACOBI_UNROLL
    for (unsigned i = kFrom; i < kTo; ++i) {
      const Limb old_b = b;
      const Limb twos = binary_step(a, b, a_row, b_row, shifts);
      trail.note(i, twos, old_b, b);
    }
  }

  // Whether the low bits have lasted, and the entries fit their halves. An entry times a new summary is at
  // most an old one.
  JACOBI_INLINE bool fits() const { return shifts <= kMostShifts && std::min(a, b) >> 32 != 0; }

  JACOBI_INLINE WordMatrix matrix() const {
    return {static_cast<std::uint32_t>(a_row), a_row >> 32, static_cast<std::uint32_t>(b_row), b_row >> 32};
  }

  // Takes only as many steps as fit. That takes a pair with a long common factor right to its end.
  template <class Trail>
  JACOBI_INLINE void steps_that_fit(Trail& trail) {
    trail.forget_from(0);
    for (unsigned i = 0; i < kRunSteps; ++i) {
      Run next = copy();
      const Limb twos = binary_step(next.a, next.b, next.a_row, next.b_row, next.shifts);
      if (!next.fits()) break;
      trail.note(i, twos, b, next.b);
      *this = next;
    }
  }

  // A copy that is made member by member. gcc would copy the whole through memory, and stall on reading it
  // back.
  JACOBI_INLINE Run copy() const { return {a, b, a_row, b_row, shifts}; }
};

// What the whole numbers add to their summaries, when both are below 2^length.
struct Ends {
  static constexpr unsigned kTopBits = 62;
  static constexpr Limb kTopError = Limb{1} << 20;

  // The numbers over 2^(length - kTopBits), wrong by less than kTopError.
  Limb a_top;
  Limb b_top;
  // The numbers over 2^kLowBits, modulo 2^56 at least.
  Limb a_middle;
  Limb b_middle;
};

// A run's effect on the whole numbers, found from their Ends alone. So the next run can start before the
// matrix has been applied to them.
struct Outcome {
  BinarySteps steps;
  WordMatrix scaled;  // the matrix times 2^(64 - shifts)
  Limb a_low;         // the new numbers, modulo 2^58 at least
  Limb b_low;
  Summaries next;
  size_t length;  // the new numbers are below 2^length
  bool is_sure;   // if not, the run must be thrown away, and all the rest means nothing

  JACOBI_INLINE Outcome(const Run& run, const Summaries& start, const Ends& ends, size_t old_length) {
    const WordMatrix m = run.matrix();
    const unsigned up = (0 - run.shifts) % kLimbBits;
    scaled = {m.m00 << up, m.m01 << up, m.m10 << up, m.m11 << up};

    // The new tops, at the old scale. The sign of either tells whether the numbers were exchanged.
    Limb a_top = wide_product(scaled.m00, ends.a_top).high - wide_product(scaled.m01, ends.b_top).high;
    Limb b_top = wide_product(scaled.m11, ends.b_top).high - wide_product(scaled.m10, ends.a_top).high;
    const Limb exchanged = static_cast<Limb>(static_cast<std::int64_t>(a_top) >> (kLimbBits - 1));
    a_top ^= exchanged;
    b_top ^= exchanged;
    steps = {m, run.shifts, exchanged};

    // A number is its summary plus a multiple of 2^kLowBits, and the run has dealt with the summary.
    const Limb a_rest = ends.a_middle - (start.a >> kLowBits);
    const Limb b_rest = ends.b_middle - (start.b >> kLowBits);
    const unsigned room = (kLowBits - run.shifts) % kLimbBits;
    a_low = opaque(run.a - exchanged) + (((m.m00 * a_rest - m.m01 * b_rest) << room) ^ exchanged);
    b_low = opaque(run.b - exchanged) + (((m.m11 * b_rest - m.m10 * a_rest) << room) ^ exchanged);

    const unsigned zeros = count_leading_zeros((a_top | b_top) + Ends::kTopError) % kLimbBits;
    next = {summary(a_top << zeros, a_low), summary(b_top << zeros, b_low)};
    length = old_length + (kLimbBits - Ends::kTopBits) - zeros;

    // The passes need rows that sum to at most half of 2^shifts. The new tops are then wrong by less than
    // kTopError, and if they exceed that, both numbers are still positive. Then every guess was right, since
    // the inverse of the matrix has no negative entry. A run of no steps is not scaled, so its tops are zero,
    // and it is never sure.
    const Limb doubts = (scaled.m00 + scaled.m01 - 1) | (scaled.m10 + scaled.m11 - 1) |
                        (a_top - Ends::kTopError) | (b_top - Ends::kTopError);
    is_sure = run.fits() && static_cast<std::int64_t>(doubts) >= 0;
  }
};

JACOBI_BACKEND_END
