// The sign of the symbol, gathered over runs by the three rules of secret/divsteps.hpp.
//
// Write x for half_f before a step, and x' for it after. Rule 1 is bit 0 xor bit 1 of x'. Rules 2 and 3 are
// bits 0 and 63 of x' ^ (x & x'), which counts v's descents in place of f's. Bit 0 of x' cancels between
// rules 1 and 2. So two sums tell all: the xor of every x', and that of every x & x'.
#pragma once

#include "secret/run.hpp"

namespace jacobi::secret {

// The steps keep a CPU's integer units busy. So they only store each x, and vectors of two limbs do the sums.
// That happens a run later, since a wide load of what narrow stores have just written would stall.
class Signs {
 public:
  // Where a run stores them.
  struct Trail {
    volatile Limb* limbs;  // volatile keeps each store by itself

    // half_f after so many steps.
    JACOBI_INLINE void note(size_t steps, std::int64_t half_f) const {
      if (steps <= kHalf) limbs[2 * steps] = half_f;
      if (steps >= kHalf) limbs[2 * (steps - kHalf) + 1] = half_f;
    }
  };

  JACOBI_INLINE Trail trail() { return {trails_ + current_}; }

  JACOBI_INLINE void end_run() {
    current_ ^= kTrailLimbs;
    if (has_trail_) add_trail(trails_ + current_);
    has_trail_ = true;
  }

  // See descent_correction().
  JACOBI_INLINE void correct(std::int64_t before, std::int64_t after, std::int64_t v) {
    corrections_ ^= descent_correction(before, after, v);
  }

  // After the last run: the mask of the symbol's having changed its sign.
  JACOBI_INLINE Limb finish() {
    end_run();
    const Limb singles = singles_[0] ^ singles_[1];
    const Limb neighbours = neighbours_[0] ^ neighbours_[1];
    return mask_if_negative(corrections_ ^ singles ^ neighbours ^ singles << (kLimbBits - 2) ^
                            neighbours << (kLimbBits - 1));
  }

 private:
  // Each lane takes one half of a run.
  using Halves [[gnu::vector_size(2 * sizeof(Limb))]] = Limb;
  using StoredHalves [[gnu::vector_size(2 * sizeof(Limb)), gnu::may_alias]] = Limb;
  static constexpr unsigned kHalf = kRunSteps / 2;
  static constexpr size_t kTrailLimbs = 2 * (size_t{kHalf} + 1);
  static_assert(kRunSteps % 4 == 0);

  // x. Without this, gcc regroups the sums, which on x86-64 costs a copy for most terms.
  JACOBI_INLINE static Halves in_order(Halves x) {
#ifdef __x86_64__
    asm("" : "+x"(x));
#endif
    return x;
  }

  JACOBI_INLINE void add_trail(const Limb* trail) {
    const auto* const x = reinterpret_cast<const StoredHalves*>(trail);
    Halves singles = singles_;
    Halves neighbours = neighbours_;
    Halves first = x[0];
    JACOBI_UNROLL
    for (unsigned i = 1; i < kHalf; i += 2) {
      const Halves last = x[i + 1];
      singles = in_order(in_order(singles ^ x[i]) ^ last);
      neighbours = in_order(neighbours ^ (x[i] & (first ^ last)));
      first = last;
    }
    singles_ = singles;
    neighbours_ = neighbours;
  }

  alignas(Halves) Limb trails_[2 * kTrailLimbs];  // of this run and the one before, in turn
  Halves singles_{};
  Halves neighbours_{};
  size_t current_ = 0;  // where this run's trail starts
  bool has_trail_ = false;
  Limb corrections_ = 0;
};

// In its place for the inverse and the GCD.
struct NoSigns {
  JACOBI_INLINE static NoSigns trail() { return {}; }
  JACOBI_INLINE static void note(size_t /*steps*/, std::int64_t /*half_f*/) {}
  JACOBI_INLINE static void end_run() {}
  JACOBI_INLINE static void correct(std::int64_t /*before*/, std::int64_t /*after*/, std::int64_t /*v*/) {}
};

}  // namespace jacobi::secret
