// Operations on words and rows of limbs, in plain C++. These are the contracts; x86/words.hpp has the twins.
#pragma once

#include "base/word_matrix.hpp"
#include "cpu/portable/target.hpp"

JACOBI_BACKEND_BEGIN

// The trailing zeros of x, or at least 63 if x is zero.
JACOBI_INLINE Limb count_twos(Limb x) { return trailing_zeros(x | Limb{1} << (kLimbBits - 1)); }

struct Move {
  Limb& target;
  Limb source;
};

// If x < y, makes every move. Does not branch.
template <class... Moves>
JACOBI_INLINE void move_if_below(Limb x, Limb y, Moves... moves) {
  const Limb mask = 0 - static_cast<Limb>(x < y);
  ((moves.target ^= (moves.target ^ moves.source) & mask), ...);
}

// Replaces (a, b) by (|a - b|, min(a, b)), and makes every move if a was the smaller. Returns a - b modulo
// 2^64, which is ready sooner than the new a, and has the same twos. Does not branch.
template <class... Moves>
JACOBI_INLINE Limb subtract_smaller(Limb& a, Limb& b, Moves... moves) {
  const Limb difference = a - b;
  Limb distance = difference;
  move_if_below(a, b, Move{distance, b - a}, moves..., Move{b, a});
  a = distance;
  return difference;
}

// Returns the low limb of u x + v y + carry, and leaves the high one in carry. Needs u + v <= 2^64.
JACOBI_INLINE Limb add_products(Limb u, Limb x, Limb v, Limb y, Limb& carry) {
  const TwoLimbs sum = TwoLimbs(Wide{u} * x + Wide{v} * y) + carry;
  carry = sum.high;
  return sum.low;
}

// One limb of (x, y) = (x, y) m, as a row vector. Needs columns that sum to less than 2^64.
JACOBI_INLINE void multiply_limbs(Limb& x, Limb& y, const WordMatrix& m, Limb& x_carry, Limb& y_carry) {
  const Limb old_x = x;
  const Limb old_y = y;
  x = add_products(m.m00, old_x, m.m10, old_y, x_carry);
  y = add_products(m.m01, old_x, m.m11, old_y, y_carry);
}

// See ArithKernels::add_multiple.
inline Limb add_multiple(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry) {
  for (size_t i = 0; i < n; ++i) {
    const TwoLimbs sum = wide_product(a[i], m) + x[i] + carry;
    r[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

// r -= a m over n limbs. Returns the limb borrowed. -a is ~a + 1 - B^n.
inline Limb subtract_multiple(Limb* r, const Limb* a, size_t n, Limb m) {
  Limb carry = m;
  for (size_t i = 0; i < n; ++i) {
    const TwoLimbs sum = wide_product(~a[i], m) + r[i] + carry;
    r[i] = sum.low;
    carry = sum.high;
  }
  return m - carry;
}

JACOBI_BACKEND_END
