// The choice of algorithm for a symbol or a GCD, and so of where it works: in registers, on the stack, or in
// the memory of a job. The sizes are those of reduce/plan.hpp.
#pragma once

#include "euclid/kernels.hpp"
#include "euclid/lookahead.hpp"
#include "symbol/words.hpp"

namespace jacobi {

// Takes so many of Euclid's steps, and more for as long as large quotients keep coming (see euclid_steps()).
// Returns a trimmed symbol of the same value, in a space of twice as many limbs as the longer operand has.
template <QuotientObserver Observer>
JACOBI_INLINE Symbol after_divisions(const Config& config, const Symbol& symbol, size_t steps, Limb* space) {
  Limbs a(space, symbol.numerator.size());
  Limbs b(space + symbol.longer_size(), symbol.denominator.size());
  std::copy(symbol.numerator.begin(), symbol.numerator.end(), a.begin());
  std::copy(symbol.denominator.begin(), symbol.denominator.end(), b.begin());
  auto observer = symbol.observer<Observer>();
  config.backend->gcd.with(observer).euclid_steps(a, b, steps, kMostWords, config.thresholds, observer);
  return Symbol::of(observer, a, b);
}

// It is out of line, so that its stack is given back.
template <class Goal>
[[gnu::noinline]] auto binary_on_stack(const Config& config, const Symbol& symbol, const Goal& goal) {
  const size_t limbs = binary_scratch_size(symbol.longer_size(), config.thresholds);
  const Scratch scratch({JACOBI_STACK_LIMBS(limbs), limbs});
  return goal(Goal::kernels(config).limbs(symbol.numerator, symbol.denominator, symbol.sign,
                                          config.thresholds, scratch));
}

// Reduces a symbol whose operands are trimmed and not zero, and returns what the goal makes of its end. Short
// ones are finished here. The others go to in_memory(s), where s has the same value, and operands that are no
// longer but may be copies. kMayDivide is false in the one recursive call, which follows the divisions. A
// caller that may bring a pair of more than kMostWords limbs must not be a loop, as the copies stay on its
// stack.
template <bool kMayDivide = true, class Goal, class InMemory>
JACOBI_INLINE typename Goal::Result by_size(const Config& config, jacobi_method method, Symbol symbol,
                                            const Goal& goal, const InMemory& in_memory) {
  symbol.numerator = without_zero_limbs(symbol.numerator);  // 2^64 is a square
  const Algorithm algorithm = Plan::of(method, config.thresholds).algorithm_for(symbol.shorter_size());
  if (algorithm == Algorithm::words) return by_words(config, symbol, goal);
  if (method != JACOBI_METHOD_AUTO || symbol.longer_size() > kLongestBinary) return in_memory(symbol);

  const bool is_binary = algorithm == Algorithm::binary;
  const size_t steps =
      steps_past_large_quotient(symbol.numerator, symbol.denominator,
                                is_binary ? Lookahead::before_binary(symbol.shorter_size()) : Lookahead{});
  if (steps == 0 && is_binary) return binary_on_stack(config, symbol, goal);
  if constexpr (kMayDivide) {
    if (steps != 0) {
      Limb* const space = JACOBI_STACK_LIMBS(2 * symbol.longer_size());
      const Symbol rest = after_divisions<typename Goal::Observer>(config, symbol, steps, space);
      if (rest.numerator.empty()) return goal(GcdAndSign<ConstLimbs>{rest.denominator, rest.sign});
      return by_size<false>(config, method, rest, goal, in_memory);
    }
  }
  return in_memory(symbol);
}

}  // namespace jacobi
