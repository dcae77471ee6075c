// The vector type of batches, with a single lane. The comments here are the contract for every set.
#pragma once

#include "cpu/portable/target.hpp"

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// A Vector has the operators of an unsigned limb, lane by lane. A Mask holds one truth value for each lane.
using Vector = Limb;
using Mask = Limb;

inline constexpr size_t kLanes = 1;
// Vectors whose steps are interleaved to hide latency. More than two would not fit the registers.
inline constexpr size_t kInFlight = 2;
// The fewest pairs that repay a run of all the lanes in flight; at least kLanes.
inline constexpr size_t kFewestPairs = 2;

// Lane i is limbs[i * stride].
JACOBI_INLINE Vector load(const Limb* limbs, size_t /*stride*/) { return *limbs; }
JACOBI_INLINE void store_low_bytes(std::int8_t* bytes, Vector x) { *bytes = static_cast<std::int8_t>(x); }

JACOBI_INLINE bool any_nonzero(Vector x) { return x != 0; }
JACOBI_INLINE Mask is_zero(Vector x) { return 0 - static_cast<Mask>(x == 0); }
JACOBI_INLINE Mask is_odd(Vector x) { return 0 - (x & 1); }
JACOBI_INLINE Mask less(Vector x, Vector y) { return 0 - static_cast<Mask>(x < y); }
// The mask is set and x < y, for x and y below 2^63.
JACOBI_INLINE Mask less_where(Mask mask, Vector x, Vector y) { return mask & (0 - ((x - y) >> 63)); }

// x where the mask is set; elsewhere y.
JACOBI_INLINE Vector select(Mask mask, Vector x, Vector y) { return y ^ ((x ^ y) & mask); }

// For zero, any count that shift_right() takes.
JACOBI_INLINE Vector count_trailing_zeros(Vector x) { return trailing_zeros(x | Limb{1} << 63); }
// For 0 < x < 2^52.
JACOBI_INLINE Vector count_bits(Vector x) { return bit_length(x); }

JACOBI_INLINE Vector shift_right(Vector x, Vector count) { return x >> count; }
// For count <= 32.
JACOBI_INLINE Vector shift_right_signed(Vector x, int count) { return static_cast<std::int64_t>(x) >> count; }

// The signed product of the signed low halves.
JACOBI_INLINE Vector multiply_halves(Vector x, Vector y) {
  return std::int64_t{static_cast<std::int32_t>(x)} * static_cast<std::int32_t>(y);
}

}  // namespace lanes
JACOBI_BACKEND_END

#include "cpu/lane_masks-inl.hpp"
