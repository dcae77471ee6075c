// Sums of multiples of long numbers, a limb at a time. The numbers are in two's complement.
#pragma once

#include "secret/masks.hpp"

namespace jacobi::secret {

// A signed word k, in the form that multiplies unsigned limbs: k x = magnitude (x ^ sign) + excess(), where
// the xor is with every limb of x. That is so because -x = ~x + 1.
struct Factor {
  Limb sign = 0;  // a mask
  Limb magnitude = 0;

  JACOBI_INLINE void set(Limb k) {
    sign = mask_if_negative(k);
    magnitude = (k ^ sign) - sign;
  }
  JACOBI_INLINE Limb excess() const { return magnitude & sign; }
};

// What has been added at one limb's place, with the carry from below. It must fit two limbs. On x86-64 the
// additions are assembly, since gcc moves such sums through the stack, and may branch on a carry.
class Sum {
 public:
  JACOBI_INLINE explicit Sum(Limb start) : low_(start) {}

  JACOBI_INLINE Limb limb() const { return low_; }

  // Returns the limb, and moves on to the next place.
  JACOBI_INLINE Limb take_limb() {
    const Limb taken = low_;
    low_ = high_;
    high_ = 0;
    return taken;
  }

  JACOBI_INLINE void drop_zero_limb() {
    JACOBI_ASSERT(low_ == 0);
    take_limb();
  }

  // The last place's limb and its carry. The barrier keeps gcc from gathering them in a vector first.
  JACOBI_INLINE void store_both(Limbs last) const {
    last[0] = low_;
    asm("" : "+m"(last[0]));
    last[1] = high_;
  }

  JACOBI_INLINE void add(Limb x) { add(0, x); }
  JACOBI_INLINE void add_signed(Limb x) { add(mask_if_negative(x), x); }

  JACOBI_INLINE void add_product(Limb k, Limb x) {
    const Wide product = Wide{x} * k;
    add(high(product), low(product));
  }

  // The term of k x for a limb of x below its top.
  JACOBI_INLINE void add_term(const Factor& k, Limb x) {
    [[maybe_unused]] const Limb before = high_;
#ifdef __x86_64__  // the factor stays in memory, since a pass has too few registers for its six
    Limb upper = 0;
    asm("xor %2, %0\n mulq %3" : "+&a"(x), "=d"(upper) : "m"(k.sign), "m"(k.magnitude) : "cc");
    add(upper, x);
#else
    add_product(k.magnitude, x ^ k.sign);
#endif
    JACOBI_ASSERT(high_ >= before);
  }

  // Those of u x + v y.
  JACOBI_INLINE void add_terms(const Factor& u, Limb x, const Factor& v, Limb y) {
    add_term(u, x);
    add_term(v, y);
  }

  // The same for the top limbs, which are signed, as the sum then is. Needs |u|, |v| < 2^63.
  JACOBI_INLINE void add_top_terms(const Factor& u, Limb x, const Factor& v, Limb y) {
    add_signed_product(u.magnitude, x ^ u.sign);
    add_signed_product(v.magnitude, y ^ v.sign);
  }

 private:
  JACOBI_INLINE void add_signed_product(std::int64_t k, std::int64_t x) {
    const SignedWide product = SignedWide{x} * k;
    add(high(product), low(product));
  }

  JACOBI_INLINE void add(Limb upper, Limb lower) {
#ifdef __x86_64__
    asm("add %3, %1\n adc %2, %0" : "+r"(high_), "+&r"(low_) : "re"(upper), "re"(lower) : "cc");
#else
    const Wide sum = join(high_, low_) + join(upper, lower);
    low_ = low(sum);
    high_ = high(sum);
#endif
  }

  Limb low_;
  Limb high_ = 0;
};

}  // namespace jacobi::secret
