/* Checks the C entry points against cases that `soak --write` made, on a target that need not have GMP.
 *
 * The file starts with `jacobi-cases 3 COUNT`. Each case is (a|b), (|a| | |b|), a, b and gcd(a, b); then the
 * two cofactors, and 1/a modulo b or else -1; a bound, with the four results of the partial GCD; and last
 * the fraction of a modulo b, or else 0/0. A number is its signed size followed by its limbs in hexadecimal,
 * least significant first.
 */
#define _POSIX_C_SOURCE 200809L

#include <inttypes.h>
#include <jacobi.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifndef __wasm__
#include <pthread.h>
#endif

#include "tests/support/sanitized.h"

#ifndef PTHREAD_STACK_MIN /* as on Windows */
#define PTHREAD_STACK_MIN 0
#endif

enum {
  STACK_BYTES = (JACOBI_SANITIZED ? 1024 : 64 + 16) * 1024, /* the library's share, and this program's */
  LONGEST_FOR_EUCLID = 40,
  LONGEST_FOR_LEHMER = 1000,
  SHORTEST_FOR_THREADS = 1000,
  LONGEST_FOR_SEC = 12,
  LONGEST_FOR_BATCH = 10,
  LONGEST_IN_LANES = 64,
  LONGEST_FOR_TABLE = 10,
  CASES_PER_TABLE = 32,
  TABLE_COUNT = 1111, /* has more primes than any kernel set has lanes */
  BATCH_COUNT = 77    /* fills the vectors of every kernel set, and leaves a part of one */
};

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

/* Cases of one size that wait to be checked together. */
typedef struct {
  size_t count;
  jacobi_limb a[BATCH_COUNT * LONGEST_FOR_BATCH];
  jacobi_limb b[BATCH_COUNT * LONGEST_FOR_BATCH];
  int8_t expected[BATCH_COUNT];
} batch;

static batch batches[LONGEST_FOR_BATCH + 1];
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

static void check_options(const test_case* c, jacobi_method method, unsigned threads, const char* what) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.method = method;
  options.threads = threads;
  int result = 2;
  const jacobi_status status =
      jacobi_symbol_with(&result, c->a.limbs, c->a.signed_size, c->b.limbs, c->b.signed_size, &options);
  expect(status == JACOBI_OK && result == c->symbol, what);
}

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

static int single_symbol(const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b, ptrdiff_t bn) {
  int symbol = 2;
  jacobi_symbol(&symbol, a, an, b, bn);
  return symbol;
}

/* The file has no answers for one integer against many words, so those are checked against single calls. */
static void check_against_words(number x) {
  static int8_t on_top[TABLE_COUNT];
  static int8_t below[TABLE_COUNT];
  int right = jacobi_table(on_top, x.limbs, x.signed_size, TABLE_COUNT) == JACOBI_OK &&
              jacobi_table_mod(below, x.limbs, x.signed_size, TABLE_COUNT) == JACOBI_OK;
  for (jacobi_limb i = 0; i < TABLE_COUNT; ++i) {
    right = right && on_top[i] == single_symbol(x.limbs, x.signed_size, &i, 1) &&
            below[i] == single_symbol(&i, 1, x.limbs, x.signed_size);
  }
  expect(right, "a table");

  jacobi_limb moduli[2 * BATCH_COUNT];
  const size_t count = sizeof moduli / sizeof *moduli;
  for (size_t i = 0; i < count; ++i) moduli[i] = (case_number + i) * 0x9e3779b97f4a7c15 >> i % 4 * 16;
  right = jacobi_batch_n_1(on_top, x.limbs, x.signed_size, moduli, count) == JACOBI_OK;
  for (size_t i = 0; i < count; ++i)
    right = right && on_top[i] == single_symbol(x.limbs, x.signed_size, &moduli[i], 1);
  expect(right, "jacobi_batch_n_1");
}

