// The pair of the binary algorithm in Lehmer's digits (euclid/digit_pair-inl.hpp). docs/algorithm.md proves
// the bounds. Needs a backend's Digits and DigitPass.
//
// A round divides by a power of two, but digits are never shifted. They hold the numbers times 2^low, where
// low counts the shifts so far, and a window of whole vectors follows the numbers upward:
//
//   bit:   end     low + length                 low      first        0
//           |  sign  |        the numbers        |  zeros  |  dropped  |
//
// One of the two is negated, modulo 2^end, so that a round's matrix has no negative entry. The digits that
// are dropped stand for zeros, but need not be zeros themselves, since no carry travels. So the window falls
// short of the true value by an error, which stays below 2^(low - 4). Rounding removes it.
#pragma once

#include "binary/kernels.hpp"
#include "binary/rounds-inl.hpp"
#include "euclid/digit_pair-inl.hpp"

JACOBI_BACKEND_BEGIN

class Window {
 public:
  // A row of a round's matrix must sum to less than this power of two.
  static constexpr unsigned kSumBits = WorkingPair::kSumBits;

  // The scratch is window_scratch_size().
  Window(const Pair& pair, Scratch& scratch)
      : limbs_(scratch.take(pair.size() + kSpareLimbs)),
        length_(pair.bits() + 1),
        end_(kLanes * Radix::vectors_for(low_ + length_ + kSignBits)),
        capacity_(end_ + kLanes * (Radix::vectors_for(length_ / 2) + 1)),
        xs_(split(pair.a(), false, scratch)),
        ys_(split(pair.b(), true, scratch)) {}

  // Both numbers are below 2^length() by a part in 2^33 or more, so that rounding cannot carry past it.
  size_t length() const { return length_; }

  // Whether another round fits, and the vector that write_back() adds.
  bool has_room() const {
    return low_ + size_t{2} * kShiftsPerRun + length_ + 1 + kSignBits <= (capacity_ - kLanes) * kDigitBits;
  }

  void first_ends(Ends& a, Ends& b) const { ends_after(DigitPass(xs_, ys_, 1, {1, 0, 0, 1}), a, b); }

  // Applies a round, whose matrix is as in BinaryRun, and finds the new Ends. Those come first, so that the
  // next run can begin while the pass is still under way. `length` is the new length(), of 128 bits or more.
  JACOBI_INLINE void apply(const WordMatrix& m, unsigned shifts, Limb exchanged, size_t length, Ends& a,
                           Ends& b) {
    JACOBI_ASSERT(((m.m00 + m.m01) | (m.m10 + m.m11)) >> kSumBits == 0 && shifts <= 2 * kShiftsPerRun);
    JACOBI_ASSERT(length >= 2 * kLimbBits && length <= length_ + 1);
    const size_t first = static_cast<unsigned>(low_ - kGuardBits) / unsigned{kVectorBits} * kLanes;
    low_ += shifts;
    length_ = length;
    negated_ ^= 0 - exchanged;
    if (low_ + length_ + kSignBits > end_ * kDigitBits) extend();
    store(xs_ + first - kLanes, zeros());
    store(ys_ + first - kLanes, zeros());
    first_ = first;
    DigitPass pass(xs_ + first, ys_ + first, (end_ - first) / kLanes, {m.m00, m.m10, m.m01, m.m11});
    ends_after(pass, a, b);
    while (!pass.done()) pass.step();
  }

  void write_back(Pair& pair) {
    extend();
    join(pair.a(), xs_, negated_ != 0);
    join(pair.b(), ys_, negated_ == 0);
    pair.trim();
  }

 private:
  static constexpr unsigned kDigitBits = DigitPass::kDigitBits;
  static constexpr size_t kVectorBits = kLanes * kDigitBits;
  static constexpr Limb kRadix = Limb{1} << kDigitBits;
  using Radix = Digits<kDigitBits>;

