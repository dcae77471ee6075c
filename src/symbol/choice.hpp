// The choice of algorithm for a symbol or a GCD, and so of where it works: in registers, on the stack, or in
// the memory of a job. The sizes are those of reduce/plan.hpp.
#pragma once

#include "euclid/kernels.hpp"
#include "euclid/lookahead.hpp"
#include "symbol/words.hpp"

namespace jacobi {

// A copy of a symbol, in twice as many limbs as its longer operand has.
JACOBI_INLINE Symbol<Limbs> copy_of(const Symbol<ConstLimbs>& symbol, Limb* space) {
  const Limbs a(space, symbol.numerator.size());
  const Limbs b(space + symbol.longer_size(), symbol.denominator.size());
  std::copy(symbol.numerator.begin(), symbol.numerator.end(), a.begin());
  std::copy(symbol.denominator.begin(), symbol.denominator.end(), b.begin());
  return {a, b, symbol.sign};
}

// For a symbol with two limbs or more.
JACOBI_INLINE size_t steps_past_large_quotient(const Symbol<ConstLimbs>& symbol) {
  return steps_past_large_quotient(symbol.numerator, symbol.denominator,
                                   Lookahead::before_binary(symbol.shorter_size()));
}

// Takes so many of Euclid's steps, and more for as long as large quotients keep coming (see euclid_steps()).
// Returns a symbol of the same value, trimmed and in the same limbs.
template <QuotientObserver Observer>
JACOBI_INLINE Symbol<Limbs> divided_in_place(const Config& config, Symbol<Limbs> symbol, size_t steps,
                                             size_t enough) {
  auto observer = symbol.observer<Observer>();
  config.backend->gcd.with(observer).euclid_steps(symbol.numerator, symbol.denominator, steps, enough,
                                                  config.thresholds, observer);
  return Symbol<Limbs>::of(observer, symbol.numerator, symbol.denominator);
}

// The binary algorithm, on a trimmed symbol whose numerator may be zero. It takes binary_scratch_size().
template <class Goal>
JACOBI_INLINE auto right_to_left(const Config& config, const Symbol<ConstLimbs>& symbol, const Goal& goal,
                                 Scratch scratch) {
  const auto& [a, b, sign] = symbol;
  if (a.empty()) return goal(GcdAndSign<ConstLimbs>{b, sign});
  if (symbol.shorter_size() <= kMostWords) return by_words(config, symbol, goal);
  return goal(kernels_for<Goal>(config).limbs(a, b, sign, config.thresholds, scratch));
}

// The same for a symbol that is longer than words. It is out of line, so that its stack is given back.
template <class Goal>
[[gnu::noinline]] auto binary_on_stack(const Config& config, const Symbol<ConstLimbs>& symbol,
                                       const Goal& goal) {
  const size_t limbs = binary_scratch_size(symbol.longer_size(), config.thresholds);
  return goal(kernels_for<Goal>(config).limbs(symbol.numerator, symbol.denominator, symbol.sign,
                                              config.thresholds,
                                              Scratch({JACOBI_STACK_LIMBS(limbs), limbs})));
}

// Reduces a symbol whose operands are trimmed and not zero, and returns what the goal makes of its end. Short
// ones are finished here. The others go to in_memory(s), where s has the same value, and operands that are no
// longer but may be copies. kMayDivide is false in the one recursive call, which follows the divisions. A
// caller that may bring a pair of more than kMostWords limbs must not be a loop, as the copies stay on its
// stack.
template <bool kMayDivide = true, class Goal, class InMemory>
JACOBI_INLINE typename Goal::Result by_size(const Config& config, jacobi_method method,
                                            Symbol<ConstLimbs> symbol, const Goal& goal,
                                            const InMemory& in_memory) {
  symbol.numerator = without_zero_limbs(symbol.numerator);  // 2^64 is a square

  const Algorithm algorithm = Plan::of(method, config.thresholds).algorithm_for(symbol.shorter_size());
  if (algorithm == Algorithm::words) return by_words(config, symbol, goal);
  if (method != JACOBI_METHOD_AUTO || symbol.longer_size() > kLongestBinary) return in_memory(symbol);

  const bool is_binary = algorithm == Algorithm::binary;
  const size_t steps = is_binary ? steps_past_large_quotient(symbol)
                                 : steps_past_large_quotient(symbol.numerator, symbol.denominator);
  if (steps == 0 && is_binary) return binary_on_stack(config, symbol, goal);
  if constexpr (kMayDivide) {
    if (steps != 0) {
      const Symbol<ConstLimbs> rest = divided_in_place<typename Goal::Observer>(
          config, copy_of(symbol, JACOBI_STACK_LIMBS(2 * symbol.longer_size())), steps, kMostWords);
      if (rest.numerator.empty()) return goal(GcdAndSign<ConstLimbs>{rest.denominator, rest.sign});
      return by_size<false>(config, method, rest, goal, in_memory);
    }
  }
  return in_memory(symbol);
}

}  // namespace jacobi
