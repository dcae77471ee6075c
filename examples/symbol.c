/* The C API on its own: cc symbol.c -ljacobi */
#include <jacobi.h>
#include <stdio.h>

int main(void) {
  /* Limbs run from the least significant. This is the prime 2^127 - 1. */
  const jacobi_limb prime[2] = {UINT64_MAX, UINT64_MAX >> 1};
  const jacobi_limb three = 3;
  int symbol = 0;

  /* A negative size makes a number negative, so this asks whether -3 is a square modulo the prime. */
  const jacobi_status status = jacobi_symbol(&symbol, &three, -1, prime, 2);
  if (status != JACOBI_OK) {
    fprintf(stderr, "%s\n", jacobi_status_string(status));
    return 1;
  }
  printf("(-3 | 2^127-1) = %d\n", symbol);

  /* The mpn-style functions cannot fail, and return the symbol itself. */
  printf("(3 | 2^127-1) = %d\n", jacobi_1_n(3, prime, 2));
  printf("(1001 | 9907) = %d\n", jacobi_1(1001, 9907));
  return 0;
}
