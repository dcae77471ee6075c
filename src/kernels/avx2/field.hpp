// Arithmetic modulo a transform prime in doubles, four residues at a time. portable/field.hpp has the
// contracts.
#pragma once

#include "kernels/avx2/doubles.hpp"
#include "kernels/primes.hpp"

JACOBI_SET_BEGIN

JACOBI_INLINE Vector load_first(const Limb* from, size_t count) {
  Limb padded[kLanes] = {};
  for (size_t i = 0; i < count; ++i) padded[i] = from[i];
  return load(padded);
}

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  if constexpr (kCount == 1) return splat(*from);
  if constexpr (kCount == 2) return _mm256_broadcast_pd(reinterpret_cast<const __m128d*>(from));
  if constexpr (kCount == 4) return load(from);
}

JACOBI_INLINE void zip(Vector& x, Vector& y) {
  const Vector even = _mm256_unpacklo_pd(x, y);
  const Vector odd = _mm256_unpackhi_pd(x, y);
  x = _mm256_permute2f128_pd(even, odd, 0x20);
  y = _mm256_permute2f128_pd(even, odd, 0x31);
}

JACOBI_INLINE void unzip(Vector& x, Vector& y) {
  const Vector lower = _mm256_permute2f128_pd(x, y, 0x20);
  const Vector upper = _mm256_permute2f128_pd(x, y, 0x31);
  x = _mm256_unpacklo_pd(lower, upper);
  y = _mm256_unpackhi_pd(lower, upper);
}

using FieldScope = RoundingScope<_MM_ROUND_NEAREST>;

// Residues are signed integers. Tight is at most 3p/4 in size, loose 1.95p, and a factor p/2 + 1.
//
// A product x w is split exactly into a rounded head and a tail. The quotient is taken from the head times a
// rounded 1/p, so it is off by at most 1/2 + 2^-52 |x w| / p < 1/2 + |x w| / 4p^2. That many p bound the
// result: 0.745p for a loose x and a factor, and 0.65p for two tight residues. A forward butterfly that
// reduces x thus leaves 1.245p, and one after it that does not leaves 1.245p + 0.66p, which is loose.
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
        reciprocal_(reciprocal_of(prime)),
        excess_(_mm256_set1_pd(static_cast<double>(prime.excess()))) {}

  JACOBI_INLINE Vector from_limbs(Vector limbs) const {
    const __m256i x = _mm256_castpd_si256(limbs);
    const __m256i bottom = x & _mm256_set1_epi64x((1LL << kPrimeBits) - 1);
    return _mm256_fmadd_pd(to_doubles(_mm256_srli_epi64(x, kPrimeBits)), excess_, to_doubles(bottom));
  }
  // Each term is between 0 and 1.25p.
  JACOBI_INLINE Vector sum_of_limbs(Vector x, Vector y) const { return from_limbs(x) - p_ + from_limbs(y); }
  JACOBI_INLINE Vector difference_of_limbs(Vector x, Vector y) const { return from_limbs(x) - from_limbs(y); }

  JACOBI_INLINE Vector tighten(Vector x) const { return _mm256_fnmadd_pd(quotient(x), p_, x); }
  JACOBI_INLINE Vector normalize(Vector x) const { return tighten(x); }
  JACOBI_INLINE Vector canonical(Vector x) const {
    return x + _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), p_);
  }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) { store(to, to_words(x)); }
  JACOBI_INLINE static Vector load_integers(const Limb* from) { return to_doubles(load_words(from)); }

  JACOBI_INLINE static Factor factor(Vector w) { return {w}; }

  JACOBI_INLINE Vector multiply(Vector x, const Factor& w) const {
    const Vector head = x * w.value;
    const Vector product = tighten(head) + _mm256_fmsub_pd(x, w.value, head);
    JACOBI_ASSERT(is_tight(product));
    return product;
  }

  JACOBI_INLINE static Vector loose_sum(Vector x, Vector y) { return x + y; }
  JACOBI_INLINE Vector add(Vector x, Vector y) const { return tighten(x + y); }
  JACOBI_INLINE static Vector negate(Vector x) { return -x; }

  JACOBI_INLINE Vector dot(Vector u, Vector x, Vector v, Vector y) const {
    return add(multiply(x, {u}), multiply(y, {v}));
  }

  JACOBI_INLINE void forward_butterfly(Vector& x, Vector& y, const Factor& w, bool second_level) const {
    const Vector s = second_level ? x : tighten(x);
    const Vector t = multiply(y, w);
    x = s + t;
    y = s - t;
  }

  JACOBI_INLINE void inverse_butterfly(Vector& x, Vector& y, const Factor& w) const {
    const Vector difference = x - y;
    x = add(x, y);
    y = multiply(difference, w);
  }

 private:
  // The division must not be moved ahead of the FieldScope.
  JACOBI_INLINE static Vector reciprocal_of(const Prime& prime) {
    auto p = static_cast<double>(prime.value);
    asm volatile("" : "+x"(p));
    return _mm256_set1_pd(1 / p);
  }

  // x / p rounded to an integer, if that is below 2^51 in size.
  JACOBI_INLINE Vector quotient(Vector x) const {
    const Vector rounder = _mm256_set1_pd(1.5 * kUnitPlace);
    return _mm256_fmadd_pd(x, reciprocal_, rounder) - rounder;
  }

  JACOBI_INLINE bool is_tight(Vector x) const {
    const Vector size = _mm256_max_pd(x, -x);
    return _mm256_movemask_pd(_mm256_cmp_pd(size, p_ * _mm256_set1_pd(0.75), _CMP_GT_OQ)) == 0;
  }

  Vector p_;
  Vector reciprocal_;
  Vector excess_;
};

inline constexpr size_t kGroup = 8;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_SET_END
