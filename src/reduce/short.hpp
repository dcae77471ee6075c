// The way of short operands, which needs neither a context nor scratch.
#pragma once

#include <optional>

#include "reduce/binary.hpp"
#include "reduce/lookahead.hpp"
#include "reduce/problem.hpp"

namespace jacobi {

// The longest operands that go this way: all that the binary algorithm may be given.
inline constexpr size_t kShortLimbs = field_of(&Thresholds::lehmer).most;

// Divisions while quotients are large, and then the binary algorithm. Both numbers are trimmed, and have
// three limbs or more. If there is no answer, the problem is left, trimmed, where Lehmer's algorithm or a
// recursive division must take over. Limbs that a number has given up are zero.
JACOBI_INLINE std::optional<int> try_short_symbol(Problem<Limbs>& problem, const Config& config) {
  if (!is_ordinary(problem.numerator, problem.denominator)) {
    JacobiState state = problem.state();
    loops_of(config.set).euclid_steps(problem.numerator, problem.denominator, 2, config.thresholds, state);
    problem = Problem<Limbs>::of(state, problem.numerator, problem.denominator);
    if (problem.numerator.empty()) return symbol_from(problem.sign, is_one(problem.denominator));
  }
  const size_t size = problem.longer_size();
  if (size > 2 && (size >= config.thresholds.lehmer || problem.shorter_size() < size)) return std::nullopt;
  return binary_symbol({{problem.numerator.data(), size}, {problem.denominator.data(), size}}, problem.sign,
                       config.set);
}

}  // namespace jacobi
