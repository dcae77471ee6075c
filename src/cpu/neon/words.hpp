// Operations on words and rows of limbs: the portable ones, but for the choices, which are csel.
#pragma once

#include "cpu/neon/target.hpp"

#include "binary/step.hpp"
#include "cpu/portable/words.hpp"

JACOBI_BACKEND_BEGIN

// Overload resolution prefers these to the portable template. They are assembly because compilers turn
// several choices on one comparison into a branch, which would be mispredicted half the time.
JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b) {
  asm("cmp %2, %3\n"
      "csel %0, %4, %6, lo\n"
      "csel %1, %5, %7, lo"
      : "=&r"(a.destination), "=&r"(b.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source), "r"(a.destination), "r"(b.destination)
      : "cc");
}

JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b, Move c) {
  asm("cmp %3, %4\n"
      "csel %0, %5, %8, lo\n"
      "csel %1, %6, %9, lo\n"
      "csel %2, %7, %10, lo"
      : "=&r"(a.destination), "=&r"(b.destination), "=&r"(c.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source), "r"(c.source), "r"(a.destination), "r"(b.destination),
        "r"(c.destination)
      : "cc");
}

JACOBI_INLINE BinaryStep subtract_smaller(Limb& a, Limb& b) {
  const Limb twos = count_twos(a - b);
  const Limb kind = 2 * twos + (a < b ? 1 : 0);
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{b, a});
  a = distance;
  return {twos, kind};
}

JACOBI_INLINE BinaryStep subtract_smaller(Limb& a, Limb& b, Limb& a_row, Limb& b_row) {
  const Limb twos = count_twos(a - b);
  const Limb kind = 2 * twos + (a < b ? 1 : 0);
  const Limb sum = a_row + b_row;
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{b, a}, Move{b_row, a_row});
  a = distance;
  a_row = sum;
  return {twos, kind};
}

JACOBI_INLINE BinaryStep subtract_smaller(TwoLimbs& a, TwoLimbs& b) {
  const Limb twos = count_twos(a.low - b.low);
  const TwoLimbs reversed = join(b.high, b.low) - join(a.high, a.low);
  TwoLimbs distance(0);
  TwoLimbs smaller(0);
  Limb kind = 0;
  asm("subs %[d0], %[a0], %[b0]\n"
      "sbcs %[d1], %[a1], %[b1]\n"
      "csel %[d0], %[r0], %[d0], lo\n"
      "csel %[d1], %[r1], %[d1], lo\n"
      "csel %[s0], %[a0], %[b0], lo\n"
      "csel %[s1], %[a1], %[b1], lo\n"
      "cinc %[kind], %[doubled], lo"
      : [d0] "=&r"(distance.low), [d1] "=&r"(distance.high), [s0] "=&r"(smaller.low),
        [s1] "=&r"(smaller.high), [kind] "=r"(kind)
      : [a0] "r"(a.low), [a1] "r"(a.high), [b0] "r"(b.low), [b1] "r"(b.high), [r0] "r"(reversed.low),
        [r1] "r"(reversed.high), [doubled] "r"(2 * twos)
      : "cc");
  a = distance;
  b = smaller;
  return {twos, kind};
}

JACOBI_BACKEND_END
