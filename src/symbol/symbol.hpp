// A Jacobi symbol that is still to be evaluated, and what is wanted of it.
#pragma once

#include <algorithm>

#include "binary/kernels.hpp"
#include "runtime/backend.hpp"

namespace jacobi {

// sign * (numerator|denominator), where the denominator is odd. Number is Limbs or ConstLimbs. For a GCD the
// sign means nothing, and the denominator is any number but zero.
template <class Number>
struct Symbol {
  Number numerator;
  Number denominator;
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
  static Symbol of(const JacobiState& state, Number a, Number b) {
    const UnpackedState now = state.unpacked();
    JACOBI_ASSERT(now.a == (a.empty() ? 0 : a[0] % 4) && now.b == (b.empty() ? 0 : b[0] % 4));
    const bool inverted = now.denominator == Side::a;
    return {either(inverted, b, a), either(inverted, a, b), now.sign};
  }
  static Symbol of(NoObserver /*nobody*/, Number a, Number b) {
    return {either(b.empty(), b, a), either(b.empty(), a, b)};
  }

  operator Symbol<ConstLimbs>() const requires std::is_same_v<Number, Limbs> {
    return {numerator, denominator, sign};
  }

  size_t shorter_size() const { return std::min(numerator.size(), denominator.size()); }
  size_t longer_size() const { return std::max(numerator.size(), denominator.size()); }
};

// A reduction ends with a sign and a number whose odd part is that of the GCD. A goal turns those into its
// caller's Result, and names the observer that follows the quotients for it. The other goal is in
// gcd/gcd.hpp.
struct SymbolGoal {
  using Observer = JacobiState;
  using Result = int;

  template <class Word>
  JACOBI_INLINE int operator()(GcdAndSign<Word> end) const {
    return symbol_from(end.sign, end.gcd == 1);
  }
  JACOBI_INLINE int operator()(GcdAndSign<ConstLimbs> end) const {
    return symbol_from(end.sign, is_one(end.gcd));
  }
};

template <class Goal>
JACOBI_INLINE const OddGcdKernels& kernels_for(const Config& config) {
  return config.backend->binary.with<typename Goal::Observer>();
}

}  // namespace jacobi
