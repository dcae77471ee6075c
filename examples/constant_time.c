/* A square test on a secret field element, as hashing to a curve needs: cc constant_time.c -ljacobi */
#include <jacobi.h>
#include <stdio.h>
#include <stdlib.h>

enum { LIMBS = 4 };

/* 2^255 - 19 */
static const jacobi_limb prime[LIMBS] = {UINT64_MAX - 18, UINT64_MAX, UINT64_MAX, UINT64_MAX >> 1};

/* 1 for a square, zero included, and otherwise 0. The symbol is as secret as x, so nothing branches on it:
 * of -1, 0 and 1, only -1 has bit 1 set. */
static unsigned is_square(const jacobi_limb x[LIMBS], jacobi_limb* scratch) {
  return ~(unsigned)jacobi_sec_n(x, prime, LIMBS, scratch) >> 1 & 1;
}

int main(void) {
  const jacobi_limb two[LIMBS] = {2};
  const jacobi_limb minus_one[LIMBS] = {prime[0] - 1, prime[1], prime[2], prime[3]};
  jacobi_limb* scratch = malloc(jacobi_sec_n_itch(LIMBS) * sizeof(jacobi_limb));
  if (scratch == NULL) {
    fprintf(stderr, "%s\n", jacobi_status_string(JACOBI_NO_MEMORY));
    return 1;
  }

  printf("is_square(2) = %u\n", is_square(two, scratch));
  printf("is_square(-1) = %u\n", is_square(minus_one, scratch));
  free(scratch); /* it holds only zeros */
  return 0;
}
