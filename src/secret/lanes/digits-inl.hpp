// A pair (f, g) of long signed numbers in each 16-bit lane, and the passes over their digits. No value
// decides a branch or an address. Needs a backend's lanes.hpp.
//
// kVectors vectors of pairs go through everything side by side: see secret/lanes/round-inl.hpp.
#pragma once

#include "base/span.hpp"
#include "secret/kernels.hpp"
#include "secret/lanes/transfer-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// A round takes this many steps, and so drops exactly one digit. Its matrix entries are in (-2^15, 2^15], so
// their negatives just fit a signed lane.
inline constexpr unsigned kDigitBits = 15;
inline constexpr std::uint16_t kDigitMask = (1 << kDigitBits) - 1;

// Two 16-bit values for each lane of one vector, as the steps want them: a vector of each.
struct Apart {
  Vector16 f;
  Vector16 g;
};

// The same values as dot_halves() wants them: an f in the low half of a 32-bit lane, and its g in the high
// half. So each vector takes two parts, one for its first kLanes32 pairs and one for the rest.
template <size_t kVectors>
struct Together {
  Vector32 part[2 * kVectors];

  // Both are the same transposition of 2x2 halves.
  JACOBI_INLINE Apart apart(size_t k) const {
    return {Vector16(low_halves(part[2 * k], part[2 * k + 1])),
            Vector16(high_halves(part[2 * k], part[2 * k + 1]))};
  }
  JACOBI_INLINE void set(size_t k, Vector16 f, Vector16 g) {
    part[2 * k] = low_halves(Vector32(f), Vector32(g));
    part[2 * k + 1] = high_halves(Vector32(f), Vector32(g));
  }
};

// One part's values among those of its vector, in the low halves of 32-bit lanes.
JACOBI_INLINE Vector32 part_of(Vector16 x, size_t part) { return Vector32(x) >> (part % 2 == 0 ? 0 : 16); }

// The top digit is a signed 16-bit number, and the others are in [0, 2^kDigitBits).
template <size_t kVectors>
using Digits = Span<Together<kVectors>>;

constexpr size_t digits_for(size_t n) { return divide_up(n * kLimbBits, kDigitBits); }

// The longest operands of so many vectors, which share the room of one. A call may take 64 KiB of stack, and
// an unoptimized build needs some of that for its temporaries.
constexpr size_t most_limbs(size_t vectors) { return kMostLaneLimbs / vectors; }
static_assert(digits_for(kMostLaneLimbs) * sizeof(Together<1>) <= size_t{36} * 1024);

// The order in which load_pieces() leaves one part's pairs by default. Another may change each limb in
// arrange(), from the lowest up.
struct AsGiven {
  JACOBI_INLINE static void start(const SplitLimbs& /*f*/, const SplitLimbs& /*g*/) {}
  JACOBI_INLINE static void arrange(SplitLimbs& /*f*/, SplitLimbs& /*g*/) {}
};

// Makes each limb of part p four pieces of 16 bits. Returns the order as it then is.
template <class Order, size_t kVectors>
JACOBI_INLINE Order load_pieces(Digits<kVectors> digits, size_t p, BatchOperands operands, size_t count) {
  Order order;
  SplitLimbs f = load_split(operands.b, operands.b_stride, p * kLanes32, count);
  SplitLimbs g = load_split(operands.a, operands.n, p * kLanes32, count);
  order.start(f, g);
  for (size_t i = 1;; ++i) {
    order.arrange(f, g);
    const Digits<kVectors> pieces = digits.slice(4 * (i - 1), 4);
    pieces[0].part[p] = low_halves(f.low, g.low);
    pieces[1].part[p] = high_halves(f.low, g.low);
    pieces[2].part[p] = low_halves(f.high, g.high);
    pieces[3].part[p] = high_halves(f.high, g.high);
    if (i == operands.n) return order;
    f = load_split(operands.b + i, operands.b_stride, p * kLanes32, count);
    g = load_split(operands.a + i, operands.n, p * kLanes32, count);
  }
}

// Turns the pieces of n limbs into digits.
template <size_t kVectors>
inline void pieces_to_digits(Digits<kVectors> digits, size_t n) {
  JACOBI_UNROLL
  for (Vector32& zero : digits[4 * n].part) zero = Vector32{};
  // A digit comes from two pieces that lie no higher than itself, so this works in place from the top down.
  for (size_t i = digits.size(); i-- > 0;) {
    const size_t at = i * kDigitBits / 16;
    const unsigned down = i * kDigitBits % 16;
    const unsigned up = std::min(16 - down, kDigitBits);
    JACOBI_UNROLL
    for (size_t p = 0; p < 2 * kVectors; ++p) {
      const Vector16 bits = Vector16(digits[at].part[p]) >> down | Vector16(digits[at + 1].part[p]) << up;
      digits[i].part[p] = Vector32(bits & kDigitMask);
    }
  }
}

