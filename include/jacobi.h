/* libjacobi: Jacobi, Legendre and Kronecker symbols, GCDs and inverses on limb arrays.
 *
 * Rules shared by every function:
 *
 * - A number is an array of 64-bit limbs, least significant first. High zero limbs are allowed. Size 0 is
 *   the number zero, and its pointer may be null.
 * - (a|b) is the Kronecker symbol: -1, 0 or 1, for every pair of integers. For odd positive b
 *   that is the Jacobi symbol, and for an odd prime b the Legendre symbol.
 * - Any number of threads may call at once. Nothing prints, aborts or exits, and a call needs at most
 *   64 KiB of stack. Scratch needs only a limb's alignment and may hold anything on entry.
 * - Once the longer operand has 100,000 limbs, a symbol or a GCD takes at most 12 times its size in memory,
 *   and a call that finds cofactors at most 18 times. Shorter operands may take a larger multiple.
 * - EVERY FUNCTION WHOSE NAME DOES NOT START WITH jacobi_sec_ TAKES VARIABLE TIME, and leaves values derived
 *   from its operands in its scratch, on the stack and in the memory that it frees. Do not give it secrets.
 */
#ifndef JACOBI_H
#define JACOBI_H

#include <stddef.h>
#include <stdint.h>

#define JACOBI_VERSION_MAJOR 1
#define JACOBI_VERSION_MINOR 3
#define JACOBI_VERSION_PATCH 0
#define JACOBI_VERSION_STRING "1.3.0"

/* Private: C's casts and null pointers, which strict C++ builds warn of. */
#if defined(__cplusplus) && __cplusplus >= 201103L
#define JACOBI_CAST(type, value) static_cast<type>(value)
#define JACOBI_NULL nullptr
#else
#define JACOBI_CAST(type, value) ((type)(value))
#define JACOBI_NULL NULL
#endif

/* The longest operand, in limbs. On wasm32, its bits and the bytes of its scratch must fit a size_t. */
#ifdef __wasm32__
#define JACOBI_MAX_LIMBS (JACOBI_CAST(size_t, 1) << 22)
#else
#define JACOBI_MAX_LIMBS (JACOBI_CAST(size_t, 1) << 28)
#endif

/* The library hides every other name. Windows needs no dllimport: the same declarations serve the archive
 * and the DLL's import library. */
#ifdef __GNUC__
#define JACOBI_API __attribute__((visibility("default")))
#else
#define JACOBI_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef uint64_t jacobi_limb;

/* With any status but JACOBI_OK, the operands are untouched. So are the results, except those of a cancelled
 * batch or table. */
typedef enum {
  JACOBI_OK = 0,
  JACOBI_INVALID_ARGUMENT, /* a null pointer where data is due, or malformed options */
  JACOBI_TOO_LARGE,        /* a size past JACOBI_MAX_LIMBS */
  JACOBI_NO_MEMORY,
  JACOBI_CANCELLED,      /* a callback returned nonzero */
  JACOBI_NOT_INVERTIBLE, /* only from jacobi_invert_with */
  JACOBI_NO_FRACTION     /* only from jacobi_fraction_with */
} jacobi_status;

/* ---- Any two integers ---- */

/* Every method gives the same answer. The automatic one is the fastest; the others serve comparison. */
typedef enum {
  JACOBI_METHOD_AUTO = 0,
  JACOBI_METHOD_EUCLID,  /* one division for each quotient: quadratic */
  JACOBI_METHOD_LEHMER,  /* a limb's worth of quotients at a time: quadratic */
  JACOBI_METHOD_HALF_GCD /* the subquadratic recursion, wherever the operands can be split */
} jacobi_method;

/* Start from JACOBI_OPTIONS_INIT. Later releases add fields at the end only.
 *
 * The three callbacks run on the calling thread, and may call the library. A callback must return: it may not
 * throw, longjmp or end its thread, which would leave memory taken and threads running. To stop a job, return
 * nonzero from progress. No call is a cancellation point: pthread_cancel is held off while a callback runs,
 * which may not enable it again, and takes effect at the first such point after the call. */
