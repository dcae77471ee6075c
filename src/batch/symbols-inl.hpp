// The symbols of a group. Secrets take as many rounds as the slowest pair of their size can need. Other pairs
// take rounds until they fit 32-bit lanes, and end there. Needs a backend's lanes.hpp.
#pragma once

#include "batch/half_limbs-inl.hpp"
#include "batch/round-inl.hpp"
#include "secret/masks.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

constexpr size_t most_rounds(size_t n) { return divide_up(divsteps_for(n * kLimbBits), kDigitBits); }

// The 16-bit lanes of one part, in the low halves of 32-bit ones.
JACOBI_INLINE Vector32 part_of(Vector16 x, size_t part) { return Vector32(x) >> (part == 0 ? 0 : 16); }

// BatchKernels::secret_symbols.
inline void secret_symbols(std::int8_t* results, const Group& group) {
  DigitSpace space;
  for (size_t first = 0; first < group.count; first += kLanes16) {
    const Digits digits = load_digits(space, group, first);
    RoundState state = first_state();
    for (size_t left = most_rounds(group.n); left > 0; --left) run_round(digits, state);

    const Ending ending = ending_of(digits);
    JACOBI_ASSERT(!any_nonzero(Vector32(~ending.g_is_zero)));
    const Vector16 symbols = (1 - (flips_of(state) & 2)) & ending.f_is_unit;
    for (size_t part = 0; part < 2; ++part)
      store_symbols(results, first + part * kLanes32, group.count, part_of(symbols, part));
  }
  secret::wipe(space, digits_for(group.n) * sizeof *space);
}

// A lane that ends with a long gcd would keep the others from shortening. So each that has ended with the
// symbol 0 becomes (0|3). Returns the mask of the lanes that have not ended.
inline Vector16 replace_common_factors(Digits digits) {
  const Ending ending = ending_of(digits);
  const Vector16 common = ending.g_is_zero & ~ending.f_is_unit;
  const Together mask = together(common, common);
  for (size_t part = 0; part < 2; ++part) {
    for (Together& digit : digits) digit.part[part] &= ~mask.part[part];
    digits[0].part[part] |= mask.part[part] & 3;
  }
  return ~ending.g_is_zero;
}

// One part of two-digit pairs, as (|g| | |f|). A negative g costs (-1 | |f|), which is bit 1 of |f|.
JACOBI_INLINE HalfLimbPairs half_limb_pairs(Digits digits, Vector16 flips, size_t part) {
  const Vector32 low = digits[0].part[part];
  const Vector32 top = digits[1].part[part];
  const auto f_negative = Vector32(Signed32(top << 16) >> 31);
  const auto g_negative = Vector32(Signed32(top) >> 31);
  const Vector32 f = Vector32(Signed32(top << 16) >> 16) << kDigitBits | (low & kDigitMask);
  const Vector32 g = Vector32(Signed32(top) >> 16) << kDigitBits | low >> 16;
  const Vector32 b = (f ^ f_negative) - f_negative;
  return {(g ^ g_negative) - g_negative, b, Vector32{}, part_of(flips, part) ^ (b & g_negative)};
}

// Reduces the kLanes16 pairs from `first` on to two vectors of 32-bit lanes.
inline void reduce_to_half_limbs(HalfLimbPairs* reduced, const Group& group, size_t first) {
  DigitSpace space;
  Digits digits = shorten(load_digits(space, group, first));
  RoundState state = first_state();
  Vector16 running = ~Vector16{};
  for ([[maybe_unused]] size_t rounds = 0; digits.size() > 2; ++rounds) {
    JACOBI_ASSERT(rounds < most_rounds(group.n));
    run_round(digits, state);
    if (any_nonzero(Vector32(running & Vector16(apart(digits[0]).g == 0)))) [[unlikely]]
      running = replace_common_factors(digits);
    digits = shorten(digits);
  }
  for (size_t part = 0; part < 2; ++part) reduced[part] = half_limb_pairs(digits, flips_of(state), part);
}

// BatchKernels::symbols.
inline void symbols(std::int8_t* results, const Group& group) {
  HalfLimbPairs vectors[kGroupVectors];
  for (size_t k = 0; k < vectors_for(group.count); k += 2)
    reduce_to_half_limbs(vectors + k, group, k * kLanes32);
  finish(results, vectors, group.count);
}

inline constexpr BatchKernels kKernel{kLanes16,          kGroupPairs, kFewestPairs,
                                      half_limb_symbols, symbols,     secret_symbols};

}  // namespace lanes
JACOBI_BACKEND_END
