// The vector type of batches, with eight lanes. cpu/portable/lanes.hpp and cpu/lane_masks-inl.hpp give
// the contracts.
#pragma once

#include "cpu/avx512/target.hpp"

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

using Vector [[gnu::vector_size(64)]] = Limb;
using SignedVector [[gnu::vector_size(64)]] = std::int64_t;
using Mask = __mmask8;

inline constexpr size_t kLanes = 8;
inline constexpr size_t kInFlight = 4;
inline constexpr size_t kFewestPairs = 8;

// Separate loads take fewer operations than the gather instruction.
JACOBI_INLINE Vector load(const Limb* limbs, size_t stride) {
  if (stride == 1) return Vector(_mm512_loadu_si512(limbs));
  return Vector{limbs[0],          limbs[stride],     limbs[2 * stride], limbs[3 * stride],
                limbs[4 * stride], limbs[5 * stride], limbs[6 * stride], limbs[7 * stride]};
}

JACOBI_INLINE void store_low_bytes(std::int8_t* bytes, Vector x) {
  _mm_storeu_si64(bytes, _mm512_cvtepi64_epi8(__m512i(x)));
}

JACOBI_INLINE bool any_nonzero(Vector x) { return _mm512_test_epi64_mask(__m512i(x), __m512i(x)) != 0; }
JACOBI_INLINE Mask is_zero(Vector x) { return _mm512_testn_epi64_mask(__m512i(x), __m512i(x)); }
JACOBI_INLINE Mask is_odd(Vector x) { return _mm512_test_epi64_mask(__m512i(x), _mm512_set1_epi64(1)); }
JACOBI_INLINE Mask less(Vector x, Vector y) { return _mm512_cmplt_epu64_mask(__m512i(x), __m512i(y)); }
JACOBI_INLINE Mask less_where(Mask mask, Vector x, Vector y) {
  return _mm512_mask_cmplt_epu64_mask(mask, __m512i(x), __m512i(y));
}

JACOBI_INLINE Vector select(Mask mask, Vector x, Vector y) {
  return Vector(_mm512_mask_blend_epi64(mask, __m512i(y), __m512i(x)));
}
JACOBI_INLINE Vector subtract_where(Mask mask, Vector x, Vector y) {
  return Vector(_mm512_mask_sub_epi64(__m512i(x), mask, __m512i(x), __m512i(y)));
}
JACOBI_INLINE Vector xor_where(Mask mask, Vector x, Vector y) {
  return Vector(_mm512_mask_xor_epi64(__m512i(x), mask, __m512i(x), __m512i(y)));
}
JACOBI_INLINE Vector xor_both_where(Mask mask, Vector x, Vector y, Vector z) {
  constexpr int kTruthTable = 0xf0 ^ (0xcc & 0xaa);
  return Vector(_mm512_mask_ternarylogic_epi64(__m512i(x), mask, __m512i(y), __m512i(z), kTruthTable));
}

JACOBI_INLINE Vector minimum(Vector x, Vector y) { return Vector(_mm512_min_epu64(__m512i(x), __m512i(y))); }
JACOBI_INLINE Vector maximum(Vector x, Vector y) { return Vector(_mm512_max_epu64(__m512i(x), __m512i(y))); }

JACOBI_INLINE Vector count_trailing_zeros(Vector x) {
  return Vector(_mm512_popcnt_epi64(__m512i(~x & (x - 1))));
}

// The conversion is exact, and 1 has the exponent 1023.
JACOBI_INLINE Vector count_bits(Vector x) { return (Vector(_mm512_cvtepu64_pd(__m512i(x))) >> 52) - 1022; }

JACOBI_INLINE Vector shift_right(Vector x, Vector count) {
  return Vector(_mm512_srlv_epi64(__m512i(x), __m512i(count)));
}
JACOBI_INLINE Vector shift_right_signed(Vector x, int count) { return Vector(SignedVector(x) >> count); }

JACOBI_INLINE Vector multiply_halves(Vector x, Vector y) {
  return Vector(_mm512_mul_epi32(__m512i(x), __m512i(y)));
}

}  // namespace lanes
JACOBI_BACKEND_END
