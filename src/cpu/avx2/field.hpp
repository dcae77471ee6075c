// Arithmetic modulo a transform prime in doubles, four residues at a time. portable/field.hpp has the
// contracts.
#pragma once

#include "arith/ntt/primes.hpp"
#include "cpu/avx2/doubles.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Vector load_first(const Limb* from, size_t count) {
  Limb padded[kLanes] = {};
  for (size_t i = 0; i < count; ++i) padded[i] = from[i];
  return load(padded);
}

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  if constexpr (kCount == 1) return splat(*from);
  if constexpr (kCount == 2)
    return _mm256_permute_pd(_mm256_broadcast_pd(reinterpret_cast<const __m128d*>(from)), 0b1100);
  if constexpr (kCount == 4) return load(from);
}

// Each level transposes 2x2 matrices: first one of halves of vectors, and then two of words.
template <size_t kBlocks>
JACOBI_INLINE void zip(Vector& x, Vector& y) {
  const Vector lower = kBlocks == 2 ? _mm256_permute2f128_pd(x, y, 0x20) : _mm256_unpacklo_pd(x, y);
  y = kBlocks == 2 ? _mm256_permute2f128_pd(x, y, 0x31) : _mm256_unpackhi_pd(x, y);
  x = lower;
}

template <size_t kBlocks>
JACOBI_INLINE void unzip(Vector& x, Vector& y) {
  zip<kBlocks>(x, y);
}

// Residues are signed integers, and sums of them are exact up to 8p. Tight is at most p in size, and
// loose 2.13p. Factors, and such sums once tightened, are at most p/2 + 1.
//
// A product x w is split exactly into a rounded head and a tail. The quotient is taken from the head times a
// rounded 1/p. For |x| <= 4p it is below 2^51, and off by at most 1/2 + 2^-52 |x w| / p, so the result is at
// most p/2 + |x|/8. In units of p, the levels then leave at most:
//
//   pair of levels   from   after the first                        after the second
//   forward          2.13   1.267 where x is reduced, else 2.897   1.267 + (1/2 + 2.897/8) < 2.13
//   within lanes     2.13   2.897                                  3.76
//   inverse          1      2                                      1/2 + 4/8 = 1
class Field {
 public:
  static constexpr unsigned kRadixBits = 0;

  struct Factor {
    Vector value;
  };

  static constexpr Limb encode(Limb residue, const Prime& prime) {
    const double shift = 2 * residue > prime.value ? static_cast<double>(prime.value) : 0;
    return std::bit_cast<Limb>(static_cast<double>(residue) - shift);
  }

  JACOBI_INLINE explicit Field(const Prime& prime)
      : p_(_mm256_set1_pd(static_cast<double>(prime.value))),
        reciprocal_(_mm256_set1_pd(1 / static_cast<double>(prime.value))),
        excess_(_mm256_set1_pd(static_cast<double>(prime.excess()))) {}

  // A limb folds to between 0 and 1.25p.
  JACOBI_INLINE Vector from_limbs(Vector limbs) const {
    return _mm256_fmadd_pd(to_doubles(top_of(limbs)), excess_, to_doubles(bottom_of(limbs)));
  }
  JACOBI_INLINE Vector sum_of_limbs(Vector x, Vector y) const {
    const Vector bottoms = above_unit_place(bottom_of(x) + bottom_of(y)) - (_mm256_set1_pd(kUnitPlace) + p_);
    return _mm256_fmadd_pd(to_doubles(top_of(x) + top_of(y)), excess_, bottoms);
  }
  JACOBI_INLINE Vector difference_of_limbs(Vector x, Vector y) const {
    return _mm256_fmadd_pd(above_unit_place(top_of(x)) - above_unit_place(top_of(y)), excess_,
                           above_unit_place(bottom_of(x)) - above_unit_place(bottom_of(y)));
  }

  JACOBI_INLINE Vector tighten(Vector x) const { return _mm256_fnmadd_pd(quotient(x), p_, x); }
  JACOBI_INLINE Vector normalize(Vector x) const { return tighten(x); }
  JACOBI_INLINE Vector canonical(Vector x) const {
    return x + _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), p_);
  }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) { store(to, to_words(x)); }
  JACOBI_INLINE static Vector load_integers(const Limb* from) { return to_doubles(load_words(from)); }

  JACOBI_INLINE static Factor factor(Vector w) { return {w}; }

  JACOBI_INLINE Vector multiply(Vector x, const Factor& w) const {
    JACOBI_ASSERT(is_within(x, 4 * p_) && is_reduced(w.value));
    const Vector head = x * w.value;
    const Vector product = tighten(head) + _mm256_fmsub_pd(x, w.value, head);
    JACOBI_ASSERT(is_within(product, p_));
    return product;
  }

  JACOBI_INLINE static Vector loose_sum(Vector x, Vector y) { return x + y; }
  JACOBI_INLINE Vector add(Vector x, Vector y, Reduce when = Reduce::now) const {
    return when == Reduce::now ? tighten(x + y) : x + y;
  }
  JACOBI_INLINE static Vector negate(Vector x) { return -x; }

  // The sum is below 2^99 in size. On top of `grid` it is rounded to multiples of 2^48, so the differences of
  // its steps are exact, and each tail is at most 2^47. The result is below 0.82p.
  JACOBI_INLINE Vector dot(Vector u, Vector x, Vector v, Vector y) const {
    JACOBI_ASSERT(is_reduced(u) && is_reduced(x) && is_reduced(v) && is_reduced(y));
    const Vector grid = _mm256_set1_pd(0x1.8p100);
    const Vector first = _mm256_fmadd_pd(u, x, grid);
    const Vector both = _mm256_fmadd_pd(v, y, first);
    return tighten(both - grid) + (_mm256_fmadd_pd(u, x, grid - first) + _mm256_fmadd_pd(v, y, first - both));
  }

  JACOBI_INLINE void forward_butterfly(Vector& x, Vector& y, const Factor& w, Reduce when) const {
    const Vector s = when == Reduce::now ? tighten(x) : x;
    const Vector t = multiply(y, w);
    x = s + t;
    y = s - t;
  }

  JACOBI_INLINE void inverse_butterfly(Vector& x, Vector& y, const Factor& w, Reduce when) const {
    const Vector difference = x - y;
    x = add(x, y, when);
    y = multiply(difference, w);
  }

 private:
  // x / p rounded to an integer, if that is below 2^51 in size.
  JACOBI_INLINE Vector quotient(Vector x) const {
    const Vector rounder = _mm256_set1_pd(1.5 * kUnitPlace);
    return _mm256_fmadd_pd(x, reciprocal_, rounder) - rounder;
  }

  JACOBI_INLINE static __m256i top_of(Vector limbs) {
    return _mm256_srli_epi64(_mm256_castpd_si256(limbs), kPrimeBits);
  }
  JACOBI_INLINE static __m256i bottom_of(Vector limbs) {
    return _mm256_castpd_si256(limbs) & _mm256_set1_epi64x((1LL << kPrimeBits) - 1);
  }

  JACOBI_INLINE static bool is_within(Vector x, Vector bound) {
    return _mm256_movemask_pd(_mm256_cmp_pd(_mm256_max_pd(x, -x), bound, _CMP_GT_OQ)) == 0;
  }
  JACOBI_INLINE bool is_reduced(Vector x) const { return is_within(x, p_ / 2 + 1); }

  Vector p_;
  Vector reciprocal_;
  Vector excess_;
};

// More than the registers hold: spilling costs less than waiting for a product's latency.
inline constexpr size_t kGroup = 16;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_BACKEND_END
