// Euclid's algorithm by schoolbook division, for as long as large quotients keep coming. Needs a backend's
// word operations.
#pragma once

#include <utility>

#include "arith/divide.hpp"
#include "arith/long_division-inl.hpp"
#include "euclid/kernels.hpp"
#include "euclid/lookahead.hpp"
#include "euclid/small_steps-inl.hpp"

JACOBI_BACKEND_BEGIN

// Stands in for a quotient's limbs. They come from the top down, so it is left with the lowest.
struct LowestLimb {
  Limb& limb;

  JACOBI_INLINE Limb& operator[](size_t /*index*/) const { return limb; }
};

// `steps` is what a look has counted: the quotients up to and including a large one. Those are taken, the
// small ones in one pass if there are many, and then it looks ahead again. a and b are trimmed, and stay so:
// each step leaves zeros in the limbs that it gives up.
//
// It stops when both have at most `enough` >= 2 limbs, or a remainder's low limb is zero, or a division is
// too long for the schoolbook. It also leaves a long number's division by a word or two to Hensel's method,
// which is twice as fast.
template <QuotientObserver Observer>
void euclid_steps(Limbs& a, Limbs& b, size_t steps, size_t enough, const Thresholds& thresholds,
                  Observer& shared) {
  Observer observer = shared;
  if (steps > kMostSingleSteps && a.size() == b.size()) {
    Pair pair(a, b);
    take_small_steps(pair, observer);
    a = pair.a().trimmed();
    b = pair.b().trimmed();
    steps = 1;  // the subtraction that they leave
  }
  Side side = is_below(a, b) ? Side::b : Side::a;
  Limbs larger = either(side == Side::a, a, b);
  Limbs smaller = either(side == Side::a, b, a);
  for (; larger.size() > enough && !smaller.empty(); --steps) {
    if (smaller.size() <= 2 && larger.size() > 2 * smaller.size()) break;
    if (!is_schoolbook_division(larger.size(), smaller.size(), thresholds)) break;
    if (steps == 0) steps = larger.size() > smaller.size() ? 1 : steps_past_large_quotient(larger, smaller);
    if (steps == 0) break;
    Limb quotient = 0;
    divide_by_rows(LowestLimb{quotient}, larger, smaller);
    observer.update(side, quotient);
    side = other(side);
    larger = std::exchange(smaller, larger.first(smaller.size()).trimmed());
    if (!smaller.empty() && smaller[0] == 0) break;
  }
  shared = observer;
  a = either(side == Side::a, larger, smaller);
  b = either(side == Side::a, smaller, larger);
}

JACOBI_BACKEND_END
