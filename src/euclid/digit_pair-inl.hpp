// The WorkingPair of cpu/contract-inl.hpp, on digits that need no carries.
// Needs a backend's Digits and DigitPass.
#pragma once

#include "base/scratch.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

// The radix is 2^50, but a digit may be anything below 2^52. A new digit is the low 50 bits of two products,
// below 2^51 together, plus the high parts of the two products one place down, below 2^49 * 2^52 / 2^50
// together. So it is below 2^52 again, and no carry ever travels.
class WorkingPair {
 public:
  static constexpr unsigned kSumBits = 49;
  static constexpr size_t kShortestStage = DigitPass::kShortestStage;
  using Scope = DigitScope;
  using Pass = DigitPass;

  JACOBI_INLINE WorkingPair(Limbs x, Limbs y, Scratch& scratch)
      : x_(x), y_(y), x_digits_(split(x, scratch)), y_digits_(split(y, scratch)) {}

  // Two vectors hold the four digits that top_of() reads.
  JACOBI_INLINE Pass begin_multiply(const WordMatrix m, size_t bits) {
    Pass pass(x_digits_, y_digits_, Radix::vectors_for(bits), m);
    pass.step();
    if (!pass.done()) pass.step();
    return pass;
  }

  JACOBI_INLINE Wide top_of_x(size_t bits) const { return top_of(x_digits_, bits); }
  JACOBI_INLINE Wide top_of_y(size_t bits) const { return top_of(y_digits_, bits); }

  void write_back(size_t bits) const {
    DigitPass::join(x_.first(limbs_for(bits)), x_digits_);
    DigitPass::join(y_.first(limbs_for(bits)), y_digits_);
  }

 private:
  static constexpr unsigned kDigitBits = DigitPass::kDigitBits;
  using Radix = Digits<kDigitBits>;
  static_assert((Limb{2} << kDigitBits) + (Limb{1} << (kSumBits + 52 - kDigitBits)) <= Limb{1} << 52);

  // With a vector of zeros at either end.
  static Limb* split(Limbs number, Scratch& scratch) {
    const size_t count = Radix::vectors_for(number.size() * kLimbBits) * kLanes;
    Limb* const digits = scratch.take_aligned(count + 2 * kLanes).data() + kLanes;
    store(digits - kLanes, zeros());
    Radix::split(digits, number);
    store(digits + count, zeros());
    return digits;
  }

  // The digits below the four that are read are worth less than 4.01, and the bits shifted out less than 1.
  JACOBI_INLINE static Wide top_of(const Limb* digits, size_t bits) {
    const size_t lowest = bits - 2 * kLimbBits;
    Limb d[4];
    JACOBI_UNROLL
    for (size_t i = 0; i < 4; ++i) d[i] = DigitPass::word_of(digits[lowest / kDigitBits + i]);
    const auto shift = static_cast<unsigned>(lowest % kDigitBits);
    const TwoLimbs upper =
        TwoLimbs((d[2] >> (kLimbBits - kDigitBits)) + (d[3] << (2 * kDigitBits - kLimbBits)),
                 d[2] << kDigitBits) +
        d[1];
    const unsigned up = kDigitBits - shift;
    const TwoLimbs top =
        TwoLimbs(upper.high << up | upper.low >> (kLimbBits - up), upper.low << up) + (d[0] >> shift);
    return join(top.high, top.low);
  }

  Limbs x_;
  Limbs y_;
  Limb* x_digits_;
  Limb* y_digits_;
};

JACOBI_BACKEND_END