/* The table and the batch are both long enough to start a thread. */
static void check_shared_work(void) {
  enum { COUNT = 1 << 19 };
  const jacobi_limb modulus = 0x9e3779b97f4a7c15;
  jacobi_limb* const words = new_limbs(COUNT / 4);
  int8_t* const table = (int8_t*)new_limbs(COUNT / 8 + COUNT / 32);
  int8_t* const symbols = table + COUNT;
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = 2;
  for (size_t i = 0; i < COUNT / 4; ++i) words[i] = 4 * i + 3;
  int right = jacobi_table_mod_with(table, &modulus, 1, COUNT, &options) == JACOBI_OK &&
              jacobi_batch_mod_with(symbols, words, &modulus, 1, COUNT / 4, &options) == JACOBI_OK;
  for (size_t i = 0; i < COUNT / 4; ++i) right = right && symbols[i] == table[words[i]];
  expect(right, "a table and a batch on threads");
  free(words);
  free(table);
}

static void check_signed(const test_case* c, size_t n) {
  int result = 2;
  const jacobi_status status =
      jacobi_symbol(&result, c->a.limbs, c->a.signed_size, c->b.limbs, c->b.signed_size);
  expect(status == JACOBI_OK && result == c->symbol, "jacobi_symbol");
  if (n <= LONGEST_FOR_EUCLID) check_options(c, JACOBI_METHOD_EUCLID, 1, "Euclid");
  if (n <= LONGEST_FOR_LEHMER) check_options(c, JACOBI_METHOD_LEHMER, 1, "Lehmer");
  if (n >= SHORTEST_FOR_THREADS) check_options(c, JACOBI_METHOD_AUTO, 2, "the symbol on two threads");
  check_options(c, JACOBI_METHOD_HALF_GCD, 3, "half-GCD on threads");
}

static void check_words(const test_case* c, size_t n) {
  const jacobi_limb a = c->a.size == 0 ? 0 : c->a.limbs[0];
  const jacobi_limb b = c->b.size == 0 ? 0 : c->b.limbs[0];
  if (c->b.size <= 1) expect(jacobi_n_1(c->a.limbs, c->a.size, b) == c->unsigned_symbol, "jacobi_n_1");
  if (c->a.size <= 1) expect(jacobi_1_n(a, c->b.limbs, c->b.size) == c->unsigned_symbol, "jacobi_1_n");
  if (n <= 1) expect(jacobi_1(a, b) == c->unsigned_symbol, "jacobi_1");
  if (n <= 1 && (a | b) <= INT64_MAX) {
    expect(jacobi_si(c->a.signed_size * (int64_t)a, c->b.signed_size * (int64_t)b) == c->symbol, "jacobi_si");
  }
}

/* x += (y ^ flip) + carry over n limbs. Returns the carry out. With all ones and 1, it subtracts y. */
static int add_limbs(jacobi_limb* x, const jacobi_limb* y, jacobi_limb flip, int carry, size_t n) {
  for (size_t i = 0; i < n; ++i) {
    const jacobi_limb before = x[i];
    x[i] += (y[i] ^ flip) + (jacobi_limb)carry;
    carry = carry ? x[i] <= before : x[i] < before;
  }
  return carry;
}

/* x = x + y modulo m, for x and y below m. */
static void add_modulo(jacobi_limb* x, const jacobi_limb* y, const jacobi_limb* m, size_t n) {
  const int carry = add_limbs(x, y, 0, 0, n);
  if (!add_limbs(x, m, UINT64_MAX, 1, n) && !carry) add_limbs(x, m, 0, 0, n);
}

