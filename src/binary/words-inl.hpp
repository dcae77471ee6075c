// The binary algorithm on one word or two. Needs a backend's word operations.
#pragma once

#include <array>

#include "base/opaque.hpp"
#include "binary/kernels.hpp"

namespace jacobi {

inline constexpr unsigned kTableBits = 7;
inline constexpr Limb kTableEnd = Limb{1} << kTableBits;

// The last steps, once both numbers are below kTableEnd. For odd a and b, the entry [a / 2][b / 2] is their
// GCD, plus kTableEnd if the steps change the sign of (a|b). A step leads to an entry that is already there.
inline constexpr auto kLastStepsTable = [] {
  std::array<std::array<std::uint8_t, kTableEnd / 2>, kTableEnd / 2> table{};
  const auto with = [](Limb entry, Sign cost) {
    return static_cast<std::uint8_t>(entry ^ static_cast<Limb>(cost) << kTableBits);
  };
  for (Limb a = 1; a < kTableEnd; a += 2) {
    table[a / 2][a / 2] = with(a, Sign::plus);
    for (Limb b = 1; b < a; b += 2) {
      const unsigned twos = trailing_zeros(a - b);
      table[a / 2][b / 2] = with(table[((a - b) >> twos) / 2][b / 2], symbol_of_twos(twos, b));
      table[b / 2][a / 2] = with(table[a / 2][b / 2], reciprocity(a, b));
    }
  }
  return table;
}();

// The sign rules of trail-inl.hpp are linear in bits 1 and 2 of the new b. These are the bits that count for
// each kind of step. Exchanged numbers agree in bit 1 just if their difference has two twos or more.
inline constexpr auto kBitsThatCount = [] {
  std::array<std::uint8_t, 2 * (kLimbBits + 1)> bits{};
  for (size_t twos = 0; twos <= kLimbBits; ++twos) {
    bits[2 * twos] = twos % 2 == 1 ? 0b110 : 0;
    bits[2 * twos + 1] = bits[2 * twos] ^ (twos >= 2 ? 0b010 : 0);
  }
  return bits;
}();

}  // namespace jacobi

JACOBI_BACKEND_BEGIN

// A loop that tests the numbers for its end learns of that too late, and pays for a mispredicted branch. So
// these count their steps in advance: on average a step takes 2.83 bits from the two numbers together.
inline constexpr int kSpareSteps = 2;
inline constexpr int kStepsPerTurn = 4;  // both as timed
JACOBI_INLINE int steps_for(unsigned bits) { return (static_cast<int>(bits) * 362 >> 10) + kSpareSteps; }

// Reduces sign * (a|b) for odd a and b. Without kSigned it only finds the GCD. Steps past the end do no harm.
// Once the numbers are equal, they leave the GCD beside a zero, and keep the sign if the GCD is 1.
template <bool kSigned>
JACOBI_INLINE GcdAndSign<Limb> reduce_odd_words(Limb a, Limb b, Sign sign) {
  int left = steps_for(bit_length(a) + bit_length(b) - 2 * kTableBits);
  Limb flips = 0;
  do {
    JACOBI_UNROLL
    for (int i = 0; i < kStepsPerTurn; ++i, --left) {
      const Limb kind = binary_step(a, b);
      if constexpr (kSigned) flips = opaque(flips ^ (b & kBitsThatCount[kind]));
    }
    // Ends at once if b is zero and the GCD a is too large for the table. As two branches, either test would
    // be mispredicted.
    if (opaque(b | Limb{a < kTableEnd}) == 0) [[unlikely]]
      return {a, sign};
  } while (left > 0 || (a | b) >= kTableEnd);
  const Limb entry = kLastStepsTable[a / 2][b / 2];
  const Limb has_zero = opaque((a & b & 1) - 1);
  return {(entry % kTableEnd & ~has_zero) | ((a | b) & has_zero),
          sign * minus_one_to((flips >> 1 ^ flips >> 2) ^ entry >> kTableBits)};
}

// Takes steps on odd a and b until both fit one word, or their low limbs are equal. Returns the sign by which
// they change (a|b).
template <bool kSigned>
JACOBI_INLINE Sign steps_to_one_word(Wide& a, Wide& b) {
  TwoLimbs x = a;
  TwoLimbs y = b;
  Limb flips = 0;
  int left = (x.high | y.high) == 0 ? 0 : steps_for(bit_length(x.high | 1) + bit_length(y.high | 1));
  while (x.low != y.low && (left > 0 || (x.high | y.high) != 0)) {
    JACOBI_UNROLL
    for (int i = 0; i < kStepsPerTurn; ++i) {
      const Limb kind = binary_step(x, y);
      if constexpr (kSigned) flips = opaque(flips ^ (y.low & kBitsThatCount[kind]));
      if (x.low == y.low) [[unlikely]]
        break;
    }
    left -= kStepsPerTurn;
  }
  a = join(x.high, x.low);
  b = join(y.high, y.low);
  return minus_one_to(flips >> 1 ^ flips >> 2);
}

JACOBI_BACKEND_END
