// The pairs of a batch that do not go into the lanes as they are. Each begins as the single call does. That
// either finishes it, or leaves it lopsided, or shows that it has a full reduction ahead of it.
#pragma once

#include <algorithm>

#include "batch/batch.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi {

// A division costs about as much as the steps that remove this many bits, whatever its quotient.
inline constexpr size_t kBitsPerDivision = 14;

// The numerator, which may be zero, loses its low zero limbs: 2^64 is a square.
template <class Number>
JACOBI_INLINE Symbol<Number> without_square(Symbol<Number> symbol) {
  const Number a = symbol.numerator;
  if (!a.empty() && a[0] == 0) symbol.numerator = a.from(a.size() - without_zero_limbs(a).size());
  return symbol;
}

// A step of Euclid's algorithm on sign * (a|b), for an odd b and a != 0, where Number is Limb or Wide. It
// leaves a below b, and odd or zero.
template <class Number>
JACOBI_INLINE void divide_once(Number& a, Number& b, Sign& sign) {
  const bool inverted = a < b;  // which nothing could predict, so no branch depends on it
  Number odd_part = a;
  Sign exchange = symbol_of_twos(remove_twos(odd_part), low(b));
  exchange *= reciprocity(low(odd_part), low(b));
  sign *= minus_one_to(static_cast<Limb>(exchange) & Limb{inverted});
  a = std::max(a, b);
  b ^= (b ^ odd_part) & (0 - Number{inverted});
  a = sizeof a > sizeof(Limb) && a - b < b ? a - b : a % b;
  if (a != 0) sign *= symbol_of_twos(remove_twos(a), low(b));
}

// Whether the operands have one size, of two limbs or more, and no large quotient is in sight.
JACOBI_INLINE bool is_balanced(const Symbol<ConstLimbs>& symbol) {
  return symbol.shorter_size() == symbol.longer_size() && steps_past_large_quotient(symbol) == 0;
}

// The bits that a balanced symbol has ahead of it. The twos of its numerator, or else of the first
// difference, go at once from words. Longer numbers lose them as they do all others, but only one of the two
// is then shorter.
JACOBI_INLINE size_t bits_ahead(const Symbol<ConstLimbs>& symbol) {
  const Limb a = symbol.numerator[0];
  const Limb even = a - (symbol.denominator[0] & (0 - a % 2));
  const size_t twos = trailing_zeros(even | Limb{1} << (kLimbBits - 1));
  return symbol.shorter_size() * kLimbBits - (symbol.shorter_size() <= kMostWords ? twos : twos / 2);
}

// Takes the first divisions of an unbalanced symbol, whose operands have two limbs or more. What is left goes
// into `space`, which holds the longer operand twice. Returns the bits of a balanced symbol that would cost
// as much as the whole, or 0 if an operand is left with one limb or none.
JACOBI_INLINE size_t take_first_divisions(const Config& config, Symbol<ConstLimbs>& symbol, Limb* space) {
  if (symbol.longer_size() == kMostWords) {
    Wide a = wide_of(symbol.numerator);
    Wide b = wide_of(symbol.denominator);
    do {
      divide_once(a, b, symbol.sign);
    } while (a > 1 && a < b >> kHalfLimbBits / 2);
    symbol.numerator = a == 0 ? Limbs() : assign({space, kMostWords}, a);
    symbol.denominator = assign({space + kMostWords, kMostWords}, b);
    return symbol.shorter_size() < kMostWords ? 0 : kMostWords * kLimbBits;
  }
  // They stop once an eighth of the shorter number and a limb have gone, since to go on may cost more than a
  // lane. Fewer would not tell a pair of large quotients from one that only starts with some.
  const size_t size = symbol.shorter_size();
  const size_t enough = std::max(size - 1 - size / 8, kMostWords);
  size_t steps = steps_past_large_quotient(symbol);
  Symbol<Limbs> rest = copy_of(symbol, space);
  for (bool go_on = true; go_on; rest = without_square(rest)) {
    rest = divided_in_place<JacobiState>(config, rest, std::exchange(steps, 0), enough);
    go_on = !rest.numerator.empty() && rest.numerator[0] == 0;
  }
  symbol = {rest.numerator, rest.denominator, rest.sign};
  if (rest.shorter_size() < kMostWords) return 0;

  // Those divisions cost about a limb. The quotients to come are taken to be like the next. A large one that
  // comes after small ones is taken to save half of the rest, but at most four limbs.
  const auto [least, most] = std::minmax({bit_length(rest.numerator), bit_length(rest.denominator)});
  if (most - least > kBitsPerDivision) return kLimbBits + least * kBitsPerDivision / (most - least);
  const bool is_large_ahead = rest.shorter_size() == rest.longer_size() &&
                              steps_past_large_quotient(rest.numerator, rest.denominator) != 0;
  return kLimbBits + least - (is_large_ahead ? std::min<size_t>(least / 2, size_t{4} * kLimbBits) : 0);
}

// Evaluates the symbols that it is given, by the end of finish(). The lopsided ones wait, as pairs of words,
// for a batch of their own.
class Singles {
 public:
  Singles(const Config& config, SingleCall single_call) : config_(config), single_call_(single_call) {}

  JACOBI_INLINE void add_words(std::int8_t& result, Limb a, Limb b, Sign sign) {
    if (count_ == kMostGroupPairs) finish();
    a_[count_] = a;
    b_[count_] = b;
    signs_[count_] = sign;
    results_[count_++] = &result;
  }

  // The operands are trimmed, and the numerator may be zero.
  JACOBI_INLINE void add(std::int8_t& result, const Symbol<ConstLimbs>& symbol) {
    if (symbol.shorter_size() != 1) {
      const int found = single_call_(config_, symbol.numerator, symbol.denominator);
      result = static_cast<std::int8_t>(found * symbol_from(symbol.sign, true));
      return;
    }
    const auto [longer, modulus, sign] = ShortSymbol<Limb>::of(symbol);
    if (modulus == 1) {
      result = static_cast<std::int8_t>(symbol_from(sign, true));
      return;
    }
    add_words(result, longer.size() == 1 ? longer[0] : scaled_remainder(longer, modulus, config_.thresholds),
              modulus, sign);
  }

  void finish() {
    const size_t count = std::exchange(count_, 0);
    if (count == 0) return;
    std::int8_t symbols[kMostGroupPairs];
    word_batch(config_, symbols, {.a = a_, .b = b_, .n = 1, .b_stride = 1}, count);
    for (size_t i = 0; i < count; ++i)
      *results_[i] = static_cast<std::int8_t>(symbols[i] * symbol_from(signs_[i], true));
  }

 private:
  const Config& config_;
  SingleCall single_call_;
  size_t count_ = 0;
  Limb a_[kMostGroupPairs];
  Limb b_[kMostGroupPairs];
  Sign signs_[kMostGroupPairs];
  std::int8_t* results_[kMostGroupPairs];
};

}  // namespace jacobi
