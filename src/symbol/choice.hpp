// The one choice of algorithm by size. Every call begins with it, and reduce.cpp asks again as the operands
// shrink.
#pragma once

#include "jacobi.h"
#include "symbol/words.hpp"

namespace jacobi {

enum class Algorithm : std::uint8_t { words, binary, euclid, lehmer, half_gcd };

// The size of the shorter operand, in limbs, from which each left-to-right algorithm is used.
struct Plan {
  static constexpr size_t kNever = SIZE_MAX;

  size_t euclid;
  size_t lehmer;
  size_t half_gcd;

  // A method that the caller names goes on to the end, with the simpler ones where it cannot work.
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

}  // namespace jacobi
