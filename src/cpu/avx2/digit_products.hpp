// Products of digits, by FMA.
//
// An FMA rounds only once. So, rounding down, x y + 2^(52 + k) is the product without its low k bits, on top
// of that constant. A second FMA subtracts this high part from the exact product, and so gives the low bits.
#pragma once

#include "base/word_matrix.hpp"
#include "cpu/avx2/digits.hpp"

JACOBI_BACKEND_BEGIN

// The halves of a product come out as the doubles 2^104 + 2^52 high and 2^52 + low. The bits of each are a
// fixed exponent above the wanted integer. So they are summed as words, from a start that cancels all the
// exponents to come.
class ColumnSums {
 public:
  static constexpr size_t kFewestRows = 10;
  static constexpr size_t kVectors = 4;

  ColumnSums() = default;
  JACOBI_INLINE explicit ColumnSums(size_t terms)
      : lows(splat(0 - terms * std::bit_cast<Limb>(kUnitPlace))),
        highs(splat(0 - terms * std::bit_cast<Limb>(kCut))) {}

  JACOBI_INLINE void add(Vector x, Vector y) {
    const Vector head = _mm256_fmadd_pd(x, y, _mm256_set1_pd(kCut));
    highs = plus(highs, head);
    lows = plus(lows, _mm256_fmadd_pd(x, y, _mm256_set1_pd(kCut + kUnitPlace) - head));
  }

  Vector lows;
  Vector highs;

 private:
  static constexpr double kCut = kUnitPlace * kUnitPlace;
};

class DigitPass {
 public:
  static constexpr unsigned kDigitBits = 50;
  static constexpr size_t kShortestStage = 24;

  JACOBI_INLINE static Limb word_of(Limb digit) {
    return static_cast<Limb>(static_cast<std::int64_t>(std::bit_cast<double>(digit)));
  }

  JACOBI_INLINE static Limb digit_of(Limb word) {
    return std::bit_cast<Limb>(static_cast<double>(static_cast<std::int64_t>(word)));
  }

  static void join(Limbs number, Limb* digits) {
    for (size_t i = 0; i < Digits<kDigitBits>::vectors_for(number.size() * kLimbBits); ++i)
      store(digits + i * kLanes, to_words(load(digits + i * kLanes)));
    Digits<kDigitBits>::join(number, digits);
  }

  DigitPass() = default;
  JACOBI_INLINE DigitPass(Limb* xs, Limb* ys, size_t vectors, const WordMatrix& m)
      : xs_(xs),
        ys_(ys),
        left_(vectors * kLanes),
        m00_(factor(m.m00)),
        m01_(factor(m.m01)),
        m10_(factor(m.m10)),
        m11_(factor(m.m11)) {
    combine_at(xs_ + left_ - kLanes, ys_ + left_ - kLanes, x_, y_);
  }

  JACOBI_INLINE bool done() const { return left_ == 0; }

  JACOBI_INLINE void step() {
    left_ -= kLanes;
    ProductParts x_below;
    ProductParts y_below;
    combine_at(xs_ + left_ - kLanes, ys_ + left_ - kLanes, x_below, y_below);
    store(xs_ + left_, step_down(x_, x_below));
    store(ys_ + left_, step_down(y_, y_below));
  }

  JACOBI_INLINE static void multiply_and_drop_digit(Limb* xs, Limb* ys, size_t vectors, const WordMatrix& m) {
    const Vector m00 = factor(m.m00);
    const Vector m01 = factor(m.m01);
    const Vector m10 = factor(m.m10);
    const Vector m11 = factor(m.m11);
    ProductParts x = with_lows_moved(combination(m00, load(xs), m10, load(ys)));
    ProductParts y = with_lows_moved(combination(m01, load(xs), m11, load(ys)));
    // The digit that is dropped is R itself, and carries 1.
    x.highs += Vector{kRadix};
    y.highs += Vector{kRadix};
    for (; vectors > 1; --vectors, xs += kLanes, ys += kLanes) {
      const Vector old_x = load(xs + kLanes);
      const Vector old_y = load(ys + kLanes);
      const ProductParts x_above = with_lows_moved(combination(m00, old_x, m10, old_y));
      const ProductParts y_above = with_lows_moved(combination(m01, old_x, m11, old_y));
      store(xs, digits_of(_mm256_blend_pd(x.lows, x_above.lows, 0b1000), x.highs));
      store(ys, digits_of(_mm256_blend_pd(y.lows, y_above.lows, 0b1000), y.highs));
      x = x_above;
      y = y_above;
    }
    store(xs, digits_of(_mm256_blend_pd(x.lows, lows_above_top(m00, m10), 0b1000), x.highs));
    store(ys, digits_of(_mm256_blend_pd(y.lows, lows_above_top(m01, m11), 0b1000), y.highs));
  }

