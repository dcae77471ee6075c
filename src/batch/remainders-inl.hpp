// Hensel's division of one number by a narrow modulus in each lane. It takes no divider and no floating
// point. Needs a backend's half_products.hpp.
#pragma once

#include <cstring>

#include "batch/remainders.hpp"

JACOBI_BACKEND_BEGIN
namespace halves {

inline constexpr size_t kLanes = sizeof(Vector) / sizeof(Limb);
// A step waits for two products in turn. This many vectors keep the multipliers busy meanwhile.
inline constexpr size_t kInFlight = 8;
inline constexpr size_t kGroup = kInFlight * kLanes;
inline constexpr Limb kLowHalf = (Limb{1} << kNarrowBits) - 1;

// -1/m mod 2^32 in the low half, for odd m. The first guess has five right bits, and each Newton step doubles
// them.
JACOBI_INLINE Vector negated_inverse(Vector m) {
  Vector inverse = 0 - ((m + m + m) ^ 2);
  JACOBI_UNROLL
  for (int step = 0; step < 3; ++step) inverse = low_product(inverse, low_product(inverse, m) + 2);
  return inverse;
}

// (r + digit) / 2^32 mod m: adding q m clears the low half. With r <= m, and q and the digit below 2^32, the
// sum is below 2^32 (m + 1). So it fits a lane, and the result is at most m again.
JACOBI_INLINE Vector hensel_step(Vector r, Limb digit, Vector m, Vector inverse) {
  const Vector sum = r + digit;
  return (sum + low_product(low_product(sum, inverse), m)) >> kNarrowBits;
}

inline void group_remainders(Limb* remainders, ConstLimbs a, bool negative, const Limb* moduli) {
  Vector m[kInFlight];
  Vector inverse[kInFlight];
  Vector r[kInFlight];
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) {
    std::memcpy(&m[k], moduli + k * kLanes, sizeof(Vector));
    inverse[k] = negated_inverse(m[k]);
    r[k] = Vector{};
  }
  for (size_t i = 0; i < 2 * a.size(); ++i) {
    const Limb digit = a[i / 2] >> (i % 2 * kNarrowBits) & kLowHalf;
    JACOBI_UNROLL
    for (size_t k = 0; k < kInFlight; ++k) r[k] = hensel_step(r[k], digit, m[k], inverse[k]);
  }
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) {
    const Vector remainder = negative ? m[k] - r[k] : r[k];
    std::memcpy(remainders + k * kLanes, &remainder, sizeof(Vector));
  }
}

// RemainderKernels::narrow.
inline void narrow_remainders(Limbs remainders, ConstLimbs a, bool negative, ConstLimbs moduli) {
  JACOBI_ASSERT(remainders.size() == moduli.size() && moduli.size() % kGroup == 0);
  for (size_t i = 0; i < moduli.size(); i += kGroup)
    group_remainders(&remainders[i], a, negative, &moduli[i]);
  for (size_t i = 0; i < moduli.size(); ++i)
    JACOBI_ASSERT(moduli[i] % 2 == 1 && moduli[i] <= kLowHalf && remainders[i] <= moduli[i]);
}

}  // namespace halves

inline constexpr RemainderKernels kRemainders{halves::kGroup, halves::narrow_remainders};

JACOBI_BACKEND_END
