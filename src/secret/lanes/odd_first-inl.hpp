// The steps need an odd f. So the lanes whose b is even exchange their operands as they are loaded, and find
// (b|a). No value decides a branch or an address. Needs a backend's lanes.hpp.
#pragma once

#include "secret/lanes/digits-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// What turns the symbols of one part's pairs as they were loaded into those of the pairs as they were given.
struct Correction {
  Vector32 flip;  // masks
  Vector32 keep;

  // Only each lane's low byte counts.
  JACOBI_INLINE Vector32 of(Vector32 symbols) const { return ((symbols ^ flip) - flip) & keep; }
};

// An order for load_pieces().
class OddFirst {
 public:
  JACOBI_INLINE void start(const SplitLimbs& f, const SplitLimbs& g) {
    even_ = (f.low & 1) - 1;
    a_ = g.low;
    second_bit_ = lowest_ = Vector32{};
    all_zero_ = even_;  // an odd b needs no scan
  }

  JACOBI_INLINE void arrange(SplitLimbs& f, SplitLimbs& g) {
    scan(f.low);
    scan(f.high);
    exchange(f.low, g.low);
    exchange(f.high, g.high);
  }

  // By reciprocity, (a|b) is -(b|a) if a and the odd part of b are both 3 mod 4. Two even numbers give 0.
  JACOBI_INLINE Correction correction() const {
    return {Vector32(second_bit_ != 0) & Vector32(Signed32(a_ << 30) >> 31), ~(even_ & ((a_ & 1) - 1))};
  }

 private:
  // Takes the next half limb of b.
  JACOBI_INLINE void scan(Vector32 b) {
    const Vector32 lowest = b & -b & all_zero_;
    second_bit_ |= b & ((lowest + lowest) | lowest_ >> 31);
    all_zero_ &= Vector32(b == 0);
    lowest_ = lowest;
  }

  JACOBI_INLINE void exchange(Vector32& x, Vector32& y) const {
    const Vector32 change = (x ^ y) & even_;
    x ^= change;
    y ^= change;
  }

  Vector32 even_;        // a mask: b is even
  Vector32 a_;           // its lowest bits
  Vector32 second_bit_;  // not zero if the bit above an even b's lowest set bit is set
  Vector32 all_zero_;    // a mask: so far, b is zero
  Vector32 lowest_;      // b's lowest set bit, if that was in the last half limb
};

// load_digits() with an odd f in every lane. Where both operands are even, f is a + 1.
template <size_t kVectors>
inline void load_odd_first(Digits<kVectors> digits, BatchOperands operands, size_t count,
                           Correction (&corrections)[2 * kVectors]) {
  for (size_t p = 0; p < 2 * kVectors; ++p) {
    corrections[p] = load_pieces<OddFirst>(digits, p, operands, count).correction();
    digits[0].part[p] |= 1;
  }
  pieces_to_digits(digits, operands.n);
}

}  // namespace lanes
JACOBI_BACKEND_END
