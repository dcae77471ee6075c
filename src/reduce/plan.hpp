// Which algorithm reduces a pair of which size.
#pragma once

#include <algorithm>

#include "jacobi.h"
#include "runtime/thresholds.hpp"

namespace jacobi {

// Operands of up to this many limbs are "words", which are reduced in registers.
inline constexpr size_t kMostWords = 2;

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

  // The same for a reduction whose quotients are wanted. The binary algorithm finds none, so Lehmer's also
  // runs at the sizes that it would have.
  static constexpr Plan with_quotients(jacobi_method method, const Thresholds& thresholds) {
    return method == JACOBI_METHOD_AUTO ? Plan{kNever, 3, thresholds.half_gcd} : of(method, thresholds);
  }

  // The same plan for filling a History. A record of two rows makes Lehmer's steps nearly three times as dear
  // as in a GCD, so half-GCDs go on to 3/8 of their threshold, but not to sizes that a job keeps on the
  // stack.
  constexpr Plan with_history() const {
    constexpr size_t kLeast = field_of(&Thresholds::half_gcd).least;
    return {euclid, lehmer,
            half_gcd <= kLeast || half_gcd == kNever ? half_gcd : std::max(kLeast, 3 * half_gcd / 8)};
  }

  // Cofactors need no quotients if the binary algorithm takes them from the start. It finds the cofactor of
  // one number modulo an odd other. If only the odd one's is wanted, as for an inverse modulo an even number,
  // that takes a product and a division more, which pay up to two thirds of that size.
  static constexpr bool has_binary_cofactors(size_t shorter_size, bool only_of_odd,
                                             const Thresholds& thresholds) {
    return shorter_size < (only_of_odd ? 2 * thresholds.lehmer_cofactors / 3 : thresholds.lehmer_cofactors);
  }

  constexpr Algorithm algorithm_for(size_t shorter_size) const {
    if (shorter_size <= kMostWords) return shorter_size < euclid ? Algorithm::words : Algorithm::euclid;
    if (shorter_size < lehmer) return shorter_size < euclid ? Algorithm::binary : Algorithm::euclid;
    if (shorter_size < half_gcd) return Algorithm::lehmer;
    return Algorithm::half_gcd;
  }
};

}  // namespace jacobi
