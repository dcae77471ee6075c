// Arithmetic modulo a transform prime in doubles, four residues at a time. portable/field.hpp has the
// contracts.
#pragma once

#include "kernels/avx2/target.hpp"
#include "kernels/primes.hpp"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)
#error "libjacobi computes exactly with doubles: build it without -ffast-math"
#endif

JACOBI_SET_BEGIN

using Vector = __m256d;
inline constexpr size_t kLanes = 4;

JACOBI_INLINE __m256i load_words(const Limb* from) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
}
JACOBI_INLINE Vector load(const Limb* from) { return _mm256_castsi256_pd(load_words(from)); }
JACOBI_INLINE void store(Limb* to, Vector x) { _mm256_storeu_pd(reinterpret_cast<double*>(to), x); }

JACOBI_INLINE Vector load_first(const Limb* from, size_t count) {
  Limb padded[kLanes] = {};
  for (size_t i = 0; i < count; ++i) padded[i] = from[i];
  return load(padded);
}

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  if constexpr (kCount == 1) return _mm256_castsi256_pd(_mm256_set1_epi64x(static_cast<long long>(*from)));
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

// Rounds to nearest with all exceptions masked, then puts back the caller's mode and flags. The memory
// clobbers keep the arithmetic, which starts from loads and ends in stores, between the two.
class FieldScope {
 public:
  JACOBI_INLINE FieldScope() {
    constexpr unsigned kPowerOnState = 0x1f80;
    const unsigned wanted = kPowerOnState;
    asm volatile("vstmxcsr %0; vldmxcsr %1" : "=m"(saved_) : "m"(wanted) : "memory");
  }
  JACOBI_INLINE ~FieldScope() { asm volatile("vldmxcsr %0" : : "m"(saved_) : "memory"); }
  FieldScope(const FieldScope&) = delete;
  FieldScope& operator=(const FieldScope&) = delete;

 private:
  unsigned saved_ = 0;
};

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

  JACOBI_INLINE Vector tighten(Vector x) const { return _mm256_fnmadd_pd(quotient(x), p_, x); }
  JACOBI_INLINE Vector normalize(Vector x) const { return tighten(x); }
  JACOBI_INLINE Vector canonical(Vector x) const {
    return x + _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), p_);
  }
  JACOBI_INLINE static void store_integers(Limb* to, Vector x) {
    store(to, _mm256_xor_pd(x + _mm256_set1_pd(kUnitPlace), _mm256_set1_pd(kUnitPlace)));
  }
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
  JACOBI_INLINE Vector subtract(Vector x, Vector y) const { return tighten(x - y); }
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
  // From here to twice this, the doubles are the integers, and the low 52 bits count them.
  static constexpr double kUnitPlace = 0x1p52;

  // The division must not be moved ahead of the FieldScope.
  JACOBI_INLINE static Vector reciprocal_of(const Prime& prime) {
    auto p = static_cast<double>(prime.value);
    asm volatile("" : "+x"(p));
    return _mm256_set1_pd(1 / p);
  }

  JACOBI_INLINE static Vector to_doubles(__m256i x) {
    return _mm256_or_pd(_mm256_castsi256_pd(x), _mm256_set1_pd(kUnitPlace)) - _mm256_set1_pd(kUnitPlace);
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
