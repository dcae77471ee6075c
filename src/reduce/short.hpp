// The way of short operands, which needs neither a context nor scratch.
#pragma once

#include <optional>

#include "reduce/binary.hpp"
#include "reduce/lookahead.hpp"
#include "reduce/words.hpp"

namespace jacobi {

// The longest operands that go this way: all that the binary algorithm may be given.
inline constexpr size_t kShortLimbs = field_of(&Thresholds::lehmer).most;

// Divisions while quotients are large, and then the binary algorithm, for trimmed numbers of three
// limbs or more. If there is no answer, the problem is left, trimmed, where Lehmer's algorithm or a recursive
// division must take over. Limbs that a number has given up are zero.
JACOBI_INLINE std::optional<int> try_short_symbol(Problem<Limbs>& problem, const Config& config) {
  auto& [numerator, denominator, sign] = problem;
  for (bool dividing = !is_ordinary(numerator, denominator); dividing;) {
    JacobiState state = problem.state();
    loops_of(config.set).euclid_steps(numerator, denominator, 2, config.thresholds, state);
    problem = Problem<Limbs>::of(state, numerator, denominator);
    if (numerator.empty()) return symbol_from(sign, is_one(denominator));
    dividing = numerator[0] == 0;
    if (dividing) {  // 2^64 is a square
      copy_padded(numerator, numerator.from(trailing_zeros(numerator) / kLimbBits));
      numerator = numerator.trimmed();
    }
    if (problem.shorter_size() <= 2) return symbol_over_words(config, {numerator, denominator, sign});
  }
  if (numerator.size() != denominator.size() || numerator.size() >= config.thresholds.lehmer)
    return std::nullopt;
  return binary_symbol({numerator, denominator}, sign, config.set);
}

}  // namespace jacobi
