/* A user of both installed headers, in C or C++: prints the version and (-3 | gcd(25, 35)). */
#include <jacobi-gmp.h>
#include <stdio.h>

int main(void) {
  const jacobi_options options = JACOBI_OPTIONS_INIT;
  mpz_t a;
  mpz_t b;
  mpz_init_set_si(a, 25);
  mpz_init_set_si(b, 35);
  jacobi_mpz_gcd(b, a, b);
  if (options.threads != 1 || mpz_size(b) > JACOBI_MAX_LIMBS) return 1;
  printf("%s %d\n", jacobi_version(), jacobi_si_mpz(-3, b));
  mpz_clear(a);
  mpz_clear(b);
  return 0;
}
