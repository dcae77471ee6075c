/* Checks the C entry points against cases that `soak --write` made, on a target that need not have GMP. */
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

#include "tests/gcd/replay_gcds.h"
#include "tests/support/cases.h"
#include "tests/support/sanitized.h"

#ifndef PTHREAD_STACK_MIN /* as on Windows */
#define PTHREAD_STACK_MIN 0
#endif

enum {
  STACK_BYTES = (JACOBI_SANITIZED ? 1024 : 64 + 16) * 1024, /* the library's share, and this program's */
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

/* Cases of one size that wait to be checked together. */
typedef struct {
  size_t count;
  jacobi_limb a[BATCH_COUNT * LONGEST_FOR_BATCH];
  jacobi_limb b[BATCH_COUNT * LONGEST_FOR_BATCH];
  int8_t expected[BATCH_COUNT];
} batch;

static batch batches[LONGEST_FOR_BATCH + 1];

static void check_options(const test_case* c, jacobi_method method, unsigned threads, const char* what) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.method = method;
  options.threads = threads;
  int result = 2;
  const jacobi_status status =
      jacobi_symbol_with(&result, c->a.limbs, c->a.signed_size, c->b.limbs, c->b.signed_size, &options);
  expect(status == JACOBI_OK && result == c->symbol, what);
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
