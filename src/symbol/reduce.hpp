// A symbol or a GCD of operands in memory.
#pragma once

#include "arith/context.hpp"
#include "symbol/choice.hpp"

namespace jacobi {

// Runs the left-to-right algorithms on the pair, for as long as the plan gives them. Returns the symbol that
// is left, in the pair's limbs, or nothing of meaning if the job is cancelled.
template <QuotientObserver Observer>
Symbol<Limbs> reduce_long_symbol(Pair pair, Observer observer, const Plan& plan, Context& context,
                                 Scratch scratch);

// The whole reduction. It takes reduce_scratch_size(), and does not call the goal if the job is cancelled.
template <class Goal>
JACOBI_INLINE typename Goal::Result reduce_in_memory(const Pair& pair, typename Goal::Observer observer,
                                                     const Goal& goal, const Plan& plan, Context& context,
                                                     Scratch scratch) {
  const Symbol<ConstLimbs> rest = reduce_long_symbol(pair, observer, plan, context, scratch);
  return context.monitor.cancelled() ? 0 : right_to_left(context.config, rest, goal, scratch);
}

}  // namespace jacobi
