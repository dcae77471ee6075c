// subtract_smaller() of cpu/contract-inl.hpp, for the backends that have no assembly for it.
// Needs count_twos(), and move_if_below() with up to five moves.
#pragma once

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Limb subtract_smaller(Limb& a, Limb& b, Limb& swaps) {
  const Limb twos = count_twos(a - b);
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{swaps, swaps ^ (a & b)}, Move{b, a});
  a = distance;
  return twos;
}

JACOBI_INLINE Limb subtract_smaller(Limb& a, Limb& b, Limb& swaps, Limb& a_row, Limb& b_row) {
  const Limb twos = count_twos(a - b);
  const Limb sum = a_row + b_row;
  Limb distance = a - b;
  move_if_below(a, b, Move{distance, b - a}, Move{swaps, swaps ^ (a & b)}, Move{b, a}, Move{b_row, a_row});
  a = distance;
  a_row = sum;
  return twos;
}

JACOBI_BACKEND_END