  // The numbers' magnitudes are below 2^(end - kSignBits), so the top digit shows how often they wrap.
  static constexpr size_t kSignBits = 2;
  // Vectors are dropped this far below the numbers. Each then adds less than 2^(low - kGuardBits + 3) to the
  // error, which all together must keep below 2^(low - 4).
  static constexpr size_t kGuardBits = 16;
  static constexpr size_t kMostDropped = 3 * kLongestBinary * kLimbBits / 2 / kVectorBits + 4;
  static_assert(bit_length(kMostDropped) + 3 + 4 <= kGuardBits);
  // What the window has beyond the numbers, at either end: a vector, a round, and the guard or the sign.
  static constexpr size_t kSpareLimbs = limbs_for(kVectorBits + 2 * kShiftsPerRun + kGuardBits) + 2;
  static_assert(kLanes <= kMostDigitLanes);

  // x or -x from the second vector on. A vector of zeros lies below the first, and another above the end.
  Limb* split(ConstLimbs x, bool negative, Scratch& scratch) const {
    const Limbs number = limbs_.first(limbs_for((end_ - kLanes) * kDigitBits));
    copy_padded(number, x);
    if (negative) negate(number);
    Limb* const digits = scratch.take_aligned(capacity_ + 2 * kLanes).data() + kLanes;
    store(digits - kLanes, zeros());
    store(digits, zeros());
    Radix::split(digits + kLanes, number);
    store(digits + end_, zeros());
    return digits;
  }

  void join(Limbs x, Limb* digits, bool negative) const {
    const size_t below = low_ - first_ * kDigitBits;
    const Limbs number = limbs_.first(limbs_for(below + length_));
    DigitPass::join(number, digits + first_);
    if (negative) negate(number);
    increment(number.from((below - 1) / kLimbBits), Limb{1} << (below - 1) % kLimbBits);
    keep_low_bits(number, below + length_);
    shift_down(x, number, below);
  }

  // Adds a vector at the top. The digits so far sum to a number plus `wraps` times 2^end, and the new ones
  // are -wraps.
  JACOBI_INLINE void extend() {
    JACOBI_ASSERT(end_ + kLanes <= capacity_);
    for (Limb* const digits : {xs_, ys_}) {
      const Limb wraps = (DigitPass::word_of(digits[end_ - 1]) + kRadix / 2) >> kDigitBits;
      store(digits + end_, splat(DigitPass::digit_of(kRadix - 1)));
      store(digits + end_ + kLanes, zeros());
      digits[end_] = DigitPass::digit_of(kRadix - wraps);
    }
    end_ += kLanes;
  }

  // The 64 bits from this one on that a and b will have after the pass, rounded to nearest. They come from
  // three digits, which start at least 4 bits lower. So the digits below are worth less than 4.01 / 16 of the
  // last bit.
  JACOBI_INLINE void words_after(const DigitPass& pass, size_t bit, Limb& a, Limb& b) const {
    constexpr unsigned kBelow = 4;
    const unsigned index = static_cast<unsigned>(bit - kBelow) / kDigitBits;
    const unsigned shift = static_cast<unsigned>(bit) - index * kDigitBits;
    alignas(sizeof(Vector)) Limb digits[2][kLanes];
    pass.preview(xs_ + index - 1, ys_ + index - 1, digits[0], digits[1]);
    const auto rounded = [&](const Limb* d) {
      const Limb middle = DigitPass::word_of(d[2]);
      const Limb lower =
          DigitPass::word_of(d[1]) + (Limb{1} << (shift - 1)) + (middle % (1 << kBelow) << kDigitBits);
      const Limb upper = (middle >> kBelow) + (DigitPass::word_of(d[3]) << (kDigitBits - kBelow));
      return (lower >> shift) + (upper << (kDigitBits + kBelow - shift));
    };
    a = (rounded(digits[0]) ^ negated_) - negated_;
    b = negated_ - (rounded(digits[1]) ^ negated_);
  }

  JACOBI_INLINE void ends_after(const DigitPass& pass, Ends& a, Ends& b) const {
    words_after(pass, low_, a.bottom, b.bottom);
    words_after(pass, low_ + length_ - kLimbBits, a.top, b.top);
    JACOBI_ASSERT(b.bottom % 2 == 1);
  }

  Limbs limbs_;  // for the conversions
  size_t low_ = kVectorBits;
  size_t length_;
  size_t first_ = 0;  // these three count digits
  size_t end_;
  size_t capacity_;
  Limb negated_ = 0;  // all ones if the digits hold (-a, b), and 0 if they hold (a, -b)
  Limb* xs_;
  Limb* ys_;
};

JACOBI_BACKEND_END
