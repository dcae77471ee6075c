// A step of the binary algorithm replaces the odd pair (a, b) by (|a - b| / 2^k, min(a, b)). This is what it
// does to the sign of (a|b).
#pragma once

#include <array>

#include "base/sign.hpp"

namespace jacobi {

// What a backend's subtract_smaller() tells of a step.
struct BinaryStep {
  Limb twos;  // k, at most 64
  Limb kind;  // 2 k, plus 1 if a was the smaller, so that the two were exchanged
};

// The sign as the loops carry it. Both laws read only bits 1 and 2 of the new b, and are linear in them:
// - An odd k costs (2|b), which is -1 if those two bits differ.
// - An exchange costs -1 if a and b are both 3 mod 4. That is so just if k >= 2 and bit 1 of b is set.
//
// A table gives the bits of b that count for each kind of step, and they are summed modulo 2 on the way.
// Bit 0 of b is always set, and counts the exchanges.
class SignBits {
 public:
  JACOBI_INLINE void take(BinaryStep step, Limb b) { sum_ ^= b & kBitsThatCount[step.kind]; }

  // Multiplies the sign by (2|b)^count, for a count up to 64. Doing it again undoes it.
  JACOBI_INLINE void take_twos(Limb count, Limb b) { take({count, 2 * count}, b); }

  JACOBI_INLINE Sign sign() const { return minus_one_to(sum_ >> 1 ^ sum_ >> 2); }
  // 1 after an odd number of exchanges.
  JACOBI_INLINE Limb exchanged() const { return sum_ % 2; }

 private:
  static constexpr auto kBitsThatCount = [] {
    std::array<std::uint8_t, 2 * (kLimbBits + 1)> bits{};
    for (size_t twos = 0; twos <= kLimbBits; ++twos) {
      bits[2 * twos] = twos % 2 == 1 ? 0b110 : 0;
      bits[2 * twos + 1] = bits[2 * twos] ^ (twos >= 2 ? 0b011 : 0b001);
    }
    return bits;
  }();

  Limb sum_ = 0;
};

}  // namespace jacobi
