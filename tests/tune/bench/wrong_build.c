/* A libjacobi whose every symbol is 0. The benchmark sees that only if it runs this code, and only if the
 * call from one function to the other stays inside this library. */
#include "jacobi.h"

const char* jacobi_version(void) { return "0.0.0"; }

const char* jacobi_kernels(void) { return "wrong"; }

jacobi_status jacobi_symbol_with(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                 ptrdiff_t bn, const jacobi_options* options) {
  (void)a, (void)an, (void)b, (void)bn, (void)options;
  *result = 0;
  return JACOBI_OK;
}

jacobi_status jacobi_symbol(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                            ptrdiff_t bn) {
  return jacobi_symbol_with(result, a, an, b, bn, NULL);
}