typedef struct {
  size_t size; /* of this struct, as the caller compiled it */
  jacobi_method method;
  /* The most threads to use, the caller's included; 0 is one for each core that the caller may run on, within
   * the CPU quota of its cgroup on Linux. No call uses more than 32, which is as many pieces as a long
   * product has. Only long jobs start any, one that cannot be started is no error, and none outlives the
   * call. They block every signal but those of their own faults, such as SIGSEGV, which reach the program's
   * handlers. */
  unsigned threads;
  /* If not null, called during long jobs, with a fraction in [0, 1] that never falls.
   * A nonzero return cancels the job. A short job may not call it at all. */
  int (*progress)(double fraction, void* context);
  void* context; /* passed to the three callbacks */
  /* Both or neither. allocate returns memory aligned for a limb, or null. The default is malloc and free,
   * except that on Linux a block of 4 MiB or more is mapped apart, and marked as wanting huge pages. Memory
   * from allocate is never marked: for long operands it pays to do that there. */
  void* (*allocate)(size_t bytes, void* context);
  void (*release)(void* memory, size_t bytes, void* context);
} jacobi_options;

#define JACOBI_OPTIONS_INIT \
  { sizeof(jacobi_options), JACOBI_METHOD_AUTO, 1, JACOBI_NULL, JACOBI_NULL, JACOBI_NULL, JACOBI_NULL }

/* Stores (a|b) in *result. A negative size means a negative number, as in GMP. The operands are left
 * untouched and may overlap. The call allocates at most once, and not at all up to 64 limbs. */
JACOBI_API jacobi_status jacobi_symbol(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                       ptrdiff_t bn);

/* The same, with options. Null options are the defaults. */
JACOBI_API jacobi_status jacobi_symbol_with(int* result, const jacobi_limb* a, ptrdiff_t an,
                                            const jacobi_limb* b, ptrdiff_t bn,
                                            const jacobi_options* options);

/* Stores gcd(|a|, |b|) in g, and its size without high zero limbs in *gn: 0 for gcd(0, 0). g has room for the
 * shorter operand, or for the longer if the shorter is zero, and may overlap both. Sizes, options and
 * allocation are as for jacobi_symbol_with. */
JACOBI_API jacobi_status jacobi_gcd_with(jacobi_limb* g, size_t* gn, const jacobi_limb* a, ptrdiff_t an,
                                         const jacobi_limb* b, ptrdiff_t bn, const jacobi_options* options);

/* ---- Cofactors ----
 *
 * Sizes and options are as for jacobi_symbol_with. A result's size is stored without high zero limbs, and is
 * negative for a negative result. Results may overlap the operands, but not each other. A call allocates at
 * most once, and with the automatic method not at all up to 32 limbs. */

/* g = gcd(|a|, |b|) = s a + t b, with the cofactors of GMP's mpz_gcdext: 2g |s| < |b| and 2g |t| < |a|,
 * but for these cases. If |a| = |b|, then s = 0 and t = sign(b). Otherwise s = sign(a) if b = 0 or |b| = 2g,
 * and t = sign(b) if a = 0 or |a| = 2g.
 *
 * g has room as for jacobi_gcd_with. s has room for b and t for a, and each for at least one limb. s or t may
 * be null, and then its size is not touched. */
JACOBI_API jacobi_status jacobi_gcdext_with(jacobi_limb* g, size_t* gn, jacobi_limb* s, ptrdiff_t* sn,
                                            jacobi_limb* t, ptrdiff_t* tn, const jacobi_limb* a, ptrdiff_t an,
                                            const jacobi_limb* b, ptrdiff_t bn,
                                            const jacobi_options* options);

/* r = 1/a modulo |m|, in [0, |m|). r has room for m. The status is JACOBI_NOT_INVERTIBLE if m = 0 or
 * gcd(a, m) != 1. Modulo 1, every number has the inverse 0. */
