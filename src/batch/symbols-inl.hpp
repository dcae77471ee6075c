// The symbols of a group of public pairs. They take the rounds of the secret ones until they fit 32-bit
// lanes, and end there. Needs a backend's lanes.hpp.
#pragma once

#include "batch/whole_limbs-inl.hpp"
#include "secret/lanes/round-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// Exchanges the operands where f is even, and sets f's lowest bit if it still is. Returns whether all were
// odd.
template <size_t kVectors>
JACOBI_INLINE bool make_f_odd(Digits<kVectors> digits) {
  Vector32 any_even{};
  JACOBI_UNROLL
  for (const Vector32& part : digits[0].part) any_even |= ~part & 1;
  if (!any_nonzero(any_even)) return true;
  for (size_t p = 0; p < 2 * kVectors; ++p) {
    const Vector32 even = (digits[0].part[p] & 1) - 1;
    for (Together<kVectors>& digit : digits) {
      Vector32& both = digit.part[p];
      both ^= (both ^ (both << 16 | both >> 16)) & even;
    }
    digits[0].part[p] |= 1;
  }
  return false;
}

// The digits of a number that just fits half a limb, and the bound of the top one.
inline constexpr size_t kHalfLimbDigits = 3;
inline constexpr std::uint16_t kHalfLimbTop = (1 << (kHalfLimbBits - 2 * kDigitBits)) - 1;

// Whether no lane needs its top digit: excess_of() for all parts at once.
template <size_t kVectors>
JACOBI_INLINE bool top_is_spare(Digits<kVectors> digits) {
  Vector16 raised{};
  JACOBI_UNROLL
  for (const Vector32& top : digits.back().part) raised |= Vector16(top) + 1;
  return digits.size() > kHalfLimbDigits && !any_nonzero(Vector32(raised >> 1));
}

template <size_t kVectors>
JACOBI_INLINE Digits<kVectors> shorten(Digits<kVectors> digits) {
  while (top_is_spare(digits)) digits = without_top(digits);
  return digits;
}

// Whether every number is below 2^32 in magnitude.
template <size_t kVectors>
JACOBI_INLINE bool fit_half_limbs(Digits<kVectors> digits) {
  if (digits.size() > kHalfLimbDigits) return false;
  constexpr std::uint16_t kWidth = 2 * kHalfLimbTop;
  Vector32 too_large{};
  JACOBI_UNROLL
  for (const Vector32& top : digits.back().part) too_large |= Vector32(Vector16(top) + kHalfLimbTop > kWidth);
  return !any_nonzero(too_large);
}

// A lane that ends with a long gcd would keep the others from shortening. So each of these lanes of vector k,
// which have ended, becomes (0|3) if its symbol is 0.
template <size_t kVectors>
JACOBI_INLINE void replace_common_factors(Digits<kVectors> digits, size_t k, Vector16 ended) {
  const Vector16 common = ended & ~f_is_unit(digits, k);
  Together<1> mask;
  mask.set(0, common, common);
  for (Together<kVectors>& digit : digits) {
    digit.part[2 * k] &= ~mask.part[0];
    digit.part[2 * k + 1] &= ~mask.part[1];
  }
  digits[0].part[2 * k] |= mask.part[0] & 3;
  digits[0].part[2 * k + 1] |= mask.part[1] & 3;
}

// One part of pairs that fit half limbs, as (|g| | |f|). A negative g costs (-1 | |f|), which is bit 1 of
// |f|.
template <size_t kVectors>
JACOBI_INLINE HalfLimbPairs half_limb_pairs(Digits<kVectors> digits, Vector16 flips, size_t part) {
  const Vector32 low = digits[0].part[part];
  const Vector32 middle = digits[1].part[part];
  const Vector32 top = digits[2].part[part];
  const Vector32 f = (low & kDigitMask) | (middle & kDigitMask) << kDigitBits | top << 2 * kDigitBits;
  const Vector32 g = low >> 16 | middle >> 16 << kDigitBits | top >> 16 << 2 * kDigitBits;
  const auto f_negative = Vector32(Signed32(top << 16) >> 31);
  const auto g_negative = Vector32(Signed32(top) >> 31);
  const Vector32 b = (f ^ f_negative) - f_negative;
  return {(g ^ g_negative) - g_negative, b, Vector32{}, part_of(flips, part) ^ (b & g_negative)};
}

