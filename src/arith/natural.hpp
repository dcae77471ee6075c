// Linear-time operations on natural numbers. A result may be the same span as an operand.
#pragma once

#include <algorithm>
#include <cstring>

#include "base/carry.hpp"
#include "base/span.hpp"

namespace jacobi {

inline constexpr Limb kOneLimb = 1;
inline constexpr ConstLimbs kOne(&kOneLimb, 1);

inline void set_zero(Limbs r) {
  for (Limb& limb : r) limb = 0;
}

inline constexpr size_t kLongestMove = 256;
void move_in_pieces(Limb* r, ConstLimbs a);

// r = a, with zeros above. They may overlap.
inline void copy_padded(Limbs r, ConstLimbs a) {
  JACOBI_ASSERT(a.size() <= r.size());
  if (a.size() > kLongestMove) {
    move_in_pieces(r.data(), a);
  } else if (!a.empty() && r.data() != a.data()) {
    std::memmove(r.data(), a.data(), a.size() * sizeof(Limb));
  }
  set_zero(r.from(a.size()));
}

// r += x and r -= x. Each returns what is carried or borrowed out.
Limb increment(Limbs r, Limb x);
Limb decrement(Limbs r, Limb x);

// r = a + b and r = a - b, where r is as long as a, and b no longer. Each returns the carry or the borrow.
Limb add(Limbs r, ConstLimbs a, ConstLimbs b);
Limb subtract(Limbs r, ConstLimbs a, ConstLimbs b);

// r = r m + x, which must fit.
inline void multiply_by_word(Limbs r, Limb m, Limb x) {
  for (Limb& limb : r) {
    const TwoLimbs sum = wide_product(limb, m) + x;
    limb = sum.low;
    x = sum.high;
  }
  JACOBI_ASSERT(x == 0);
}

// r += x, which returns the carry, and r = -r, modulo B^size for the size of r.
SignedWide add_signed(Limbs r, SignedWide x);
void negate(Limbs r);

// Negative, zero or positive as a < b, a = b or a > b. The sizes may differ.
int compare_limbs(ConstLimbs a, ConstLimbs b);
inline int compare(ConstLimbs a, ConstLimbs b) {
  if (a.size() != b.size() || a.empty() || a.back() == b.back()) return compare_limbs(a, b);
  return a.back() < b.back() ? -1 : 1;
}

// r = a shifted by bits < 64, where r is as long as a, and not empty. shift_left returns the bits shifted
// out, and its r may also lie above a; that of shift_right may lie below.
Limb shift_left(Limbs r, ConstLimbs a, unsigned bits);
void shift_right(Limbs r, ConstLimbs a, unsigned bits);

inline size_t bit_length(ConstLimbs a) {
  a = a.trimmed();
  return a.empty() ? 0 : a.size() * kLimbBits - leading_zeros(a.back());
}

// These two need a != 0.
JACOBI_INLINE ConstLimbs without_zero_limbs(ConstLimbs a) {
  if (a[0] != 0) return a;
  while (a.size() > 4 && (a[0] | a[1] | a[2] | a[3]) == 0) a = a.from(4);
  while (a[0] == 0) a = a.from(1);
  return a;
}

inline size_t trailing_zeros(ConstLimbs a) {
  const ConstLimbs rest = without_zero_limbs(a);
  return (a.size() - rest.size()) * kLimbBits + trailing_zeros(rest[0]);
}

// The low limb of a / 2^bit, for a bit within a.
inline Limb limb_at(ConstLimbs a, size_t bit) {
  const size_t i = bit / kLimbBits;
  return funnel_right(i + 1 < a.size() ? a[i + 1] : 0, a[i], bit % kLimbBits);
}

// The value of one limb or two.
inline Wide wide_of(ConstLimbs a) { return join(a.size() == 2 ? a[1] : 0, a[0]); }

// Stores x, which is not zero, at the start of r. Returns those one or two limbs.
inline Limbs assign(Limbs r, Wide x) {
  r[0] = low(x);
  if (high(x) == 0) return r.first(1);
  r[1] = high(x);
  return r.first(2);
}

// Stores a * 2^bits at the start of r, which may be where a is. Returns those limbs. a is trimmed and not
// zero.
Limbs shift_up(Limbs r, ConstLimbs a, size_t bits);

// r = a / 2^bits, rounded down, for a bit within a. r is long enough for the value, and starts no higher than
// a if they overlap. Returns r.
Limbs shift_down(Limbs r, ConstLimbs a, size_t bits);

// r = r mod 2^bits, for bits > 0 that r can hold.
void keep_low_bits(Limbs r, size_t bits);

// For numbers that are trimmed and not zero.
inline bool are_equal(ConstLimbs a, ConstLimbs b) {
  return a.size() == b.size() && a.back() == b.back() && std::equal(a.begin(), a.end(), b.begin());
}

inline bool is_below(ConstLimbs a, ConstLimbs b) {
  if (a.size() != b.size()) return a.size() < b.size();
  return compare(a, b) < 0;
}

inline bool is_one(ConstLimbs a) {
  a = a.trimmed();
  return a.size() == 1 && a[0] == 1;
}

}  // namespace jacobi