JACOBI_API jacobi_status jacobi_invert_with(jacobi_limb* r, size_t* rn, const jacobi_limb* a, ptrdiff_t an,
                                            const jacobi_limb* m, ptrdiff_t mn,
                                            const jacobi_options* options);

/* Euclid's algorithm, stopped at a bound. The results are exactly those of this loop:
 *
 *   (r0, r1, t0, t1) = (|a|, |b|, 0, 1)
 *   while r1 > |bound|:
 *     q = r0 div r1
 *     (r0, r1, t0, t1) = (r1, r0 - q r1, t1, t0 - q t1)
 *
 * So r0 = t0 |b| and r1 = t1 |b| modulo a. Each result has room for the longer of a and b, and for at least
 * one limb. */
JACOBI_API jacobi_status jacobi_gcd_partial_with(jacobi_limb* r0, size_t* r0n, jacobi_limb* r1, size_t* r1n,
                                                 jacobi_limb* t0, ptrdiff_t* t0n, jacobi_limb* t1,
                                                 ptrdiff_t* t1n, const jacobi_limb* a, ptrdiff_t an,
                                                 const jacobi_limb* b, ptrdiff_t bn, const jacobi_limb* bound,
                                                 ptrdiff_t bound_n, const jacobi_options* options);

/* ---- Quotients and fractions ----
 *
 * Sizes, options, results and allocation are as for the cofactors. */

/* Hands over the quotients of Euclid's algorithm on |a| and |b|, in order. They are the continued fraction of
 * |a| / |b|: only the first may be 0, the last is not 1 unless it is the first, and b = 0 has none.
 *
 * Each call of take gets `context` and count >= 1 whole quotients, one after the other, of size >= 1 limbs
 * each. No quotient but 0 has a high zero limb, and the array lasts until take returns. A nonzero return ends
 * the call, with JACOBI_CANCELLED. The rules for the callbacks of jacobi_options hold for take too, and it
 * must not change the operands. A call that fails for any other reason has handed over nothing. */
JACOBI_API jacobi_status jacobi_quotients_with(
    int (*take)(const jacobi_limb* quotients, size_t size, size_t count, void* context), void* context,
    const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b, ptrdiff_t bn, const jacobi_options* options);

/* Rational reconstruction: finds the fraction n/d in lowest terms with n = a d modulo m and d > 0, for any a.
 * If bound is null, 2 n^2 < |m| and 2 d^2 < |m|. Otherwise |n| <= N and 2 N d < |m|, where N = |bound|; so a
 * bound of zero needs a pointer too. At most one fraction meets these conditions. If none does, as for m = 0,
 * the status is JACOBI_NO_FRACTION. n and d each have room for m. */
JACOBI_API jacobi_status jacobi_fraction_with(jacobi_limb* n, ptrdiff_t* nn, jacobi_limb* d, size_t* dn,
                                              const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* m,
                                              ptrdiff_t mn, const jacobi_limb* bound, ptrdiff_t bound_n,
                                              const jacobi_options* options);

/* ---- mpn style: these never allocate, cannot fail and do not check their arguments ---- */

JACOBI_API int jacobi_1(jacobi_limb a, jacobi_limb b);
JACOBI_API int jacobi_si(int64_t a, int64_t b);

/* A long operand against one limb, in one pass over it. */
JACOBI_API int jacobi_n_1(const jacobi_limb* a, size_t an, jacobi_limb b);
JACOBI_API int jacobi_1_n(jacobi_limb a, const jacobi_limb* b, size_t bn);

/* Limbs of scratch for jacobi_n and jacobi_gcd_n. It never falls as n grows, and is SIZE_MAX past
 * JACOBI_MAX_LIMBS. It depends on the CPU and the release, so ask at run time. */
JACOBI_API size_t jacobi_n_itch(size_t n);

