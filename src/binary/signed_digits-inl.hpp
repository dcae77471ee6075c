// The pair of the binary algorithm in Lehmer's digits (euclid/digit_pair-inl.hpp), so that its pass runs in
// vectors. It offers what SignedLimbs does. Needs a backend's Digits and DigitPass.
// docs/internals/binary.md proves the bounds.
//
// The radix is R = 2^50, and a digit may be anything in [0, 4 R), so no carry travels. As on limbs, one
// number is negative. To keep all digits natural, the n digits of either number sum to it plus 2 R^n. One
// more digit, R - 2, stands above them: modulo R it takes that bias off again, and a pass turns it into the
// new bias.
#pragma once

#include "binary/signed_limbs-inl.hpp"
#include "euclid/digit_pair-inl.hpp"

JACOBI_BACKEND_BEGIN

class SignedDigits : SignedLimbs {
  static constexpr unsigned kDigitBits = DigitPass::kDigitBits;
  static constexpr Limb kRadix = Limb{1} << kDigitBits;
  using Radix = Digits<kDigitBits>;

 public:
  using Unsigned = WorkingPair;

  // The low words come from two digits.
  static constexpr size_t kExactBits = 2 * kDigitBits - kMostShifts;

  JACOBI_INLINE SignedDigits(Limbs a, Limbs b, Scratch& scratch)
      : SignedLimbs(a, b, scratch),
        count_(Radix::vectors_for(a.size() * kLimbBits) * kLanes),
        xs_(split(x_, scratch)),
        ys_(split(y_, scratch)) {
    // The sign of -b fills the rest of its digits.
    const size_t bits = b.size() * kLimbBits;
    Limb lowest = Limb{1} << bits % kDigitBits;
    for (size_t i = bits / kDigitBits; i < count_; ++i, lowest = 1)
      ys_[i] = DigitPass::digit_of(word(ys_, i) + kRadix - lowest);
    set_top(xs_, word(xs_, count_ - 1) + 2 * kRadix);
    set_top(ys_, word(ys_, count_ - 1) + kRadix);
  }

  // Two digits give 48 bits from any position. Those below them are worth less than 4.01 of the last bit, and
  // the bits shifted out less than 1. So adding 6 makes sure that no top is too small, or negative.
  JACOBI_INLINE Ends ends(size_t length) const {
    constexpr unsigned kUp = 16;
    static_assert((12 << kUp) < Ends::kTopError);
    const auto lowest = static_cast<unsigned>(length - (Ends::kTopBits - kUp));
    const unsigned index = lowest / kDigitBits;
    const unsigned shift = lowest % kDigitBits;
    const auto top = [&](const Limb* digits, Limb negated) {
      return ((from_bit(digits + index, shift) ^ negated) + 6) << kUp;
    };
    return {top(xs_, negated_), top(ys_, ~negated_), from_bit(xs_, kLowBits) ^ negated_,
            from_bit(ys_, kLowBits) ^ ~negated_};
  }

  JACOBI_INLINE void apply(const Outcome& run, size_t length) {
    if (length + kLanes * kDigitBits <= count_ * kDigitBits) [[unlikely]]
      drop_top_vector();
    constexpr unsigned kDown = kLimbBits - kDigitBits;
    const WordMatrix& m = run.scaled;
    DigitPass::multiply_and_drop_digit(xs_, ys_, count_ / kLanes,
                                       {m.m00 >> kDown, m.m10 >> kDown, m.m01 >> kDown, m.m11 >> kDown});
    negated_ ^= run.steps.exchanged;
  }

  void write_back(size_t length) const {
    DigitPass::join(x_.first(limbs_for(length)), xs_);
    DigitPass::join(y_.first(limbs_for(length)), ys_);
    SignedLimbs::write_back(length);
  }

 private:
  JACOBI_INLINE static Limb word(const Limb* digits, size_t i) { return DigitPass::word_of(digits[i]); }

  // The sum of two digits, from this bit of the lower one on.
  JACOBI_INLINE static Limb from_bit(const Limb* digits, unsigned shift) {
    return (word(digits, 0) >> shift) + (word(digits, 1) << (kDigitBits - shift));
  }

  Limb* split(ConstLimbs number, Scratch& scratch) const {
    Limb* const digits = scratch.take_aligned(count_ + kLanes).data();
    Radix::split(digits, number);
    store(digits + count_, zeros());
    return digits;
  }

  JACOBI_INLINE void set_top(Limb* digits, Limb top) const {
    JACOBI_ASSERT(top < 4 * kRadix);
    digits[count_ - 1] = DigitPass::digit_of(top);
    digits[count_] = DigitPass::digit_of(kRadix - 2);
  }

  // Once the numbers fit without it, the top vector less the bias amounts to a small integer. Its low bits
  // tell which, and it joins the digit below, with a new bias.
  JACOBI_INLINE void drop_top_vector() {
    count_ -= kLanes;
    set_top(xs_, word(xs_, count_ - 1) + (word(xs_, count_) + 2) * kRadix);
    set_top(ys_, word(ys_, count_ - 1) + (word(ys_, count_) + 2) * kRadix);
  }

  size_t count_;  // of the digits of either number
  Limb* xs_;
  Limb* ys_;
};

using LongBinaryPair = SignedDigits;

JACOBI_BACKEND_END
