// A Jacobi symbol that is still to be found.
#pragma once

#include <algorithm>

#include "kernels/span.hpp"
#include "reduce/state.hpp"

namespace jacobi {

// sign * (numerator|denominator), where the denominator is odd. Number is Limbs or ConstLimbs.
template <class Number>
struct Problem {
  Number numerator;
  Number denominator;
  Sign sign = Sign::plus;

  // What a state stands for, beside the pair that it has followed.
  static Problem of(const JacobiState& state, Number a, Number b) {
    const UnpackedState now = state.unpacked();
    JACOBI_ASSERT(now.a == (a.empty() ? 0 : a[0] % 4) && now.b == (b.empty() ? 0 : b[0] % 4));
    const bool turned = now.denominator == Side::a;
    return {either(turned, b, a), either(turned, a, b), now.sign};
  }

  // The way back, with the numerator as side a. It is not empty.
  JacobiState state() const { return {sign, numerator[0], denominator[0]}; }

  size_t shorter_size() const { return std::min(numerator.size(), denominator.size()); }
  size_t longer_size() const { return std::max(numerator.size(), denominator.size()); }
};

}  // namespace jacobi
