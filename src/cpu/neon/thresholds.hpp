// The default thresholds of the neon backend, modelled for Neoverse N1 and V2.
#pragma once

#include "cpu/backends.hpp"

namespace jacobi::neon {

// A key a line, since runtime/thresholds.awk reads them too.
inline Thresholds default_thresholds() {
  return {
      .karatsuba = 18,
      .transform = 128,
      .divide = 40,
      .fold = 19,
      .small_quotients = 0,
      .lehmer = 3,
      .matrix_transform = 24,
      .recursion = 48,
      .half_gcd = 300,
      .parallel = 128,
      .lanes = 16,
      .fft = 4096,
      .window = 256,
      .lehmer_cofactors = 2,
  };
}

}  // namespace jacobi::neon
