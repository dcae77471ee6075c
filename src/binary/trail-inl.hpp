// What the binary algorithm's steps cost the symbol. Needs a backend's target.hpp.
//
// A step replaces the odd pair (a, b) by (|a - b| / 2^k, min(a, b)). It changes the sign of (a|b)
// - if k is odd and (2|b) is -1, which is so if bits 1 and 2 of the new b differ;
// - if it exchanges two numbers that are both 3 mod 4. Then b changes, but its bit 1 is set and stays so.
//
// The steps keep the integer units busy, and these rules would slow them by a third. Stores cost nothing,
// though. So each step only notes its k and its new b, and vectors apply the rules to a block of steps at a
// time.
#pragma once

#include <algorithm>
#include <cstring>

#include "base/sign.hpp"

JACOBI_BACKEND_BEGIN

// It keeps only 32 bits of each b, so every k must be less than 32. Without kSigned it does nothing.
template <bool kSigned>
class SignTrail {
  using Lane = std::uint32_t;
  using Lanes [[gnu::vector_size(32)]] = Lane;

 public:
  // There are two blocks of this many steps. A vector cannot be loaded until the stores into it are done, so
  // one block is taken while the other is filled.
  static constexpr unsigned kBlock = sizeof(Lanes) / sizeof(Lane);

  // The step with this index has turned old_b into b.
  JACOBI_INLINE void note(unsigned step, Limb twos, Limb old_b, Limb b) {
    if constexpr (!kSigned) return;
    if (step == 0) store_now(bs_[0], old_b);
    store_now(bs_[step + 1], b);
    store_now(twos_[step], twos);
  }

  // The steps from this one on shall cost nothing.
  JACOBI_INLINE void forget_from(unsigned step) {
    if constexpr (!kSigned) return;
    std::fill(twos_ + step, std::end(twos_), 0);
    std::fill(bs_ + step + 1, std::end(bs_), 0);
  }

  JACOBI_INLINE void take(size_t block) {
    if constexpr (!kSigned) return;
    Lanes twos;
    Lanes old_b;
    Lanes b;
    std::memcpy(&twos, twos_ + block * kBlock, sizeof twos);
    std::memcpy(&old_b, bs_ + block * kBlock, sizeof old_b);
    std::memcpy(&b, bs_ + block * kBlock + 1, sizeof b);
    const Lanes change = b ^ old_b;
    const Lanes exchanged = (change | -change) >> (8 * sizeof(Lane) - 2);
    flips_ ^= ((b ^ b >> 1) & (twos + twos)) ^ (b & old_b & exchanged);
  }

  // Of all blocks that have been taken.
  JACOBI_INLINE Sign sign() const {
    Lane flips = 0;
    JACOBI_UNROLL
    for (unsigned i = 0; i < kBlock; ++i) flips ^= flips_[i];
    return minus_one_to(flips >> 1);
  }

 private:
  // A compiler would rather keep the value in a register, and gather the vector from those.
  JACOBI_INLINE static void store_now(Lane& place, Limb value) {
    place = static_cast<Lane>(value);
    asm("" : "+m"(place));
  }

  Lanes flips_{};  // bit 1 of each lane counts
  Lane twos_[2 * kBlock];
  Lane bs_[2 * kBlock + 1];
};

JACOBI_BACKEND_END
