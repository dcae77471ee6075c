// The one choice of algorithm by size. A symbol of limb arrays begins with it, and reduce.cpp asks again as
// the operands shrink.
#pragma once

#include "jacobi.h"
#include "symbol/few_limbs.hpp"

namespace jacobi {

enum class Algorithm : std::uint8_t { words, binary, euclid, lehmer, half_gcd };

// The size of the shorter operand, in limbs, from which each left-to-right algorithm is used.
struct Plan {
  static constexpr size_t kNever = SIZE_MAX;

  size_t euclid;
  size_t lehmer;
  size_t half_gcd;

  // JACOBI_METHOD_AUTO follows the thresholds. A named method is used down to the least size that it supports
  // (12 limbs for the half-GCD, 3 for Lehmer), and then the next simpler one, but never the binary algorithm.
  static constexpr Plan of(jacobi_method method, const Thresholds& thresholds) {
    if (method == JACOBI_METHOD_AUTO) return {kNever, thresholds.lehmer, thresholds.half_gcd};
    return {1, method == JACOBI_METHOD_EUCLID ? kNever : 3, method == JACOBI_METHOD_HALF_GCD ? 12 : kNever};
  }

  constexpr Algorithm algorithm_for(size_t shorter_size) const {
    if (shorter_size <= kMostWords) return shorter_size < euclid ? Algorithm::words : Algorithm::euclid;
    if (shorter_size < lehmer) return shorter_size < euclid ? Algorithm::binary : Algorithm::euclid;
    if (shorter_size < half_gcd) return Algorithm::lehmer;
    return Algorithm::half_gcd;
  }
};

// Evaluates a symbol whose operands are trimmed and not zero. Short ones are finished here, in registers or
// on the stack. The others go to reduce_in_memory(s), where s has the same value, and operands that are no
// longer but may be copies. kMayDivide is false in the one recursive call, which follows the divisions.
template <bool kMayDivide = true, class ReduceInMemory>
JACOBI_INLINE int symbol_by_size(const Config& config, jacobi_method method, Symbol<ConstLimbs> symbol,
                                 const ReduceInMemory& reduce_in_memory) {
  // Low zero limbs go, since 2^64 is a square. Other factors of 2 stay: removing them takes a pass, and can
  // turn one large quotient, which is cheap, into many small ones.
  while (symbol.numerator[0] == 0) symbol.numerator = symbol.numerator.from(1);

  const Algorithm algorithm = Plan::of(method, config.thresholds).algorithm_for(symbol.shorter_size());
  if (algorithm == Algorithm::words) {
    const GcdAndSign<Wide> end = reduce_by_words(config, symbol);
    return symbol_from(end.sign, end.gcd == 1);
  }
  if (method == JACOBI_METHOD_AUTO && symbol.longer_size() <= kFewLimbs) {
    if (is_balanced(symbol)) {
      if (algorithm == Algorithm::binary) return binary_symbol(config, symbol);
    } else if constexpr (kMayDivide) {
      Limb space[2 * kFewLimbs];
      const Symbol<ConstLimbs> rest = past_large_quotients(config, symbol, space);
      if (rest.numerator.empty()) return symbol_from(rest.sign, is_one(rest.denominator));
      return symbol_by_size<false>(config, method, rest, reduce_in_memory);
    }
  }
  return reduce_in_memory(symbol);
}

}  // namespace jacobi
