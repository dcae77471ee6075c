// A Jacobi symbol that is still to be evaluated, and what is wanted of it.
#pragma once

#include "binary/kernels.hpp"

namespace jacobi {

// sign * (numerator|denominator), where the denominator is odd. For a GCD the
// sign means nothing, and the denominator is any number but zero.
struct Symbol {
  ConstLimbs numerator;
  ConstLimbs denominator;
  Sign sign = Sign::plus;

  // The observer for a reduction of this symbol, with the numerator as side a. The numerator is not empty.
  template <QuotientObserver Observer>
  Observer observer() const {
    if constexpr (std::is_same_v<Observer, JacobiState>)
      return {sign, numerator[0], denominator[0]};
    else
      return {};
  }

  // The symbol that is left, once the observer has been told every quotient that led to a trimmed (a, b).
  static Symbol of(const JacobiState& state, ConstLimbs a, ConstLimbs b) {
    const UnpackedState now = state.unpacked();
    JACOBI_ASSERT(now.a == (a.empty() ? 0 : a[0] % 4) && now.b == (b.empty() ? 0 : b[0] % 4));
    const bool inverted = now.denominator == Side::a;
    return {either(inverted, b, a), either(inverted, a, b), now.sign};
  }
  static Symbol of(NoObserver /*nobody*/, ConstLimbs a, ConstLimbs b) {
    return {either(b.empty(), b, a), either(b.empty(), a, b)};
  }

  size_t shorter_size() const { return std::min(numerator.size(), denominator.size()); }
  size_t longer_size() const { return std::max(numerator.size(), denominator.size()); }
};

// A reduction ends with a sign and a number whose odd part is that of the GCD. A goal turns those into its
// caller's Result, and names the observer and the kernels that work for it. The other goal is in
// gcd/gcd.hpp.
struct SymbolGoal {
  using Observer = JacobiState;
  using Result = int;
  static const OddGcdKernels& kernels(const Config& config) { return config.backend->binary.for_symbol; }

  template <class Word>
  JACOBI_INLINE int operator()(GcdAndSign<Word> end) const {
    return symbol_from(end.sign, end.gcd == 1);
  }
  JACOBI_INLINE int operator()(GcdAndSign<ConstLimbs> end) const {
    return symbol_from(end.sign, is_one(end.gcd));
  }
};

}  // namespace jacobi
