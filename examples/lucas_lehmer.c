/* The error check of a Mersenne prime search: cc lucas_lehmer.c -ljacobi -lgmp
 *
 * The Lucas-Lehmer test of 2^p - 1 starts from s = 4 and repeats s = s^2 - 2 mod 2^p - 1. After every step
 * but the last, (s - 2 | 2^p - 1) is -1 if 2^p - 1 is prime. A hardware error breaks that half the time.
 *
 * Usage: lucas_lehmer [EXPONENT [FILE]]. FILE receives s - 2 in decimal, for `jacobi @FILE 2^EXPONENT-1`.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* After stdio.h, so that gmp.h declares mpz_out_str. */
#include <jacobi-gmp.h>

static const unsigned long record_exponent = 136279841;
static const unsigned long least_exponent = 13; /* leaves room for the steps of make_residue */

/* Each step doubles the length of s, so it has wrapped around after log2(p) steps. Two more mix it. */
static void make_residue(mpz_t s, const mpz_t mersenne, unsigned long p) {
  mpz_t high;
  mpz_init(high);
  mpz_set_ui(s, 4);
  for (unsigned long steps_left = 4 * p; steps_left != 0; steps_left /= 2) {
    mpz_mul(s, s, s);
    mpz_tdiv_q_2exp(high, s, p); /* 2^p = 1, so the high half adds to the low one */
    mpz_tdiv_r_2exp(s, s, p);
    mpz_add(s, s, high);
    mpz_sub_ui(s, s, 2);
    mpz_mod(s, s, mersenne);
  }
  mpz_clear(high);
}

static int save(const char* path, const mpz_t x) {
  FILE* file = fopen(path, "w");
  if (file == NULL) return 0;
  const int written = mpz_out_str(file, 10, x) != 0 && fputc('\n', file) != EOF;
  return fclose(file) == 0 && written;
}

/* Prints the symbol, and the processor time that it took. */
static int report(const char* name, int (*symbol_of)(mpz_srcptr, mpz_srcptr), const mpz_t a, const mpz_t b,
                  double* seconds) {
  const clock_t start = clock();
  const volatile int symbol = symbol_of(a, b); /* volatile keeps a pure call between the two clocks */
  *seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  printf("%s: %d in %.3f s\n", name, symbol, *seconds);
  fflush(stdout);
  return symbol;
}

static int check(const mpz_t residue, const mpz_t mersenne) {
  double ours = 0;
  double theirs = 0;
  const int symbol = report("jacobi_mpz", jacobi_mpz, residue, mersenne, &ours);
  const int expected = report("mpz_jacobi", mpz_jacobi, residue, mersenne, &theirs);
  if (ours > 0) printf("speed over GMP: %.1fx, with the %s kernels\n", theirs / ours, jacobi_kernels());
  return symbol == -1 && expected == -1;
}

int main(int argc, char** argv) {
  char* end = NULL;
  const unsigned long p = argc > 1 ? strtoul(argv[1], &end, 10) : record_exponent;
  if (argc > 3 || (end != NULL && *end != '\0') || p < least_exponent || p % 2 == 0 ||
      p / 64 >= JACOBI_MAX_LIMBS) {
    fprintf(stderr, "usage: lucas_lehmer [EXPONENT [FILE]], with an odd exponent from %lu to 2^34\n",
            least_exponent);
    return 2;
  }

  mpz_t mersenne;
  mpz_t residue;
  mpz_inits(mersenne, residue, NULL);
  mpz_setbit(mersenne, p);
  mpz_sub_ui(mersenne, mersenne, 1);
  make_residue(residue, mersenne, p);
  mpz_sub_ui(residue, residue, 2);
  printf("(s - 2 | 2^%lu-1), where s - 2 has %zu bits\n", p, mpz_sizeinbase(residue, 2));

  int status = 1;
  if (argc > 2 && !save(argv[2], residue)) {
    perror(argv[2]);
  } else if (!check(residue, mersenne)) {
    fprintf(stderr, "the check failed: an error, unless both symbols are 0 and 2^%lu-1 is composite\n", p);
  } else {
    status = 0;
  }
  mpz_clears(mersenne, residue, NULL);
  return status;
}
