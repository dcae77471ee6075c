// Arithmetic modulo a transform prime, one residue at a time. This class has the contracts of every Field.
#pragma once

#include <algorithm>

#include "arith/ntt/primes.hpp"
#include "cpu/portable/target.hpp"

JACOBI_BACKEND_BEGIN

using Vector = Limb;
inline constexpr size_t kLanes = 1;

JACOBI_INLINE Vector load(const Limb* from) { return *from; }
JACOBI_INLINE void store(Limb* to, Vector x) { *to = x; }

// count < kLanes words, with zeros above.
JACOBI_INLINE Vector load_first(const Limb* /*from*/, size_t /*count*/) { return 0; }

// kCount consecutive words, each in all the lanes where zip<kCount>() puts the block of that number.
template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  return *from;
}

// x and y hold kBlocks blocks, in order if there are two, and otherwise as zip<kBlocks / 2>() left them.
// Moves the lower half of each to x, and its upper half to the same lanes of y. unzip() undoes that.
template <size_t kBlocks>
JACOBI_INLINE void zip(Vector& /*x*/, Vector& /*y*/) {}
template <size_t kBlocks>
JACOBI_INLINE void unzip(Vector& /*x*/, Vector& /*y*/) {}

// Residues are reduced lazily. A forward transform carries loose ones, and all else tight ones. Here tight is
// below 2p, and loose is any word: a forward butterfly adds at most 2p, and 27 of them stay far below 2^64.
class Field {
 public:
  // Products are Montgomery's: each divides by 2^kRadixBits.
  static constexpr unsigned kRadixBits = 64;

  // A constant, prepared for multiplying.
  struct Factor {
    Limb value;
    Limb over_p;  // value / p mod 2^64
  };

  // The word that holds a residue below p.
  static constexpr Limb encode(Limb residue, const Prime& /*prime*/) { return residue; }

  JACOBI_INLINE explicit Field(const Prime& prime)
      : p_(prime.value), inverse_(inverse_mod_radix(p_)), excess_(prime.excess()) {}

  // Loose residues of kLanes limbs, and of the sums and differences of such.
  JACOBI_INLINE Vector from_limbs(Vector limbs) const {
    return limbs % (Limb{1} << kPrimeBits) + (limbs >> kPrimeBits) * excess_;
  }
  JACOBI_INLINE Vector sum_of_limbs(Vector x, Vector y) const { return from_limbs(x) + from_limbs(y); }
  JACOBI_INLINE Vector difference_of_limbs(Vector x, Vector y) const {
    return from_limbs(x) + negate(from_limbs(y));
  }

  // From loose to tight; from tight to what factor() takes; from tight to below p, and to plain words and
  // back.
  JACOBI_INLINE Vector tighten(Vector x) const { return from_limbs(x); }
  JACOBI_INLINE Vector normalize(Vector x) const { return canonical(x); }
  JACOBI_INLINE Vector canonical(Vector x) const { return std::min(x, x - p_); }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) { store(to, x); }
  JACOBI_INLINE static Vector load_integers(const Limb* from) { return load(from); }

  JACOBI_INLINE Factor factor(Vector w) const { return {w, w * inverse_}; }

  // x may be loose. The product and the correction have the same low word, and both high words are below p.
  JACOBI_INLINE Vector multiply(Vector x, const Factor& w) const {
    return high(Wide{x} * w.value) + p_ - high(Wide{x * w.over_p} * p_);
  }

  JACOBI_INLINE static Vector loose_sum(Vector x, Vector y) { return x + y; }
  // A sum that is reduced later may only be added to, up to six tight terms in all.
  JACOBI_INLINE Vector add(Vector x, Vector y, Reduce /*when*/ = Reduce::now) const {
    return below_2p(x + y);
  }
  JACOBI_INLINE Vector negate(Vector x) const { return 2 * p_ - x; }

  // u x + v y, of words as tighten() returns them or their negatives. A set may lean on more than their being
  // tight.
  JACOBI_INLINE Vector dot(Vector u, Vector x, Vector v, Vector y) const {
    const Wide sum = Wide{u} * x + Wide{v} * y;
    return high(sum) + p_ - high(Wide{low(sum) * inverse_} * p_);
  }

  // (x, y) = (x + w y, x - w y). butterflies.hpp says when x is reduced, and when the sum below is.
  JACOBI_INLINE void forward_butterfly(Vector& x, Vector& y, const Factor& w, Reduce /*when*/) const {
    const Vector t = multiply(y, w);
    y = x + 2 * p_ - t;
    x += t;
  }

  // (x, y) = (x + y, w (x - y)).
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

// The vectors that a pass works on at a time, and the most levels of butterflies that it takes on them.
inline constexpr size_t kGroup = 4;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_BACKEND_END