/* The file has no inverses, so this multiplies back, bit by bit. */
static void check_secret_inverse(const test_case* c, const jacobi_limb* a, const jacobi_limb* m, size_t n) {
  jacobi_limb r[LONGEST_FOR_SEC];
  jacobi_limb product[LONGEST_FOR_SEC] = {0};
  jacobi_limb expected[LONGEST_FOR_SEC] = {0};
  jacobi_limb* scratch = new_limbs(jacobi_sec_invert_itch(n));
  const int exists = c->b.size > 0 && c->gcd.size == 1 && c->gcd.limbs[0] == 1;
  int right = jacobi_sec_invert(r, a, m, n, scratch) == exists;
  if (exists && (c->b.size > 1 || m[0] > 1)) {
    for (size_t bit = 64 * n; bit-- > 0;) {
      add_modulo(product, product, m, n);
      if (a[bit / 64] >> bit % 64 & 1) add_modulo(product, r, m, n);
    }
    expected[0] = 1;
    right = right && memcmp(product, expected, sizeof product) == 0 && !add_limbs(r, m, UINT64_MAX, 1, n);
  } else {
    right = right && memcmp(r, expected, n * sizeof *r) == 0;
  }
  expect(right, "jacobi_sec_invert");
  free(scratch);
}

static void check_secret_gcd(const test_case* c, const jacobi_limb* a, const jacobi_limb* b, size_t n) {
  jacobi_limb g[LONGEST_FOR_SEC];
  jacobi_limb expected[LONGEST_FOR_SEC];
  jacobi_limb* scratch = new_limbs(jacobi_sec_gcd_itch(n));
  jacobi_sec_gcd(g, a, b, n, scratch);
  expect(memcmp(g, pad(expected, c->gcd, n), n * sizeof *g) == 0, "jacobi_sec_gcd");
  free(scratch);
}

static void check_equal_sizes(const test_case* c, size_t n) {
  jacobi_limb* a = new_limbs(n);
  jacobi_limb* b = new_limbs(n);
  jacobi_limb* scratch = new_limbs(jacobi_n_itch(n));
  expect(jacobi_n(pad(a, c->a, n), pad(b, c->b, n), n, scratch) == c->unsigned_symbol, "jacobi_n");
  const size_t size = jacobi_gcd_n(a, pad(a, c->a, n), pad(b, c->b, n), n, scratch);
  expect(size == c->gcd.size && memcmp(a, c->gcd.limbs, size * sizeof *a) == 0, "jacobi_gcd_n");
  free(scratch);
  if (n <= LONGEST_FOR_SEC) {
    scratch = new_limbs(jacobi_sec_n_itch(n));
    expect(jacobi_sec_n(pad(a, c->a, n), pad(b, c->b, n), n, scratch) == c->unsigned_symbol, "jacobi_sec_n");
    check_secret_inverse(c, a, b, n);
    check_secret_gcd(c, a, b, n);
    free(scratch);
  }
  free(a);
  free(b);
}

typedef jacobi_status batch_function(int8_t*, const jacobi_limb*, const jacobi_limb*, size_t, size_t);

static int agrees_with_single_calls(batch_function* function, const jacobi_limb* a, const jacobi_limb* b,
                                    size_t b_stride, size_t n, size_t count) {
  int8_t results[BATCH_COUNT] = {0};
  int right = function(results, a, b, n, count) == JACOBI_OK;
  for (size_t i = 0; i < count; ++i)
    right = right && results[i] == single_symbol(a + i * n, (ptrdiff_t)n, b + i * b_stride, (ptrdiff_t)n);
  return right;
}

/* The file has no answers for one modulus. */
static void check_other_batches(const jacobi_limb* a, const jacobi_limb* b, size_t n, size_t count) {
  expect(agrees_with_single_calls(jacobi_batch_mod, a, b, 0, n, count),
         "jacobi_batch_mod, on this or an earlier case,");
  expect(agrees_with_single_calls(jacobi_sec_batch, a, b, n, n, count),
         "jacobi_sec_batch, on this or an earlier case,");
  expect(agrees_with_single_calls(jacobi_sec_batch_mod, a, b, 0, n, count),
         "jacobi_sec_batch_mod, on this or an earlier case,");
}

static void flush_batch(size_t n) {
  batch* waiting = &batches[n];
  int8_t results[BATCH_COUNT] = {0};
  expect(jacobi_batch(results, waiting->a, waiting->b, n, waiting->count) == JACOBI_OK &&
             memcmp(results, waiting->expected, waiting->count) == 0,
         "jacobi_batch, on this or an earlier case,");
  check_other_batches(waiting->a, waiting->b, n, waiting->count);
  waiting->count = 0;
}

