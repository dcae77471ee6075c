// A symbol or a GCD of operands in memory: the left-to-right algorithms for as long as the plan gives them,
// and then the binary one.
#pragma once

#include "reduce/left_to_right.hpp"
#include "symbol/words.hpp"

namespace jacobi {

// It takes reduce_scratch_size(), and does not call the goal if the job is cancelled.
template <class Goal>
[[gnu::noinline]] typename Goal::Result reduce_in_memory(Pair pair, typename Goal::Observer observer,
                                                         const Goal& goal, const Plan& plan, Context& context,
                                                         Scratch scratch) {
  left_to_right(pair, 0, plan, nullptr, observer, context, scratch);
  if (context.monitor.cancelled()) return 0;
  const Symbol rest = Symbol::of(observer, pair.a().trimmed(), pair.b().trimmed());
  const auto& [a, b, sign] = rest;
  if (a.empty()) return goal(GcdAndSign<ConstLimbs>{b, sign});
  if (rest.shorter_size() <= kMostWords) return by_words(context.config, rest, goal);
  return goal(Goal::kernels(context.config).limbs(a, b, sign, context.thresholds, scratch));
}

// For reduce_in_place() on operands of up to n limbs. It never falls as n grows.
inline size_t in_place_scratch_size(size_t n, const Thresholds& thresholds) {
  return Context::scratch_size(longest_transform(n)) +
         reduce_scratch_size(n, 0, Plan::of(JACOBI_METHOD_AUTO, thresholds), thresholds);
}

// The same by the automatic method, in two arrays. It moves the numerator to the start of a and the
// denominator to that of b, and reduces them there. Both arrays have room for the longer operand. The result
// is meaningless if a copy of the monitor cancels the work.
template <class Goal>
JACOBI_INLINE auto reduce_in_place(const Config& config, const Symbol& symbol, const Goal& goal, Limb* a,
                                   Limb* b, const Monitor& monitor, Scratch scratch) {
  const size_t size = symbol.longer_size();
  const auto observer = symbol.observer<typename Goal::Observer>();
  copy_padded({a, size}, symbol.numerator);
  copy_padded({b, size}, symbol.denominator);
  Context context(config, longest_transform(size), scratch);
  context.monitor = monitor;
  return reduce_in_memory({{a, size}, {b, size}}, observer, goal,
                          Plan::of(JACOBI_METHOD_AUTO, config.thresholds), context, scratch);
}

}  // namespace jacobi
