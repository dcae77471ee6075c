// Lehmer's algorithm: a limb's worth of quotients for each pass over the numbers.
#pragma once

#include "euclid/division_step.hpp"
#include "euclid/kernels.hpp"
#include "euclid/lookahead.hpp"

namespace jacobi {

inline size_t lehmer_reduce_scratch_size(size_t pair_size, size_t record_capacity, size_t longest) {
  return std::max(lehmer_scratch_size(pair_size, record_capacity),
                  division_step_scratch_size(pair_size, record_capacity, longest));
}

// Lehmer's steps, until the top bits settle no quotient or the pair is within `slack` bits of 2^floor.
// Both numbers are at least that, and stay so. A list of quotients also stops them when it is full: the
// caller's function must not run within a kernel, which may have changed the rounding mode.
template <QuotientObserver Observer>
void lehmer_steps(Pair& pair, size_t floor, size_t slack, Matrix* record, Observer& observer,
                  Context& context, Scratch scratch) {
  // The word runs of a step take about as long as a pass over this many limbs.
  constexpr size_t kRunEffort = 512;
  const size_t bits = pair.bits();
  context.config.backend->gcd.with(observer).lehmer_steps(
      {pair, floor, slack, record, context.thresholds.small_quotients != 0, scratch}, observer);
  JACOBI_ASSERT(pair.smaller_bits() > floor);
  if constexpr (kListsQuotients<Observer>) observer.make_room(context.monitor);
  context.monitor.advance(bits - pair.bits());
  context.monitor.spend(limbs_for(bits - pair.bits()) * (pair.size() + kRunEffort));
}

// Reduces the pair, keeping both numbers at 2^floor or more, until they have at most kLehmerSlack bits above
// that, or no step is possible.
template <QuotientObserver Observer>
void lehmer_reduce(Pair& pair, size_t floor, Matrix& record, Observer& observer, Context& context,
                   Scratch scratch) {
  do {
    if (pair.smaller_bits() <= floor || pair.bits() <= floor + kLehmerSlack) return;
    // A few small quotients before a large one do not repay setting up the passes.
    if (pair.size() > 2 && steps_past_large_quotient(pair.a(), pair.b()) == 0) {
      lehmer_steps(pair, floor, kLehmerSlack, &record, observer, context, scratch);
      if (pair.bits() <= floor + kLehmerSlack) return;
    }
  } while (division_step(pair, floor + 1, &record, observer, context, scratch));
}

}  // namespace jacobi
