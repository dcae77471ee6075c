// Vectors of four doubles, which hold integers and stand in for a wide multiplier.
#pragma once

#include "base/rounding.hpp"
#include "cpu/avx2/target.hpp"

JACOBI_BACKEND_BEGIN

using Vector = __m256d;
inline constexpr size_t kLanes = 4;

JACOBI_INLINE __m256i load_words(const Limb* from) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
}
JACOBI_INLINE Vector load(const Limb* from) { return _mm256_castsi256_pd(load_words(from)); }
JACOBI_INLINE void store(Limb* to, Vector x) { _mm256_storeu_pd(reinterpret_cast<double*>(to), x); }
JACOBI_INLINE Vector splat(Limb bits) {
  return _mm256_castsi256_pd(_mm256_set1_epi64x(static_cast<long long>(bits)));
}
JACOBI_INLINE Vector zeros() { return _mm256_setzero_pd(); }

// From here to twice this, the doubles are the integers, and the low 52 bits count them.
inline constexpr double kUnitPlace = 0x1p52;

// Between words and doubles, for natural numbers below 2^52.
JACOBI_INLINE Vector above_unit_place(__m256i x) {
  return _mm256_or_pd(_mm256_castsi256_pd(x), _mm256_set1_pd(kUnitPlace));
}
JACOBI_INLINE Vector to_doubles(__m256i x) { return above_unit_place(x) - _mm256_set1_pd(kUnitPlace); }
JACOBI_INLINE Vector to_words(Vector x) {
  return _mm256_xor_pd(x + _mm256_set1_pd(kUnitPlace), _mm256_set1_pd(kUnitPlace));
}

JACOBI_BACKEND_END