 private:
  static constexpr double kRadix = Limb{1} << kDigitBits;
  static constexpr double kCut = kRadix * kUnitPlace;

  // u x + v y < 2^101, cut at bit 50. Each half has an offset, and the two cancel when they make a digit.
  struct ProductParts {
    Vector lows;   // the two low parts, less 2^52
    Vector highs;  // 2^50 times (the two high parts, plus 2^52)
  };

  JACOBI_INLINE static Vector factor(Limb entry) {
    return _mm256_set1_pd(static_cast<double>(static_cast<std::int64_t>(entry)));
  }

  // Only `first` and `both` are rounded. All else is a multiple of 2^50 below 2^103, or at most 2^52 in size.
  JACOBI_INLINE static ProductParts combination(Vector u, Vector x, Vector v, Vector y) {
    const Vector first = _mm256_fmadd_pd(u, x, _mm256_set1_pd(kCut));
    const Vector both = _mm256_fmadd_pd(v, y, first);
    const Vector first_low = _mm256_fmadd_pd(u, x, _mm256_set1_pd(kCut - kUnitPlace) - first);
    return {first_low + _mm256_fmadd_pd(v, y, first - both), both};
  }

  // Turned by a lane, so that the two parts of a digit meet: the highs upward, or the lows downward.
  JACOBI_INLINE static ProductParts with_highs_moved(const ProductParts& parts) {
    return {parts.lows, _mm256_permute4x64_pd(parts.highs, 0b10'01'00'11)};
  }
  JACOBI_INLINE static ProductParts with_lows_moved(const ProductParts& parts) {
    return {_mm256_permute4x64_pd(parts.lows, 0b00'11'10'01), parts.highs};
  }

  // The lows of u (R - 2) + v (R - 2), which are R - 2 u and R - 2 v.
  JACOBI_INLINE static Vector lows_above_top(Vector u, Vector v) {
    return _mm256_fnmadd_pd(u + v, _mm256_set1_pd(2), _mm256_set1_pd(2 * kRadix - kUnitPlace));
  }

  JACOBI_INLINE static Vector digits_of(Vector lows, Vector highs) {
    const Vector digits = _mm256_fmadd_pd(highs, _mm256_set1_pd(1 / kRadix), lows);
    JACOBI_ASSERT(are_digits(digits));
    return digits;
  }

  JACOBI_INLINE void combine_at(const Limb* xs, const Limb* ys, ProductParts& x, ProductParts& y) const {
    const Vector old_x = load(xs);
    const Vector old_y = load(ys);
    x = with_highs_moved(combination(m00_, old_x, m10_, old_y));
    y = with_highs_moved(combination(m01_, old_x, m11_, old_y));
  }

  // Returns a vector of new digits: the lows of `current` plus the highs from one place down. Then moves
  // `current` on to the vector below.
  JACOBI_INLINE static Vector step_down(ProductParts& current, const ProductParts& below) {
    const Vector digits = digits_of(current.lows, _mm256_blend_pd(current.highs, below.highs, 1));
    current = below;
    return digits;
  }

  JACOBI_INLINE static bool are_digits(Vector x) {
    const __m256i words = _mm256_castpd_si256(to_words(x));
    return _mm256_testz_si256(words, _mm256_set1_epi64x(-(1LL << 52))) != 0;
  }

  Limb* xs_ = nullptr;
  Limb* ys_ = nullptr;
  size_t left_ = 0;  // digits
  Vector m00_{}, m01_{}, m10_{}, m11_{};
  ProductParts x_{};  // of the next vector to be stored
  ProductParts y_{};
};

JACOBI_BACKEND_END
