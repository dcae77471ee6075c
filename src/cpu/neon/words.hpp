// Operations on words and rows of limbs: the portable ones, but for the choices, which are csel.
#pragma once

#include "cpu/neon/target.hpp"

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

JACOBI_INLINE Limb binary_step(Limb& a, Limb& b) {
  const Limb twos = count_twos(a - b);
  const Limb kind = 2 * twos + (a < b ? 1 : 0);
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{b, a});
  a = distance >> twos;
  return kind;
}

JACOBI_INLINE Limb binary_step(Limb& a, Limb& b, Limb& a_row, Limb& b_row, Limb& shifts) {
  const Limb twos = count_twos(a - b);
  const Limb sum = a_row + b_row;
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{b, a}, Move{b_row, a_row});
  a = distance >> twos;
  a_row = sum;
  b_row <<= twos;
  shifts += twos;
  return twos;
}

JACOBI_BACKEND_END
