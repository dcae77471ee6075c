// The default thresholds of the portable backend, tuned on an AMD EPYC.
#pragma once

#include "cpu/backends.hpp"

namespace jacobi::portable {

// A key a line, since runtime/thresholds.awk reads them too.
inline Thresholds default_thresholds() {
  return {
      .karatsuba = 28,
      .transform = 84,
      .divide = 40,
      .fold = 19,
      .small_quotients = has_slow_divider() ? 1U : 0U,
      .lehmer = 8,
      .matrix_transform = 24,
      .recursion = 48,
      .half_gcd = 300,
      .parallel = 128,
      .lanes = 36,
      .fft = 4096,
      .window = 256,
      .lehmer_cofactors = 6,
  };
}

}  // namespace jacobi::portable
