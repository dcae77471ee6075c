// The default thresholds of the avx2 backend, tuned on an AMD EPYC.
#pragma once

#include "cpu/backends.hpp"

namespace jacobi::avx2 {

// A key a line, since runtime/thresholds.awk reads them too.
inline Thresholds default_thresholds() {
  return {
      .karatsuba = 103,
      .transform = 104,
      .divide = 21,
      .fold = 19,
      .small_quotients = has_slow_divider() ? 1U : 0U,
      .lehmer = 46,
      .matrix_transform = 24,
      .recursion = 96,
      .half_gcd = 369,
      .parallel = 128,
      .lanes = 64,
      .fft = 4096,
      .window = 9,
      .lehmer_cofactors = 20,
  };
}

}  // namespace jacobi::avx2
