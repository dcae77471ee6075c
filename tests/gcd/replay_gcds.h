/* The part of tests/replay.c that checks GCDs, cofactors, quotients and fractions. */
#pragma once

#include "tests/support/cases.h"

static void check_gcd(const test_case* c, size_t n) {
  jacobi_limb* g = new_limbs(n);
  size_t size = 0;
  const jacobi_status status =
      jacobi_gcd_with(g, &size, c->a.limbs, c->a.signed_size, c->b.limbs, c->b.signed_size, NULL);
  expect(status == JACOBI_OK && size == c->gcd.size && memcmp(g, c->gcd.limbs, size * sizeof *g) == 0,
         "jacobi_gcd_with");
  free(g);
}

static int holds(const jacobi_limb* limbs, ptrdiff_t size, number x) {
  return size == x.signed_size && memcmp(limbs, x.limbs, x.size * sizeof *limbs) == 0;
}

/* Reads the cofactors of a case. To save time under emulation, a long case takes only one of the three calls.
 */
static void check_cofactors(FILE* file, const test_case* c, size_t n) {
  enum { S, T, INVERSE, BOUND, R0, R1, T0, T1, COUNT };
  number x[COUNT];
  for (size_t i = 0; i < COUNT; ++i) x[i] = read_number(file);
  jacobi_limb* r[4];
  for (size_t i = 0; i < 4; ++i) r[i] = new_limbs(n == 0 ? 1 : n);
  size_t rn[2] = {0, 0};
  ptrdiff_t tn[2] = {0, 0};
  const number a = c->a;
  const number b = c->b;
  const int is_short = n <= LONGEST_FOR_EUCLID;
  if (is_short || case_number % 3 == 0) {
    expect(jacobi_gcdext_with(r[0], rn, r[1], tn, r[2], tn + 1, a.limbs, a.signed_size, b.limbs,
                              b.signed_size, NULL) == JACOBI_OK &&
               holds(r[0], (ptrdiff_t)rn[0], c->gcd) && holds(r[1], tn[0], x[S]) && holds(r[2], tn[1], x[T]),
           "jacobi_gcdext_with");
  }
  if (is_short || case_number % 3 == 1) {
    const jacobi_status status =
        jacobi_invert_with(r[0], rn, a.limbs, a.signed_size, b.limbs, b.signed_size, NULL);
    expect(x[INVERSE].signed_size < 0 ? status == JACOBI_NOT_INVERTIBLE
                                      : status == JACOBI_OK && holds(r[0], (ptrdiff_t)rn[0], x[INVERSE]),
           "jacobi_invert_with");
  }
  if (is_short || case_number % 3 == 2) {
    expect(jacobi_gcd_partial_with(r[0], rn, r[1], rn + 1, r[2], tn, r[3], tn + 1, a.limbs, a.signed_size,
                                   b.limbs, b.signed_size, x[BOUND].limbs, x[BOUND].signed_size,
                                   NULL) == JACOBI_OK &&
               holds(r[0], (ptrdiff_t)rn[0], x[R0]) && holds(r[1], (ptrdiff_t)rn[1], x[R1]) &&
               holds(r[2], tn[0], x[T0]) && holds(r[3], tn[1], x[T1]),
           "jacobi_gcd_partial_with");
  }
  for (size_t i = 0; i < COUNT; ++i) free(x[i].limbs);
  for (size_t i = 0; i < 4; ++i) free(r[i]);
}

/* The file has no quotients. Euclid's are the only ones that lead to (gcd, 0), of which only the first is 0
 * and only the first a last 1. So this follows the remainders, modulo a prime of 32 bits. */
#define PRIME UINT64_C(4294967291)

typedef struct {
  uint64_t larger, smaller;
  size_t count;
  int has_late_zero, ends_in_late_one;
} remainders;

static uint64_t residue(const jacobi_limb* limbs, size_t size) {
  const uint64_t radix = (0 - PRIME) % PRIME;
  uint64_t sum = 0;
  while (size > 0) sum = (sum * radix + limbs[--size] % PRIME) % PRIME;
  return sum;
}

static int follow_quotients(const jacobi_limb* q, size_t size, size_t count, void* context) {
  remainders* r = context;
  for (; count > 0; --count, q += size, ++r->count) {
    const uint64_t next = (r->larger + (PRIME - residue(q, size)) * r->smaller) % PRIME;
    r->larger = r->smaller;
    r->smaller = next;
    r->has_late_zero |= r->count > 0 && q[size - 1] == 0;
    r->ends_in_late_one = r->count > 0 && size == 1 && q[0] == 1;
  }
  return 0;
}

/* Reads the rest of a case. A long case takes one of the two calls, or neither. */
static void check_fractions(FILE* file, const test_case* c, size_t n) {
  const number numerator = read_number(file);
  const number denominator = read_number(file);
  const number a = c->a;
  const number b = c->b;
  if (n <= LONGEST_FOR_EUCLID || case_number % 4 == 0) {
    remainders r = {residue(a.limbs, a.size), residue(b.limbs, b.size), 0, 0, 0};
    expect(jacobi_quotients_with(follow_quotients, &r, a.limbs, a.signed_size, b.limbs, b.signed_size,
                                 NULL) == JACOBI_OK &&
               r.larger == residue(c->gcd.limbs, c->gcd.size) && r.smaller == 0 && !r.has_late_zero &&
               !r.ends_in_late_one,
           "jacobi_quotients_with");
  }
  if (n <= LONGEST_FOR_EUCLID || case_number % 4 == 2) {
    jacobi_limb* terms = new_limbs(2 * b.size);
    ptrdiff_t nn = 0;
    size_t dn = 0;
    const jacobi_status status = jacobi_fraction_with(terms, &nn, terms + b.size, &dn, a.limbs, a.signed_size,
                                                      b.limbs, b.signed_size, NULL, 0, NULL);
    expect(denominator.size == 0 ? status == JACOBI_NO_FRACTION
                                 : status == JACOBI_OK && holds(terms, nn, numerator) &&
                                       holds(terms + b.size, (ptrdiff_t)dn, denominator),
           "jacobi_fraction_with");
    free(terms);
  }
  free(numerator.limbs);
  free(denominator.limbs);
}
