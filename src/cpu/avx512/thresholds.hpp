// The default thresholds of the avx512 backend, tuned on an AMD Zen 5.
#pragma once

#include "cpu/backends.hpp"

namespace jacobi::avx512 {

// A key a line, since runtime/thresholds.awk reads them too.
inline Thresholds default_thresholds() {
  return {
      .karatsuba = 163,
      .transform = 397,
      .divide = 15,
      .fold = 14,
      .small_quotients = 0,
      .lehmer = 192,
      .matrix_transform = 48,
      .recursion = 192,
      .half_gcd = 1093,
      .parallel = 256,
      .lanes = 64,
      .fft = 64,
      .window = 4,
      .lehmer_cofactors = 112,
  };
}

}  // namespace jacobi::avx512
