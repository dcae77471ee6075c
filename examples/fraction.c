/* Recovers a fraction from its residue: cc fraction.c -ljacobi -lgmp
 *
 * Sums of fractions are cheap modulo a prime p, where no number grows. If the true sum is n/d, with |n| and d
 * below sqrt(p/2), then no other fraction so small has its residue, and Euclid's algorithm finds it (Wang's
 * rational reconstruction). */
#include <jacobi-gmp.h>

int main(void) {
  mpz_t p, sum, term, n, d;
  mpz_inits(p, sum, term, n, d, NULL);
  mpz_ui_pow_ui(p, 2, 127);
  mpz_sub_ui(p, p, 1);

  /* 1 + 1/2 + ... + 1/30 modulo p. */
  for (unsigned k = 1; k <= 30; ++k) {
    mpz_set_ui(term, k);
    if (!jacobi_mpz_invert(term, term, p)) return 1;
    mpz_add(sum, sum, term);
  }

  if (!jacobi_mpz_fraction(n, d, sum, p, NULL)) return 1; /* no fraction so small has this residue */
  gmp_printf("H(30) = %Zd/%Zd\n", n, d);

  mpz_clears(p, sum, term, n, d, NULL);
  return 0;
}
