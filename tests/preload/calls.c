#include "calls.h"

#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

static mpz_t a, b, g, s, t, a_copy, b_copy;

void require(int condition, const char* message) {
  if (condition) return;
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void first_power_of_size(mpz_ptr x, unsigned long base, long size) {
  mpz_ui_pow_ui(x, base, 20 * (unsigned long)size); /* 7^20 fits a limb, and 5^20 is below 2^48 */
  while ((long)mpz_size(x) < size) mpz_mul_ui(x, x, base);
}

void choose_operands(long an, long bn) {
  static int is_first = 1;
  if (is_first) mpz_inits(a, b, g, s, t, a_copy, b_copy, NULL);
  is_first = 0;
  first_power_of_size(a, 7, an);
  first_power_of_size(b, 5, bn);
  const mpz_ptr outputs[] = {g, s, t, a_copy, b_copy};
  for (int i = 0; i < 5; ++i) mpz_realloc2(outputs[i], 64 * ((unsigned long)an + 2));
}

static unsigned long digest(mpz_srcptr x) { return mpz_fdiv_ui(x, 4294967291); }

static mp_ptr copy(mpz_ptr to, mpz_srcptr x) {
  mpz_set(to, x);
  return to->_mp_d;
}

static unsigned long jacobi(void) { return 1 + mpz_jacobi(a, b); }
static unsigned long kronecker_si(void) { return 1 + mpz_kronecker_si(a, -9907); }
static unsigned long kronecker_ui(void) { return 1 + mpz_kronecker_ui(a, 9907); }
static unsigned long si_kronecker(void) { return 1 + mpz_si_kronecker(-9907, b); }
static unsigned long ui_kronecker(void) { return 1 + mpz_ui_kronecker(9907, b); }

static unsigned long gcd(void) {
  mpz_gcd(g, a, b);
  return digest(g);
}

static unsigned long gcdext(void) {
  mpz_gcdext(g, s, t, a, b);
  return digest(g) + 3 * digest(s) + 5 * digest(t);
}

static unsigned long invert(void) { return mpz_invert(s, b, a) ? 1 + digest(s) : 0; }

static unsigned long gcd_of_limbs(void) {
  g->_mp_size = (int)mpn_gcd(g->_mp_d, copy(a_copy, a), a->_mp_size, copy(b_copy, b), b->_mp_size);
  return digest(g);
}

static unsigned long gcdext_of_limbs(void) {
  mp_size_t sn = 0;
  g->_mp_size =
      (int)mpn_gcdext(g->_mp_d, s->_mp_d, &sn, copy(a_copy, a), a->_mp_size, copy(b_copy, b), b->_mp_size);
  s->_mp_size = (int)sn;
  return digest(g) + 3 * digest(s);
}

const call calls[CALLS] = {
    {"mpz_jacobi", jacobi, 0},
    {"mpz_kronecker_si", kronecker_si, 1},
    {"mpz_kronecker_ui", kronecker_ui, 1},
    {"mpz_si_kronecker", si_kronecker, 1},
    {"mpz_ui_kronecker", ui_kronecker, 1},
    {"mpz_gcd", gcd, 0},
    {"mpz_gcdext", gcdext, 0},
    {"mpz_invert", invert, 0},
    {"mpn_gcd", gcd_of_limbs, 0},
    {"mpn_gcdext", gcdext_of_limbs, 0},
};
