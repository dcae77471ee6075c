/* Counts squares modulo a prime with one batch: cc batch.c -ljacobi
 *
 * For a prime p = 3 mod 4 above 3, Dirichlet's formula gives the class number of Q(sqrt(-p)) as the sum of
 * (a|p) over 0 < a < p/2, divided by 2 - (2|p). */
#include <jacobi.h>
#include <stdio.h>

enum { PRIME = 163, COUNT = PRIME / 2 };

int main(void) {
  const jacobi_limb prime = PRIME;
  jacobi_limb values[COUNT];
  int8_t symbols[COUNT];
  for (size_t i = 0; i < COUNT; ++i) values[i] = i + 1;

  /* COUNT operands of one limb each, all against the same modulus. */
  const jacobi_status status = jacobi_batch_mod(symbols, values, &prime, 1, COUNT);
  if (status != JACOBI_OK) {
    fprintf(stderr, "%s\n", jacobi_status_string(status));
    return 1;
  }

  int sum = 0;
  for (size_t i = 0; i < COUNT; ++i) sum += symbols[i];
  printf("character sum %d, class number h(-%d) = %d\n", sum, PRIME, sum / (2 - jacobi_1(2, prime)));
  return 0;
}
