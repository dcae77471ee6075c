// Arithmetic modulo a transform prime, eight residues at a time, by Montgomery's products in IFMA.
#pragma once

#include "arith/ntt/primes.hpp"
#include "cpu/avx512/digits.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Vector load_first(const Limb* from, size_t count) {
  return _mm512_maskz_loadu_epi64(static_cast<__mmask8>((1U << count) - 1), from);
}

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  if constexpr (kCount == 1) return splat(*from);
  if constexpr (kCount == 2) return _mm512_broadcast_i64x2(_mm_loadu_epi64(from));
  if constexpr (kCount == 4) return _mm512_broadcast_i64x4(_mm256_loadu_epi64(from));
  if constexpr (kCount == 8) return load(from);
}

// Lane i gets block i mod kBlocks. In that order every level is the same shuffle.
template <size_t kBlocks>
JACOBI_INLINE void zip(Vector& x, Vector& y) {
  const Vector first = _mm512_permutex2var_epi64(x, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), y);
  y = _mm512_permutex2var_epi64(x, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), y);
  x = first;
}

template <size_t kBlocks>
JACOBI_INLINE void unzip(Vector& x, Vector& y) {
  const Vector even = _mm512_permutex2var_epi64(x, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), y);
  y = _mm512_permutex2var_epi64(x, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), y);
  x = even;
}

// Tight is at most 2p, and loose at most 4p, which is below the 2^52 that IFMA reads.
class Field {
 public:
  static constexpr unsigned kRadixBits = 52;

  struct Factor {
    Vector value;
    Vector over_p;  // value / p mod 2^52
  };

  static constexpr Limb encode(Limb residue, const Prime& /*prime*/) { return residue; }

  JACOBI_INLINE explicit Field(const Prime& prime)
      : p_(splat(prime.value)),
        twice_p_(splat(2 * prime.value)),
        inverse_(splat(2 - prime.value)),  // p (2 - p) = 1 - (p - 1)^2, and 2^27 divides p - 1
        excess_(splat(prime.excess())) {}

  JACOBI_INLINE Vector from_limbs(Vector x) const {
    asm("" : "+v"(x));  // load it once: most of these loads straddle two cache lines
    return plus_low(x & splat((Limb{1} << kPrimeBits) - 1), _mm512_srli_epi64(x, kPrimeBits), excess_);
  }
  JACOBI_INLINE Vector sum_of_limbs(Vector x, Vector y) const { return plus(from_limbs(x), from_limbs(y)); }
  JACOBI_INLINE Vector difference_of_limbs(Vector x, Vector y) const {
    return plus(from_limbs(x), negate(from_limbs(y)));
  }

  JACOBI_INLINE Vector tighten(Vector x) const {
    JACOBI_ASSERT(is_loose(x));
    return _mm512_min_epu64(x, minus(x, twice_p_));
  }
  JACOBI_INLINE Vector normalize(Vector x) const { return canonical(x); }
  JACOBI_INLINE Vector canonical(Vector x) const {
    JACOBI_ASSERT(_mm512_cmpge_epu64_mask(x, twice_p_) == 0);
    return _mm512_min_epu64(x, minus(x, p_));
  }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) { store(to, x); }
  JACOBI_INLINE static Vector load_integers(const Limb* from) { return load(from); }

  JACOBI_INLINE Factor factor(Vector w) const { return {w, plus_low(zeros(), w, inverse_)}; }

  JACOBI_INLINE Vector multiply(Vector x, const Factor& w) const {
    JACOBI_ASSERT(is_loose(x));
    return minus(plus_high(p_, x, w.value), plus_high(zeros(), plus_low(zeros(), x, w.over_p), p_));
  }

  JACOBI_INLINE static Vector loose_sum(Vector x, Vector y) { return plus(x, y); }
  JACOBI_INLINE Vector add(Vector x, Vector y, Reduce /*when*/ = Reduce::now) const {
    return tighten(plus(x, y));
  }
  JACOBI_INLINE Vector negate(Vector x) const { return minus(twice_p_, x); }

  // The sum is at most 8p^2, so its high part is below 2p, and with p added it is loose.
  JACOBI_INLINE Vector dot(Vector u, Vector x, Vector v, Vector y) const {
    const Vector lows = plus_low(plus_low(zeros(), u, x), v, y);
    const Vector highs = plus(plus_high(plus_high(p_, u, x), v, y), _mm512_srli_epi64(lows, kRadixBits));
    return tighten(minus(highs, plus_high(zeros(), plus_low(zeros(), lows, inverse_), p_)));
  }

  JACOBI_INLINE void forward_butterfly(Vector& x, Vector& y, const Factor& w, Reduce /*when*/) const {
    const Vector s = tighten(x);
    Vector t = multiply(y, w);
    asm("" : "+v"(t));  // or gcc spreads its subtraction over both results, at one more instruction
    x = plus(s, t);
    y = minus(plus(s, twice_p_), t);
  }

  JACOBI_INLINE void inverse_butterfly(Vector& x, Vector& y, const Factor& w, Reduce /*when*/) const {
    const Vector difference = minus(plus(x, twice_p_), y);
    x = add(x, y);
    y = multiply(difference, w);
  }

 private:
  JACOBI_INLINE bool is_loose(Vector x) const {
    return _mm512_cmpgt_epu64_mask(x, plus(twice_p_, twice_p_)) == 0;
  }

  Vector p_;
  Vector twice_p_;
  Vector inverse_;
  Vector excess_;
};

inline constexpr size_t kGroup = 16;
inline constexpr unsigned kLevelsPerPass = 3;

JACOBI_BACKEND_END
