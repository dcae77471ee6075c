// The constant-time symbol. It takes no Config: every CPU runs the same code.
#include <cstdint>

#include "jacobi.h"
#include "secret/constant_time.hpp"

size_t jacobi_sec_n_itch(size_t n) { return n > JACOBI_MAX_LIMBS ? SIZE_MAX : jacobi::constant_time_itch(n); }

int jacobi_sec_n(const jacobi_limb* a, const jacobi_limb* b, size_t n, jacobi_limb* scratch) {
  if (n == 0) return 0;  // (0|0), as elsewhere
  return jacobi::constant_time_symbol({a, n}, {b, n}, {scratch, jacobi::constant_time_itch(n)});
}
