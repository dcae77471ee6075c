// The vector type of batches, with four lanes. cpu/portable/lanes.hpp gives the contracts.
#pragma once

#include "cpu/avx2/target.hpp"

#include <cstring>

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

using Vector [[gnu::vector_size(32)]] = Limb;
using SignedVector [[gnu::vector_size(32)]] = std::int64_t;
using Mask = Vector;

inline constexpr size_t kLanes = 4;
inline constexpr size_t kInFlight = 4;
inline constexpr size_t kFewestPairs = 11;

JACOBI_INLINE Vector load(const Limb* limbs, size_t stride) {
  if (stride == 1) return Vector(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(limbs)));
  return Vector{limbs[0], limbs[stride], limbs[2 * stride], limbs[3 * stride]};
}

JACOBI_INLINE void store_low_bytes(std::int8_t* bytes, Vector x) {
  const __m256i pairs = _mm256_shuffle_epi8(__m256i(x), _mm256_set1_epi16(0x0800));  // bytes 0 and 8
  const int all = _mm_cvtsi128_si32(
      _mm_unpacklo_epi16(_mm256_castsi256_si128(pairs), _mm256_extracti128_si256(pairs, 1)));
  std::memcpy(bytes, &all, kLanes);
}

JACOBI_INLINE bool any_nonzero(Vector x) { return _mm256_testz_si256(__m256i(x), __m256i(x)) == 0; }
JACOBI_INLINE Mask is_zero(Vector x) { return Mask(x == 0); }
JACOBI_INLINE Mask is_odd(Vector x) { return 0 - (x & 1); }
JACOBI_INLINE Mask less(Vector x, Vector y) {
  constexpr Limb kSign = Limb{1} << 63;
  return Mask(SignedVector(x ^ kSign) < SignedVector(y ^ kSign));
}
JACOBI_INLINE Mask less_where(Mask mask, Vector x, Vector y) {
  return mask & Mask(SignedVector(x) < SignedVector(y));
}

JACOBI_INLINE Vector select(Mask mask, Vector x, Vector y) { return y ^ ((x ^ y) & mask); }

// The lowest set bit, 2^k in one 32-bit half, converts exactly to a float with the exponent 127 + k, and the
// other half to zero. A saturating subtraction from the bytes takes 127 from the low half's exponent and
// 127 - 32 from the high half's, and clears the sign that 2^31 gets. The sum of the bytes is then the count.
JACOBI_INLINE Vector count_trailing_zeros(Vector x) {
  const __m256i floats = _mm256_castps_si256(_mm256_cvtepi32_ps(__m256i(x & (0 - x))));
  const __m256i bias = _mm256_set1_epi64x(0x0000'ff5f'0000'ff7f);
  const __m256i counts = _mm256_subs_epu8(_mm256_srli_epi32(floats, 23), bias);
  return Vector(_mm256_sad_epu8(counts, _mm256_setzero_si256()));
}

// Setting x as the fraction of 2^52 and subtracting 2^52 converts it exactly; 1 has the exponent 1023.
JACOBI_INLINE Vector count_bits(Vector x) {
  const __m256d offset = _mm256_set1_pd(0x1p52);
  return (Vector(__m256d(x | Vector(offset)) - offset) >> 52) - 1022;
}

JACOBI_INLINE Vector shift_right(Vector x, Vector count) {
  return Vector(_mm256_srlv_epi64(__m256i(x), __m256i(count)));
}
JACOBI_INLINE Vector shift_right_signed(Vector x, int count) {
  constexpr int kHighHalves = 0xaa;
  return Vector(_mm256_blend_epi32(__m256i(x >> count), _mm256_srai_epi32(__m256i(x), count), kHighHalves));
}

// Given the intrinsic, clang 14 hoists the sign extension out of a loop and then multiplies all 64 bits.
JACOBI_INLINE Vector multiply_halves(Vector x, Vector y) {
  Vector product;
  __asm__("vpmuldq %2, %1, %0" : "=x"(product) : "x"(x), "x"(y));
  return product;
}

}  // namespace lanes
JACOBI_BACKEND_END

#include "cpu/lane_masks-inl.hpp"
