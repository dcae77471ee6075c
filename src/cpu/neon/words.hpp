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

JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b, Move c, Move d) {
  asm("cmp %4, %5\n"
      "csel %0, %6, %10, lo\n"
      "csel %1, %7, %11, lo\n"
      "csel %2, %8, %12, lo\n"
      "csel %3, %9, %13, lo"
      : "=&r"(a.destination), "=&r"(b.destination), "=&r"(c.destination), "=&r"(d.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source), "r"(c.source), "r"(d.source), "r"(a.destination),
        "r"(b.destination), "r"(c.destination), "r"(d.destination)
      : "cc");
}

JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b, Move c, Move d, Move e) {
  asm("cmp %5, %6\n"
      "csel %0, %7, %12, lo\n"
      "csel %1, %8, %13, lo\n"
      "csel %2, %9, %14, lo\n"
      "csel %3, %10, %15, lo\n"
      "csel %4, %11, %16, lo"
      : "=&r"(a.destination), "=&r"(b.destination), "=&r"(c.destination), "=&r"(d.destination),
        "=&r"(e.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source), "r"(c.source), "r"(d.source), "r"(e.source),
        "r"(a.destination), "r"(b.destination), "r"(c.destination), "r"(d.destination), "r"(e.destination)
      : "cc");
}

JACOBI_BACKEND_END
