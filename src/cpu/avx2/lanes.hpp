// Batches in 32-byte vectors. cpu/lane_operations-inl.hpp has the contracts.
#pragma once

#include "cpu/avx2/target.hpp"

#include "base/limb.hpp"

namespace jacobi::avx2::lanes {
inline constexpr size_t kVectorBytes = 32;
inline constexpr size_t kFewestWords = 6;  // for these two, see BatchKernels
inline constexpr size_t kFewestPairs = 6;
inline constexpr bool kHasWholeLimbSteps = false;
}  // namespace jacobi::avx2::lanes

#include "cpu/lane_operations-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// The shuffles stay within 16 bytes, and leave the quarters in the order 0, 2, 1, 3.
JACOBI_INLINE SplitLimbs split_limbs(Vector64 first, Vector64 second) {
  const auto low = __m256i(_mm256_shuffle_ps(__m256(first), __m256(second), 0x88));
  const auto high = __m256i(_mm256_shuffle_ps(__m256(first), __m256(second), 0xdd));
  return {Vector32(_mm256_permute4x64_epi64(low, 0xd8)), Vector32(_mm256_permute4x64_epi64(high, 0xd8))};
}

JACOBI_INLINE void store_low_bytes(std::int8_t* bytes, Vector32 x) {
  const __m256i fours = _mm256_shuffle_epi8(__m256i(x), _mm256_set1_epi32(0x0c080400));
  _mm_storeu_si64(bytes,
                  _mm_unpacklo_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1)));
}

JACOBI_INLINE Vector32 low_halves(Vector32 x, Vector32 y) {
  return Vector32(_mm256_blend_epi16(__m256i(x), __m256i(y << 16), 0xaa));
}
JACOBI_INLINE Vector32 high_halves(Vector32 x, Vector32 y) {
  return Vector32(_mm256_blend_epi16(__m256i(x >> 16), __m256i(y), 0xaa));
}
JACOBI_INLINE Signed32 dot_halves(Vector32 x, Vector32 y) {
  return Signed32(_mm256_madd_epi16(__m256i(x), __m256i(y)));
}

// The number itself. vpsignw multiplies by it, and its bytes' top bits are a mask of the negative lanes.
struct SignedMultiplier {
  __m256i value;
};

JACOBI_INLINE SignedMultiplier multiplier(Vector16 g, Vector16 zeta) {
  return {_mm256_sign_epi16(__m256i(g & 1), __m256i(zeta))};
}
JACOBI_INLINE Vector16 add_multiple(Vector16 x, SignedMultiplier m, Vector16 y) {
  return x + Vector16(_mm256_sign_epi16(__m256i(y), m.value));
}
JACOBI_INLINE Vector16 add_multiple_and_halve(Vector16 x, SignedMultiplier m, Vector16 y) {
  return Vector16(_mm256_avg_epu16(__m256i(x), _mm256_sign_epi16(__m256i(y), m.value)));
}
JACOBI_INLINE Vector16 select_if_negative(SignedMultiplier m, Vector16 x, Vector16 y) {
#ifdef __clang__
  return Vector16(_mm256_blendv_epi8(__m256i(y), __m256i(x), m.value));
#else  // gcc puts a needless comparison before the intrinsic
  Vector16 selected;
  __asm__("vpblendvb %3, %1, %2, %0" : "=x"(selected) : "x"(x), "x"(y), "x"(m.value));
  return selected;
#endif
}
JACOBI_INLINE Vector16 complement_if_negative(SignedMultiplier m, Vector16 x) {
  return x ^ Vector16(m.value);
}

JACOBI_INLINE bool any_nonzero(Vector32 x) { return _mm256_testz_si256(__m256i(x), __m256i(x)) == 0; }

// A saturating subtraction from the bytes takes 127 from the exponent, and clears the sign that 2^31 gets.
JACOBI_INLINE Vector32 count_trailing_zeros(Vector32 x) {
  const Vector32 exponent = Vector32(_mm256_cvtepi32_ps(__m256i(x & -x))) >> 23;
  return Vector32(_mm256_subs_epu8(__m256i(exponent), _mm256_set1_epi32(0xff7f)));
}

JACOBI_INLINE Vector64 multiply_low_halves(Vector64 x, Vector64 y) {
  return Vector64(_mm256_mul_epu32(__m256i(x), __m256i(y)));
}

JACOBI_INLINE Vector32 keep_if_odd(Vector32 count, Vector32 x) {
  return Vector32(_mm256_sign_epi32(__m256i(x), __m256i(count & 1)));
}

JACOBI_INLINE Ordered<Vector32> order(Vector32 x, Vector32 y) {
  const auto least = Vector32(_mm256_min_epu32(__m256i(x), __m256i(y)));
  const auto most = Vector32(_mm256_max_epu32(__m256i(x), __m256i(y)));
  return {least, most - least, Vector32(_mm256_andnot_si256(__m256i(least == y), __m256i(x & y)))};
}

}  // namespace lanes
JACOBI_BACKEND_END
