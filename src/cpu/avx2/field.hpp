// The shuffles and the sizes that go with a Field of four doubles.
#pragma once

#include "cpu/avx2/doubles.hpp"

#include "cpu/double_field-inl.hpp"

JACOBI_BACKEND_BEGIN

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  if constexpr (kCount == 1) return splat(*from);
  if constexpr (kCount == 2)
    return _mm256_permute_pd(_mm256_broadcast_pd(reinterpret_cast<const __m128d*>(from)), 0b1100);
  if constexpr (kCount == 4) return load(from);
}

// zip<2> exchanges the upper 16 bytes of x with the lower 16 of y. zip<4> does the same to the words within
// each 16 bytes. Each is its own inverse.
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

// The group is more than the registers hold: spilling costs less than waiting for a product's latency.
inline constexpr size_t kGroup = 16;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_BACKEND_END