// Reduces the first pairs, as many as the vectors hold, to twice as many vectors of 32-bit lanes. Returns
// whether every b was odd.
template <size_t kVectors>
[[gnu::noinline]] bool reduce_to_half_limbs(HalfLimbPairs* reduced, const BatchOperands& operands,
                                            size_t count, Digits<kVectors> digits) {
  load_digits(digits, operands, count);
  const bool all_odd = make_f_odd(digits);
  digits = shorten(digits);
  RoundState states[kVectors];
  Vector16 running[kVectors];
  JACOBI_UNROLL
  for (size_t k = 0; k < kVectors; ++k) {
    states[k] = first_state(low_bits(digits, k));
    running[k] = ~Vector16{};
  }

  for ([[maybe_unused]] size_t rounds = 0; !fit_half_limbs(digits); ++rounds) {
    JACOBI_ASSERT(rounds < most_rounds(operands.n));
    // A round removes at most one digit. No CPU predicts when, so the branch stands well after its test,
    // where the steps hide a wrong guess.
    const bool drop_top = opaque(top_is_spare(digits));
    const RoundMatrix<kVectors> matrix = take_steps(states);
    if (drop_top) digits = without_top(digits);
    end_round(matrix, digits, states);

    Vector16 may_have_ended{};
    JACOBI_UNROLL
    for (size_t k = 0; k < kVectors; ++k) may_have_ended |= running[k] & Vector16(states[k].low.g == 0);
    if (any_nonzero(Vector32(may_have_ended))) [[unlikely]] {
      JACOBI_UNROLL
      for (size_t k = 0; k < kVectors; ++k) {
        if (!any_nonzero(Vector32(running[k] & Vector16(states[k].low.g == 0)))) continue;
        const Vector16 ended = running[k] & g_is_zero(digits, k);
        if (!any_nonzero(Vector32(ended))) continue;
        replace_common_factors(digits, k, ended);
        running[k] &= ~ended;
        states[k].low = low_bits(digits, k);
      }
      digits = shorten(digits);
    }
  }

  JACOBI_UNROLL
  for (size_t p = 0; p < 2 * kVectors; ++p) reduced[p] = half_limb_pairs(digits, flips_of(states[p / 2]), p);
  return all_odd;
}

// A group of pairs of up to kMostLimbs limbs. It is not inlined, so that the stack holds one array only.
template <size_t kVectors, size_t kMostLimbs>
[[gnu::noinline]] bool symbols_by_divsteps(std::int8_t* results, const BatchOperands& operands,
                                           size_t count) {
  JACOBI_ASSERT(operands.n <= kMostLimbs);
  Together<kVectors> space[digits_for(kMostLimbs)];
  const Digits<kVectors> digits(space, digits_for(operands.n));
  HalfLimbPairs reduced[kGroupVectors];
  bool all_odd = true;
  for (size_t done = 0; done < count; done += kVectors * kLanes16)
    all_odd =
        reduce_to_half_limbs(reduced + done / kLanes32, operands.from(done), count - done, digits) && all_odd;
  finish(results, reduced, count);
  return all_odd;
}

// BatchKernels::symbols. Words get small frames, since tables ask for theirs from deep in the stack.
inline bool symbols(std::int8_t* results, const BatchOperands& operands, size_t count) {
  static_assert(kGroupPairs == kVectorsInFlight * kLanes16);
  const bool in_flight = fill_flight(operands.n, count);
  if (operands.n > 1) {
    return in_flight
               ? symbols_by_divsteps<kVectorsInFlight, most_limbs(kVectorsInFlight)>(results, operands, count)
               : symbols_by_divsteps<1, kMostLaneLimbs>(results, operands, count);
  }
  if constexpr (kHasWholeLimbSteps) {
    whole_limb_symbols(results, operands, count);
    return true;
  } else {
    return in_flight ? symbols_by_divsteps<kVectorsInFlight, 1>(results, operands, count)
                     : symbols_by_divsteps<1, 1>(results, operands, count);
  }
}

inline constexpr BatchKernels kKernel{kLanes16,     kGroupPairs,       kFewestWords,
                                      kFewestPairs, half_limb_symbols, symbols};

}  // namespace lanes
JACOBI_BACKEND_END
