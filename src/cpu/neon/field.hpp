// The shuffles and the sizes that go with a Field of two doubles.
#pragma once

#include "cpu/neon/doubles.hpp"

#include "cpu/double_field-inl.hpp"

JACOBI_BACKEND_BEGIN

template <size_t kCount>
JACOBI_INLINE Vector repeat(const Limb* from) {
  return kCount == 1 ? Vector(vld1q_dup_u64(from)) : load(from);
}

// There is only zip<2>, which exchanges the upper word of x with the lower one of y. It is its own inverse.
template <size_t kBlocks>
JACOBI_INLINE void zip(Vector& x, Vector& y) {
  const Vector lower = vzip1q_f64(x, y);
  y = vzip2q_f64(x, y);
  x = lower;
}

template <size_t kBlocks>
JACOBI_INLINE void unzip(Vector& x, Vector& y) {
  zip<kBlocks>(x, y);
}

// Half the registers, which leaves the rest to the twiddles, the constants and the products under way.
inline constexpr size_t kGroup = 16;
inline constexpr unsigned kLevelsPerPass = 2;

JACOBI_BACKEND_END