/* (a|b) for operands of n limbs each. Overwrites both. No two of the arrays may overlap. */
JACOBI_API int jacobi_n(jacobi_limb* a, jacobi_limb* b, size_t n, jacobi_limb* scratch);

/* Stores gcd(a, b) in g, which has room for n limbs, and returns its size without high zero limbs: 0 for
 * gcd(0, 0). Overwrites a and b. g may be a or b; otherwise no two of the arrays may overlap. */
JACOBI_API size_t jacobi_gcd_n(jacobi_limb* g, jacobi_limb* a, jacobi_limb* b, size_t n,
                               jacobi_limb* scratch);

/* ---- Batches ---- */

/* results[i] = (a_i|b_i) for i < count, where a and b each hold count operands of n limbs, one after the
 * other. The operands are left untouched, and results must not overlap them. JACOBI_TOO_LARGE also covers
 * arrays larger than memory. The call allocates at most once, and not at all up to 64 limbs. */
JACOBI_API jacobi_status jacobi_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                                      size_t count);

/* The same with one b, of n limbs, for every a_i. */
JACOBI_API jacobi_status jacobi_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b,
                                          size_t n, size_t count);

/* results[i] = (a|moduli[i]) for i < count: one integer against many words, such as a factor base. A negative
 * size means a negative number. The rest is as for jacobi_batch, but this never allocates. */
JACOBI_API jacobi_status jacobi_batch_n_1(int8_t* results, const jacobi_limb* a, ptrdiff_t an,
                                          const jacobi_limb* moduli, size_t count);

/* ---- Tables ---- */

/* results[i] = (a|i) for 0 <= i < count. A negative size means a negative number. results must not overlap
 * the operand. The call allocates at most once, under 11 sqrt(count) bytes, and not at all for up to 2^21
 * entries. JACOBI_TOO_LARGE also covers a count past PTRDIFF_MAX. */
JACOBI_API jacobi_status jacobi_table(int8_t* results, const jacobi_limb* a, ptrdiff_t an, size_t count);

/* The same for results[i] = (i|b). */
JACOBI_API jacobi_status jacobi_table_mod(int8_t* results, const jacobi_limb* b, ptrdiff_t bn, size_t count);

/* ---- Batches and tables with options ----
 *
 * Each is the call above of the same name. Null options are the defaults, and the method makes no difference.
 * Threads share out the pairs, the moduli or the entries. Each thread has its own scratch, so a call that
 * starts any may allocate, once, whatever its sizes. A cancelled call leaves its results meaningless. */

JACOBI_API jacobi_status jacobi_batch_with(int8_t* results, const jacobi_limb* a, const jacobi_limb* b,
                                           size_t n, size_t count, const jacobi_options* options);
JACOBI_API jacobi_status jacobi_batch_mod_with(int8_t* results, const jacobi_limb* a, const jacobi_limb* b,
                                               size_t n, size_t count, const jacobi_options* options);
JACOBI_API jacobi_status jacobi_batch_n_1_with(int8_t* results, const jacobi_limb* a, ptrdiff_t an,
                                               const jacobi_limb* moduli, size_t count,
                                               const jacobi_options* options);
JACOBI_API jacobi_status jacobi_table_with(int8_t* results, const jacobi_limb* a, ptrdiff_t an, size_t count,
                                           const jacobi_options* options);
JACOBI_API jacobi_status jacobi_table_mod_with(int8_t* results, const jacobi_limb* b, ptrdiff_t bn,
                                               size_t count, const jacobi_options* options);

/* ---- Constant time ---- */

/* Limbs of scratch for jacobi_sec_n; SIZE_MAX past JACOBI_MAX_LIMBS. */
JACOBI_API size_t jacobi_sec_n_itch(size_t n);

/* (a|b) for any a and b of n limbs each, left untouched. No branch, address or division depends on their
 * values; only n is public. The time is quadratic in n. On return the scratch holds zeros, and nothing that
 * depends on the operands, the result aside, is on the stack or in a vector or mask register. A build with
 * --enable-checked is not constant time. */