/* A batch whose limbs all lack `shift` high bits. The file's cases seldom fill one with the shortest or the
 * longest operands that lanes take. */
static void check_uniform_batch(size_t n, unsigned shift) {
  static jacobi_limb state = 1;
  const size_t size = BATCH_COUNT * n;
  jacobi_limb* a = new_limbs(2 * size);
  for (size_t i = 0; i < 2 * size; ++i) {
    state = state * 0xd1342543de82ef95 + 1;
    a[i] = (state ^ state >> 32) >> shift;
  }
  expect(agrees_with_single_calls(jacobi_batch, a, a + size, n, n, BATCH_COUNT), "a uniform jacobi_batch");
  check_other_batches(a, a + size, n, BATCH_COUNT);
  free(a);
}

static void add_to_batch(const test_case* c, size_t n) {
  batch* waiting = &batches[n];
  pad(waiting->a + waiting->count * n, c->a, n);
  pad(waiting->b + waiting->count * n, c->b, n);
  waiting->expected[waiting->count++] = (int8_t)c->unsigned_symbol;
  if (waiting->count == BATCH_COUNT) flush_batch(n);
}

static void replay_case(FILE* file) {
  test_case c;
  if (fscanf(file, "%d %d", &c.symbol, &c.unsigned_symbol) != 2) give_up("its symbols are missing");
  c.a = read_number(file);
  c.b = read_number(file);
  c.gcd = read_number(file);
  const size_t n = c.a.size > c.b.size ? c.a.size : c.b.size;
  check_cofactors(file, &c, n);
  check_fractions(file, &c, n);
  check_signed(&c, n);
  check_words(&c, n);
  if (n <= LONGEST_FOR_LEHMER) check_gcd(&c, n);
  if (n <= LONGEST_FOR_TABLE && case_number % CASES_PER_TABLE == 0) check_against_words(c.a);
  check_equal_sizes(&c, n);
  if (n <= LONGEST_FOR_BATCH) add_to_batch(&c, n);
  free(c.a.limbs);
  free(c.b.limbs);
  free(c.gcd.limbs);
}

static void* replay(void* file) {
  size_t count = 0;
  if (fscanf(file, "jacobi-cases 3 %zu", &count) != 1 || count == 0)
    give_up("not a file from `soak --write`");
  while (case_number < count) {
    ++case_number;
    replay_case(file);
  }
  for (size_t n = 0; n <= LONGEST_FOR_BATCH; ++n) flush_batch(n);
  for (unsigned shift = 0; shift < 64; ++shift) check_uniform_batch(1, shift);
  check_uniform_batch(LONGEST_IN_LANES, 0);
  check_shared_work();
  char extra = 0;
  if (fscanf(file, " %c", &extra) != EOF) give_up("the file goes on past its last case");
  return NULL;
}

int main(int argc, char** argv) {
  if (argc != 2) {
    fputs("Usage: replay FILE\n", stderr);
    return 2;
  }
  FILE* file = fopen(argv[1], "r");
  if (file == NULL) {
    perror(argv[1]);
    return 1;
  }
#ifdef __wasm__ /* which has no threads: the linker sets the size of the stack */
  replay(file);
#else
  const size_t stack = STACK_BYTES < PTHREAD_STACK_MIN ? PTHREAD_STACK_MIN : STACK_BYTES;
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) != 0 || pthread_attr_setstacksize(&attributes, stack) != 0 ||
      pthread_create(&thread, &attributes, replay, file) != 0 || pthread_join(thread, NULL) != 0) {
    give_up("cannot start a thread");
  }
#endif
  fclose(file);
  printf("%s: %zu cases, %zu faults\n", jacobi_kernels(), case_number, faults);
  return faults == 0 ? 0 : 1;
}
