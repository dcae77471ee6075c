// Operations on words and rows of limbs, in plain C++.
#pragma once

#include <algorithm>

#include "base/opaque.hpp"
#include "base/word_matrix.hpp"
#include "cpu/portable/target.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Limb count_twos(Limb x) { return trailing_zeros(x | Limb{1} << (kLimbBits - 1)); }
JACOBI_INLINE unsigned count_leading_zeros(Limb x) { return leading_zeros(x | 1); }

struct Move {
  Limb& destination;
  Limb source;
};

template <class... Moves>
JACOBI_INLINE void move_if_below(Limb x, Limb y, Moves... moves) {
  const Limb mask = 0 - static_cast<Limb>(x < y);
  ((moves.destination ^= (moves.destination ^ moves.source) & mask), ...);
}

// The low limbs differ, so negating the difference carries nothing into its high limb.
JACOBI_INLINE Limb binary_step(TwoLimbs& a, TwoLimbs& b) {
  const Limb twos = trailing_zeros(a.low - b.low);
  const Limb mask = opaque(0 - Limb{join(a.high, a.low) < join(b.high, b.low)});
  const TwoLimbs difference(a.high - b.high - (a.low < b.low ? 1 : 0), a.low - b.low);
  const TwoLimbs distance(difference.high ^ mask, (difference.low ^ mask) - mask);
  b = {std::min(opaque(a.high), b.high), b.low + (difference.low & mask)};
  a = {distance.high >> twos, distance.low >> twos | distance.high << (0 - twos) % kLimbBits};
  return 2 * twos - mask;
}

// The low limb of u x + v y + carry. The high one is left in carry.
JACOBI_INLINE Limb add_products(Limb u, Limb x, Limb v, Limb y, Limb& carry) {
  const TwoLimbs first = wide_product(u, x) + carry;
  const TwoLimbs sum = join(first.high, first.low) + Wide{v} * y;
  carry = sum.high;
  return sum.low;
}

JACOBI_INLINE void multiply_limb(const WordMatrix& m, Limb x, Limb y, Limb& new_x, Limb& new_y, Limb& x_carry,
                                 Limb& y_carry) {
  new_x = add_products(m.m00, x, m.m10, y, x_carry);
  new_y = add_products(m.m01, x, m.m11, y, y_carry);
}

inline Limb add_multiple(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry) {
  for (size_t i = 0; i < n; ++i) {
    const TwoLimbs sum = wide_product(a[i], m) + x[i] + carry;
    r[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

// With B = 2^64, -a is ~a + 1 - B^n. So this adds ~a m + m, and owes m at the top.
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
