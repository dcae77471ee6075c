// Arithmetic modulo a transform prime, one residue at a time, by Montgomery's products.
#pragma once

#include <algorithm>

#include "arith/ntt/primes.hpp"
#include "cpu/portable/target.hpp"

JACOBI_BACKEND_BEGIN

using Vector = Limb;
inline constexpr size_t kLanes = 1;

JACOBI_INLINE Vector load(const Limb* from) { return *from; }
JACOBI_INLINE void store(Limb* to, Vector x) { *to = x; }

JACOBI_INLINE Vector load_first(const Limb* /*from*/, size_t /*count*/) { return 0; }

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  return *from;
}

template <size_t kBlocks>
JACOBI_INLINE void zip(Vector& /*x*/, Vector& /*y*/) {}
template <size_t kBlocks>
JACOBI_INLINE void unzip(Vector& /*x*/, Vector& /*y*/) {}

// Tight is at most 2p, and loose is any word. A forward butterfly adds at most 2p, and the 27 levels of the
// longest transform stay far below 2^64, so it never needs to tighten.
class Field {
 public:
  static constexpr unsigned kRadixBits = 64;

  struct Factor {
    Limb value;
    Limb over_p;  // value / p mod 2^64
  };

  static constexpr Limb encode(Limb residue, const Prime& /*prime*/) { return residue; }

  JACOBI_INLINE explicit Field(const Prime& prime)
      : p_(prime.value), inverse_(inverse_mod_radix(p_)), excess_(prime.excess()) {}

  // The bits from 50 up count multiples of 2^50, which is the prime's excess modulo p.
  JACOBI_INLINE Vector from_limbs(Vector limbs) const {
    return limbs % (Limb{1} << kPrimeBits) + (limbs >> kPrimeBits) * excess_;
  }
  JACOBI_INLINE Vector sum_of_limbs(Vector x, Vector y) const { return from_limbs(x) + from_limbs(y); }
  JACOBI_INLINE Vector difference_of_limbs(Vector x, Vector y) const {
    return from_limbs(x) + negate(from_limbs(y));
  }

  JACOBI_INLINE Vector tighten(Vector x) const { return from_limbs(x); }
  JACOBI_INLINE Vector normalize(Vector x) const { return canonical(x); }
  JACOBI_INLINE Vector canonical(Vector x) const { return std::min(x, x - p_); }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) { store(to, x); }
  JACOBI_INLINE static Vector load_integers(const Limb* from) { return load(from); }

  JACOBI_INLINE Factor factor(Vector w) const { return {w, w * inverse_}; }

  // Subtracts from x w the multiple of p that has the same low word, which leaves the difference of the high
  // words. Both of those are below p.
  JACOBI_INLINE Vector multiply(Vector x, const Factor& w) const {
    return high(Wide{x} * w.value) + p_ - high(Wide{x * w.over_p} * p_);
  }

  JACOBI_INLINE static Vector loose_sum(Vector x, Vector y) { return x + y; }
  JACOBI_INLINE Vector add(Vector x, Vector y, Reduce /*when*/ = Reduce::now) const {
    return below_2p(x + y);
  }
  JACOBI_INLINE Vector negate(Vector x) const { return 2 * p_ - x; }

  JACOBI_INLINE Vector dot(Vector u, Vector x, Vector v, Vector y) const {
    const Wide sum = Wide{u} * x + Wide{v} * y;
    return high(sum) + p_ - high(Wide{low(sum) * inverse_} * p_);
  }

  JACOBI_INLINE void forward_butterfly(Vector& x, Vector& y, const Factor& w, Reduce /*when*/) const {
    const Vector t = multiply(y, w);
    y = x + 2 * p_ - t;
    x += t;
  }

  JACOBI_INLINE void inverse_butterfly(Vector& x, Vector& y, const Factor& w, Reduce /*when*/) const {
    const Vector difference = x + 2 * p_ - y;
    x = add(x, y);
    y = multiply(difference, w);
  }

 private:
  JACOBI_INLINE Vector below_2p(Vector x) const { return std::min(x, x - 2 * p_); }

  Limb p_;
  Limb inverse_;
  Limb excess_;
};

inline constexpr size_t kGroup = 4;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_BACKEND_END