JACOBI_API int jacobi_sec_n(const jacobi_limb* a, const jacobi_limb* b, size_t n, jacobi_limb* scratch);

/* Limbs of scratch for jacobi_sec_invert; SIZE_MAX past JACOBI_MAX_LIMBS. */
JACOBI_API size_t jacobi_sec_invert_itch(size_t n);

/* The inverse of any a modulo any m, with the promises of jacobi_sec_n. r, a and m have n limbs each. Returns
 * 1 with r = 1/a in [0, m), or 0 with r = 0 if a and m have a common factor or m is 0. Modulo 1, every a has
 * the inverse 0. r may be a. Whether there is an inverse is as secret as the operands, until the caller tests
 * it. */
JACOBI_API int jacobi_sec_invert(jacobi_limb* r, const jacobi_limb* a, const jacobi_limb* m, size_t n,
                                 jacobi_limb* scratch);

/* Limbs of scratch for jacobi_sec_gcd; SIZE_MAX past JACOBI_MAX_LIMBS. */
JACOBI_API size_t jacobi_sec_gcd_itch(size_t n);

/* g = gcd(a, b) for any a and b, with the promises of jacobi_sec_n. g, a and b have n limbs each, and g may
 * be a or b. The GCD of two zeros is 0. */
JACOBI_API void jacobi_sec_gcd(jacobi_limb* g, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                               jacobi_limb* scratch);

/* jacobi_batch and jacobi_batch_mod for secrets, with the promises of jacobi_sec_n: only n and count are
 * public. They allocate at most once, and not at all up to 64 limbs. */
JACOBI_API jacobi_status jacobi_sec_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b,
                                          size_t n, size_t count);
JACOBI_API jacobi_status jacobi_sec_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b,
                                              size_t n, size_t count);

/* ---- The state machine, for callers who have a left-to-right GCD of their own ----
 *
 *   jacobi_state s = jacobi_state_init(a, b);
 *   while (a != 0 && b != 0) {
 *     if (a >= b) { s = jacobi_state_update(s, JACOBI_REDUCE_A, a / b); a %= b; }
 *     else        { s = jacobi_state_update(s, JACOBI_REDUCE_B, b / a); b %= a; }
 *   }
 *   return jacobi_state_finish(s, a + b == 1);
 */

typedef struct {
  uint8_t code; /* private */
} jacobi_state;

typedef enum {
  JACOBI_REDUCE_B = 0, /* b -= m * a */
  JACOBI_REDUCE_A = 1  /* a -= m * b */
} jacobi_side;

/* The state for (a|b), from the low limbs of a >= 0 and b >= 0. An odd b gives the Jacobi symbol. An even b
 * has none: it gives a state that finishes as 0. */
JACOBI_API jacobi_state jacobi_state_init(jacobi_limb a_low, jacobi_limb b_low);

/* The state after one side loses m times the other and stays nonnegative. m may be any part of the
 * quotient, and only its two low bits matter. */
JACOBI_API jacobi_state jacobi_state_update(jacobi_state state, jacobi_side side, jacobi_limb m_low);

/* The symbol, once one side is zero. gcd_is_one says whether the other side is 1. */
JACOBI_API int jacobi_state_finish(jacobi_state state, int gcd_is_one);

/* ---- About the library: each returns a static string ---- */

JACOBI_API const char* jacobi_status_string(jacobi_status status);
JACOBI_API const char* jacobi_version(void);

/* The kernel set in use: "portable", "avx2" or "avx512" on x86-64, "portable" or "neon" on 64-bit ARM, and
 * "portable" elsewhere. The environment variable JACOBI_KERNELS, read once, caps it at one of the
 * architecture's names; any other value is ignored. */
JACOBI_API const char* jacobi_kernels(void);

#ifdef __cplusplus
}
#endif

#endif /* JACOBI_H */
