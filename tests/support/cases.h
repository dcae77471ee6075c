/* Reads the cases of tests/replay.c, and counts the wrong answers.
 *
 * The file starts with `jacobi-cases 3 COUNT`. Each case is (a|b), (|a| | |b|), a, b and gcd(a, b); then the
 * two cofactors, and 1/a modulo b or else -1; a bound, with the four results of the partial GCD; and last
 * the fraction of a modulo b, or else 0/0. A number is its signed size followed by its limbs in hexadecimal,
 * least significant first.
 */
#pragma once

#include <inttypes.h>
#include <jacobi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Longer cases take only some of the calls, which saves time under emulation. */
enum { LONGEST_FOR_EUCLID = 40 };

typedef struct {
  jacobi_limb* limbs;
  size_t size;
  ptrdiff_t signed_size;
} number;

typedef struct {
  int symbol;
  int unsigned_symbol;
  number a, b, gcd;
} test_case;

static size_t case_number;
static size_t faults;

static void expect(int right, const char* what) {
  if (right) return;
  fprintf(stderr, "replay: case %zu: %s is wrong\n", case_number, what);
  ++faults;
}

static void give_up(const char* why) {
  fprintf(stderr, "replay: case %zu: %s\n", case_number, why);
  exit(1);
}

static jacobi_limb* new_limbs(size_t n) {
  jacobi_limb* limbs = malloc(n == 0 ? 1 : n * sizeof *limbs);
  if (limbs == NULL) give_up("out of memory");
  return memset(limbs, 0xa5, n * sizeof *limbs);
}

static jacobi_limb* pad(jacobi_limb* to, number x, size_t n) {
  memset(to, 0, n * sizeof *to);
  return memcpy(to, x.limbs, x.size * sizeof *to);
}

static number read_number(FILE* file) {
  number x = {NULL, 0, 0};
  if (fscanf(file, "%td", &x.signed_size) != 1) give_up("a size is missing");
  x.size = x.signed_size < 0 ? 0 - (size_t)x.signed_size : (size_t)x.signed_size;
  if (x.size > JACOBI_MAX_LIMBS) give_up("a size is too large");
  x.limbs = new_limbs(x.size);
  for (size_t i = 0; i < x.size; ++i) {
    if (fscanf(file, "%" SCNx64, &x.limbs[i]) != 1) give_up("a limb is missing");
  }
  return x;
}