// Transposes the pairs into digits_for(n) digits, as (f, g) = (b, a).
template <size_t kVectors>
inline void load_digits(Digits<kVectors> digits, BatchOperands operands, size_t count) {
  for (size_t p = 0; p < 2 * kVectors; ++p) load_pieces<AsGiven>(digits, p, operands, count);
  pieces_to_digits(digits, operands.n);
}

// The low 16 bits of low + 2^kDigitBits high, in both halves.
JACOBI_INLINE Vector32 joined(Vector32 low, Vector32 high) {
  return low | Vector32(Vector16(high) << kDigitBits);
}

// The low 16 bits of vector k.
template <size_t kVectors>
JACOBI_INLINE Apart low_bits(Digits<kVectors> digits, size_t k) {
  const Together<1> low{{joined(digits[0].part[2 * k], digits[1].part[2 * k]),
                         joined(digits[0].part[2 * k + 1], digits[1].part[2 * k + 1])}};
  return low.apart(0);
}

// Zero where a top digit is 0 or -1, and so fits into the digit below. It then goes on fitting, since steps
// keep both numbers in any range [-2^k, 2^k).
JACOBI_INLINE Vector32 excess_of(Vector32 top) { return Vector32((Vector16(top) + 1) >> 1); }

// This changes the numbers whose top digit has an excess.
template <size_t kVectors>
JACOBI_INLINE Digits<kVectors> without_top(Digits<kVectors> digits) {
  const Digits<kVectors> shorter = digits.first(digits.size() - 1);
  JACOBI_UNROLL
  for (size_t p = 0; p < 2 * kVectors; ++p)
    shorter.back().part[p] = joined(shorter.back().part[p], digits.back().part[p]);
  return shorter;
}

// (f, g) = (u f + v g, q f + r g) / 2^kDigitBits, for upper = -(u, v) and lower = -(q, r). As the magnitudes
// in a row sum to at most 2^15, its products sum to at most 2^30.
template <size_t kVectors>
JACOBI_INLINE void apply(const Together<kVectors>& upper, const Together<kVectors>& lower,
                         Digits<kVectors> digits) {
  constexpr size_t kParts = 2 * kVectors;
  Signed32 f[kParts];
  Signed32 g[kParts];
  JACOBI_UNROLL
  for (size_t p = 0; p < kParts; ++p) {
    f[p] = -dot_halves(upper.part[p], digits[0].part[p]);
    g[p] = -dot_halves(lower.part[p], digits[0].part[p]);
    JACOBI_ASSERT(!any_nonzero(Vector32(f[p] | g[p]) & kDigitMask));
  }
  size_t i = 1;
  do {
    JACOBI_UNROLL
    for (size_t p = 0; p < kParts; ++p) {
      const Vector32 digit = digits[i].part[p];
      f[p] = (f[p] >> kDigitBits) - dot_halves(upper.part[p], digit);
      g[p] = (g[p] >> kDigitBits) - dot_halves(lower.part[p], digit);
      digits[i - 1].part[p] = Vector32(Vector16(low_halves(Vector32(f[p]), Vector32(g[p]))) & kDigitMask);
    }
  } while (++i < digits.size());
  JACOBI_UNROLL
  for (size_t p = 0; p < kParts; ++p) {
    const auto top_f = Vector32(f[p] >> kDigitBits);
    const auto top_g = Vector32(g[p] >> kDigitBits);
    JACOBI_ASSERT(!any_nonzero(((top_f + 0x8000) | (top_g + 0x8000)) >> 16));
    digits.back().part[p] = low_halves(top_f, top_g);
  }
}

// The mask of the lanes of vector k where g is 0.
template <size_t kVectors>
JACOBI_INLINE Vector16 g_is_zero(Digits<kVectors> digits, size_t k) {
  Together<1> bits{};
  for (const Together<kVectors>& digit : digits)
    bits = {{bits.part[0] | digit.part[2 * k], bits.part[1] | digit.part[2 * k + 1]}};
  return Vector16(bits.apart(0).g == 0);
}

// The same where f is 1 or -1: above its lowest bit, every bit equals its sign.
template <size_t kVectors>
JACOBI_INLINE Vector16 f_is_unit(Digits<kVectors> digits, size_t k) {
  Together<1> others;
  JACOBI_UNROLL
  for (size_t half = 0; half < 2; ++half) {
    const size_t p = 2 * k + half;
    const auto negative = Vector32(Signed16(digits.back().part[p]) >> 15);
    Vector32 below_top = (digits[0].part[p] ^ negative) & ~1U;
    for (size_t i = 1; i + 1 < digits.size(); ++i) below_top |= digits[i].part[p] ^ negative;
    others.part[half] = (below_top & kDigitMask) | (digits.back().part[p] ^ negative);
  }
  return Vector16(others.apart(0).f == 0);
}

}  // namespace lanes
JACOBI_BACKEND_END
