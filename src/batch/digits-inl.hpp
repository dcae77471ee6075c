// A pair (f, g) of long signed numbers in each 16-bit lane, and the passes over their digits. Only shorten()
// lets a value decide a branch. Needs a backend's lanes.hpp.
#pragma once

#include "base/span.hpp"
#include "batch/kernels.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// A round takes this many steps, and so drops exactly one digit. Its matrix entries, up to 2^kDigitBits in
// magnitude, just fit a signed lane.
inline constexpr unsigned kDigitBits = 14;
inline constexpr std::uint16_t kDigitMask = (1 << kDigitBits) - 1;

// Two 16-bit values for each lane, as the steps want them: a vector of each.
struct Apart {
  Vector16 f;
  Vector16 g;
};

// The same values as dot_halves() wants them: an f in the low half of a 32-bit lane, and its g in the high
// half. That takes two vectors, one for the first kLanes32 pairs and one for the rest.
struct Together {
  Vector32 part[2];
};

// Both are the same transposition of 2x2 halves.
JACOBI_INLINE Apart apart(const Together& x) {
  return {Vector16(low_halves(x.part[0], x.part[1])), Vector16(high_halves(x.part[0], x.part[1]))};
}
JACOBI_INLINE Together together(Vector16 f, Vector16 g) {
  return {{low_halves(Vector32(f), Vector32(g)), high_halves(Vector32(f), Vector32(g))}};
}

// The top digit is a signed 16-bit number, and the others are in [0, 2^kDigitBits). There are at least two.
using Digits = Span<Together>;

constexpr size_t digits_for(size_t n) { return divide_up(n * kLimbBits, kDigitBits); }

// A call may take 64 KiB of stack, and an unoptimized build needs some of that for its temporaries.
using DigitSpace = Together[digits_for(kMostLaneLimbs)];
static_assert(sizeof(DigitSpace) <= size_t{40} * 1024);

// Limb i of kLanes32 numbers. Separate loads take fewer operations than a gather instruction.
JACOBI_INLINE SplitLimbs gather_limbs(const Limb* const* numbers, size_t i) {
  Vector64 first{};
  Vector64 second{};
  JACOBI_UNROLL
  for (size_t lane = 0; lane < kLanes64; ++lane) {
    first[lane] = numbers[lane][i];
    second[lane] = numbers[kLanes64 + lane][i];
  }
  return split_limbs(first, second);
}

// Transposes kLanes32 pairs of n limbs into one part of the digits, and makes f odd.
inline void load_part(Digits digits, size_t part, const Limb* const* f, const Limb* const* g, size_t n) {
  size_t size = 0;
  Vector16 spare{};  // the bits of earlier pieces that did not fill a digit
  unsigned spare_bits = 0;
  for (size_t i = 0; i < n; ++i) {
    const SplitLimbs x = gather_limbs(f, i);
    const SplitLimbs y = gather_limbs(g, i);
    const Vector32 pieces[] = {low_halves(x.low, y.low), high_halves(x.low, y.low),
                               low_halves(x.high, y.high), high_halves(x.high, y.high)};
    JACOBI_UNROLL
    for (const Vector32& piece : pieces) {
      digits[size++].part[part] = Vector32((spare | Vector16(piece) << spare_bits) & kDigitMask);
      spare = Vector16(piece) >> (kDigitBits - spare_bits);
      spare_bits += 16 - kDigitBits;
      if (spare_bits == kDigitBits) {
        digits[size++].part[part] = Vector32(spare);
        spare = Vector16{};
        spare_bits = 0;
      }
    }
  }
  if (spare_bits > 0) digits[size].part[part] = Vector32(spare);
  digits[0].part[part] |= 1;
}

// (f, g) = (b, a), for the kLanes16 pairs of the group from `first` on.
JACOBI_INLINE Digits load_digits(DigitSpace& space, const Group& group, size_t first) {
  const Digits digits(space, digits_for(group.n));
  for (size_t part = 0; part < 2; ++part) {
    const size_t pair = first + part * kLanes32;
    load_part(digits, part, group.b + pair, group.a + pair, group.n);
  }
  return digits;
}

// The low 16 bits of low + 2^kDigitBits high.
JACOBI_INLINE Together joined(const Together& low, const Together& high) {
  return {{low.part[0] | Vector32(Vector16(high.part[0]) << kDigitBits),
           low.part[1] | Vector32(Vector16(high.part[1]) << kDigitBits)}};
}

// (f, g) = (u f + v g, q f + r g) / 2^kDigitBits, for upper = (u, v) and lower = (q, r). As the magnitudes in
// a row sum to at most 2^kDigitBits, no sum passes 2^30.
JACOBI_INLINE void apply(const Together& upper, const Together& lower, Digits digits) {
  Signed32 f[2];
  Signed32 g[2];
  JACOBI_UNROLL
  for (size_t k = 0; k < 2; ++k) {
    f[k] = dot_halves(upper.part[k], digits[0].part[k]);
    g[k] = dot_halves(lower.part[k], digits[0].part[k]);
    JACOBI_ASSERT(!any_nonzero(Vector32(f[k] | g[k]) & kDigitMask));
  }
  for (size_t i = 1; i < digits.size(); ++i) {
    JACOBI_UNROLL
    for (size_t k = 0; k < 2; ++k) {
      const Vector32 digit = digits[i].part[k];
      f[k] = (f[k] >> kDigitBits) + dot_halves(upper.part[k], digit);
      g[k] = (g[k] >> kDigitBits) + dot_halves(lower.part[k], digit);
      digits[i - 1].part[k] = Vector32(Vector16(low_halves(Vector32(f[k]), Vector32(g[k]))) & kDigitMask);
    }
  }
  JACOBI_UNROLL
  for (size_t k = 0; k < 2; ++k) {
    const auto top_f = Vector32(f[k] >> kDigitBits);
    const auto top_g = Vector32(g[k] >> kDigitBits);
    JACOBI_ASSERT(!any_nonzero(((top_f + 0x8000) | (top_g + 0x8000)) >> 16));
    digits.back().part[k] = low_halves(top_f, top_g);
  }
}

// Drops top digits while in every lane they are in [-2, 2), and so fit into the digit below. They go on
// fitting: steps keep both numbers in any range [-2^k, 2^k).
JACOBI_INLINE Digits shorten(Digits digits) {
  while (digits.size() > 2) {
    const Together& top = digits.back();
    if (any_nonzero(Vector32(((Vector16(top.part[0]) + 2) | (Vector16(top.part[1]) + 2)) >> 2))) break;
    digits = digits.first(digits.size() - 1);
    digits.back() = joined(digits.back(), top);
  }
  return digits;
}

// Masks of the lanes where f is 1 or -1, and of those where g is 0.
struct Ending {
  Vector16 f_is_unit;
  Vector16 g_is_zero;
};

// Above its lowest bit, every bit of a unit equals its sign.
inline Ending ending_of(Digits digits) {
  const Apart top = apart(digits.back());
  const auto negative = Vector16(Signed16(top.f) >> 15);
  Apart others{top.f ^ negative, top.g};
  for (size_t i = 0; i + 1 < digits.size(); ++i) {
    const Apart digit = apart(digits[i]);
    const std::uint16_t counted = i == 0 ? kDigitMask - 1 : kDigitMask;
    others = {others.f | ((digit.f ^ negative) & counted), others.g | digit.g};
  }
  return {Vector16(others.f == 0), Vector16(others.g == 0)};
}

}  // namespace lanes
JACOBI_BACKEND_END
