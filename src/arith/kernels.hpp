// The inner loops of schoolbook arithmetic, which each backend supplies.
#pragma once

#include "base/span.hpp"

namespace jacobi {

// The longest factors of a schoolbook product.
inline constexpr size_t kSchoolbookLong = 384;
inline constexpr size_t kSchoolbookShort = 192;

// The limbs of quotient that a long Hensel division finds for each product.
inline constexpr size_t kHenselBlock = 16;

struct ArithKernels {
  // r = x + a m + carry over n limbs. Returns the limb carried out. r may be x, or lie below it.
  Limb (*add_multiple)(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry);
  // As divide() in arith/divide.hpp, a limb of the quotient at a time.
  void (*long_division)(Limbs quotient, Limbs dividend, ConstLimbs divisor);
  // Returns the remainder. The quotient is as long as the dividend, which is not empty, and lies apart from
  // it.
  Limb (*divide_by_word)(Limbs quotient, ConstLimbs dividend, Limb divisor);
  // product = a b, where 1 <= b.size() <= a.size(), within the limits above.
  void (*schoolbook)(Limbs product, ConstLimbs a, ConstLimbs b);
  // Adds the multiple q m that clears w's `count` lowest limbs, and leaves q in their place. The sum is cut
  // to w's size, which is at most count + m.size(). m is odd, and no longer than a schoolbook product allows.
  // The space has kHenselBlock limbs more than m.
  void (*hensel_division)(Limbs w, size_t count, ConstLimbs m, Limbs space);
};

}  // namespace jacobi
