/* libjacobi for GMP's integers: each function gives what its GMP twin gives, for every pair of operands.
 *
 *   jacobi_mpz          mpz_jacobi, mpz_legendre, mpz_kronecker
 *   jacobi_mpz_si       mpz_kronecker_si       jacobi_si_mpz       mpz_si_kronecker
 *   jacobi_mpz_ui       mpz_kronecker_ui       jacobi_ui_mpz       mpz_ui_kronecker
 *   jacobi_mpz_gcd      mpz_gcd                jacobi_mpz_gcdext   mpz_gcdext
 *   jacobi_mpz_invert   mpz_invert
 *
 * jacobi_mpz_gcd_partial, jacobi_mpz_quotients and jacobi_mpz_fraction have no twins.
 *
 * All are inline, so the program links GMP and the library does not. All take variable time.
 */
#ifndef JACOBI_GMP_H
#define JACOBI_GMP_H

#include <gmp.h>

#include "jacobi.h"

#if GMP_LIMB_BITS != 64 || GMP_NAIL_BITS != 0
#error "jacobi-gmp.h needs a GMP with 64-bit limbs and no nails"
#endif

/* Names that start with jacobi_gmp_ are private to this file. */

#ifdef __cplusplus
extern "C" {
#endif

/* The fields are read directly, as the inline functions of gmp.h do: mpz_limbs_read would cost a call. GMP's
 * limb may be another type of the same 64 bits. */
static inline jacobi_limb* jacobi_gmp_limbs(mpz_srcptr x) {
  void* const limbs = x->_mp_d;
  return JACOBI_CAST(jacobi_limb*, limbs);
}

static inline unsigned long jacobi_gmp_magnitude(long x) {
  const unsigned long bits = JACOBI_CAST(unsigned long, x);
  return x < 0 ? 0 - bits : bits;
}

static inline void* jacobi_gmp_allocate(size_t bytes, void* context) {
  void* (*allocate)(size_t) = JACOBI_NULL;
  (void)context;
  mp_get_memory_functions(&allocate, JACOBI_NULL, JACOBI_NULL);
  return allocate(bytes);
}

static inline void jacobi_gmp_release(void* memory, size_t bytes, void* context) {
  void (*release)(void*, size_t) = JACOBI_NULL;
  (void)context;
  mp_get_memory_functions(JACOBI_NULL, JACOBI_NULL, &release);
  release(memory, bytes);
}

/* Scratch comes from GMP's allocator, so running out of memory ends as it does in GMP. An operand past
 * JACOBI_MAX_LIMBS, or an allocator that returns null, hands the call to GMP. */
static inline const jacobi_options* jacobi_gmp_options(void) {
  static const jacobi_options options = {
      sizeof(jacobi_options), JACOBI_METHOD_AUTO, 1, JACOBI_NULL, JACOBI_NULL,
      jacobi_gmp_allocate,    jacobi_gmp_release};
  return &options;
}

/* (-1|b) for b >= 0: -1 just when the odd part of b is 3 mod 4. Bit 1 of that part is the bit above the
 * lowest set bit of b. For b = 0 it is 1. */
static inline int jacobi_gmp_minus_one(jacobi_limb b) { return (b & (b & (0 - b)) << 1) != 0 ? -1 : 1; }

static inline int jacobi_mpz_ui(mpz_srcptr a, unsigned long b) {
  const int symbol = jacobi_n_1(jacobi_gmp_limbs(a), mpz_size(a), b);
  return mpz_sgn(a) < 0 ? symbol * jacobi_gmp_minus_one(b) : symbol;
}

/* A negative b brings the factor (a|-1), which is -1 just when a is negative. */
static inline int jacobi_mpz_si(mpz_srcptr a, long b) {
  const int symbol = jacobi_mpz_ui(a, jacobi_gmp_magnitude(b));
  return mpz_sgn(a) < 0 && b < 0 ? -symbol : symbol;
}

static inline int jacobi_ui_mpz(unsigned long a, mpz_srcptr b) {
  return jacobi_1_n(a, jacobi_gmp_limbs(b), mpz_size(b));
}

/* (-1|b) for a b != 0 of any length. GMP's functions on bits will not do: they count them in a long, which
 * may be too short. */
static inline int jacobi_gmp_minus_one_mpz(mpz_srcptr b) {
  const mp_limb_t* limb = b->_mp_d;
  while (*limb == 0) ++limb;
  /* If only the top bit is set, the bit above it is in the next limb. */
  if (*limb << 1 == 0 && limb + 1 != b->_mp_d + mpz_size(b) && limb[1] % 2 == 1) return -mpz_sgn(b);
  return mpz_sgn(b) * jacobi_gmp_minus_one(*limb);
}

static inline int jacobi_si_mpz(long a, mpz_srcptr b) {
  const int symbol = jacobi_ui_mpz(jacobi_gmp_magnitude(a), b);
  return a < 0 && mpz_sgn(b) != 0 ? symbol * jacobi_gmp_minus_one_mpz(b) : symbol;
}

static inline int jacobi_mpz(mpz_srcptr a, mpz_srcptr b) {
  int symbol = 0;
  if (a->_mp_size == 1 && b->_mp_size == 1) return jacobi_1(a->_mp_d[0], b->_mp_d[0]);
  if (jacobi_symbol_with(&symbol, jacobi_gmp_limbs(a), a->_mp_size, jacobi_gmp_limbs(b), b->_mp_size,
                         jacobi_gmp_options()) != JACOBI_OK) {
    return mpz_kronecker(a, b);
  }
  return symbol;
}

/* Below, any result may be an operand. Growing a result keeps its value but may move its limbs, so that comes
 * first. */

static inline int jacobi_gmp_size(mpz_srcptr x) { return x->_mp_size < 0 ? -x->_mp_size : x->_mp_size; }

/* Gives x room for so many limbs, and for at least one. */
static inline void jacobi_gmp_grow(mpz_ptr x, int room) {
  if (x->_mp_alloc < room || x->_mp_alloc < 1) _mpz_realloc(x, room < 1 ? 1 : room);
}

static inline int jacobi_gmp_gcd_room(mpz_srcptr a, mpz_srcptr b) {
  const int an = jacobi_gmp_size(a);
  const int bn = jacobi_gmp_size(b);
  return bn == 0 || (an != 0 && an < bn) ? an : bn;
}

static inline void jacobi_mpz_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b) {
  size_t size = 0;
  jacobi_gmp_grow(g, jacobi_gmp_gcd_room(a, b));
  if (jacobi_gcd_with(jacobi_gmp_limbs(g), &size, jacobi_gmp_limbs(a), a->_mp_size, jacobi_gmp_limbs(b),
                      b->_mp_size, jacobi_gmp_options()) == JACOBI_OK) {
    g->_mp_size = JACOBI_CAST(int, size);
  } else {
    mpz_gcd(g, a, b);
  }
}

/* jacobi_mpz_gcdext for a g that is not null. Returns 0, with no value changed, if the call is for GMP. */
static inline int jacobi_gmp_try_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b) {
  size_t gn = 0;
  ptrdiff_t sn = 0;
  ptrdiff_t tn = 0;
  if (g == s || g == t || (s == t && s != JACOBI_NULL)) return 0;
  jacobi_gmp_grow(g, jacobi_gmp_gcd_room(a, b));
  if (s != JACOBI_NULL) jacobi_gmp_grow(s, jacobi_gmp_size(b));
  if (t != JACOBI_NULL) jacobi_gmp_grow(t, jacobi_gmp_size(a));
  if (jacobi_gcdext_with(jacobi_gmp_limbs(g), &gn, s != JACOBI_NULL ? jacobi_gmp_limbs(s) : JACOBI_NULL, &sn,
                         t != JACOBI_NULL ? jacobi_gmp_limbs(t) : JACOBI_NULL, &tn, jacobi_gmp_limbs(a),
                         a->_mp_size, jacobi_gmp_limbs(b), b->_mp_size, jacobi_gmp_options()) != JACOBI_OK) {
    return 0;
  }
  g->_mp_size = JACOBI_CAST(int, gn);
  if (s != JACOBI_NULL) s->_mp_size = JACOBI_CAST(int, sn);
  if (t != JACOBI_NULL) t->_mp_size = JACOBI_CAST(int, tn);
  return 1;
}

/* Any of g, s and t may be null. If two are the same variable, GMP makes the call: which result stays there
 * depends on the order of its stores, and that on the operands. */
static inline void jacobi_mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b) {
  mpz_t unwanted;
  const int wants_g = g != JACOBI_NULL;
  if (!wants_g) {
    mpz_init(unwanted);
    g = unwanted;
  }
  if (!jacobi_gmp_try_gcdext(g, s, t, a, b)) mpz_gcdext(g, s, t, a, b);
  if (!wants_g) mpz_clear(unwanted);
}

/* Returns 1 and sets r, or returns 0 and keeps its value if there is no inverse, as for m = 0. */
static inline int jacobi_mpz_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m) {
  size_t size = 0;
  jacobi_status status = JACOBI_OK;
  jacobi_gmp_grow(r, jacobi_gmp_size(m));
  status = jacobi_invert_with(jacobi_gmp_limbs(r), &size, jacobi_gmp_limbs(a), a->_mp_size,
                              jacobi_gmp_limbs(m), m->_mp_size, jacobi_gmp_options());
  if (status == JACOBI_NOT_INVERTIBLE) return 0;
  if (status != JACOBI_OK) return mpz_invert(r, a, m);
  r->_mp_size = JACOBI_CAST(int, size);
  return 1;
}

/* The loop that jacobi.h gives for jacobi_gcd_partial_with, for a call that is handed to GMP. */
static inline void jacobi_gmp_partial_loop(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a,
                                           mpz_srcptr b, mpz_srcptr bound) {
  mpz_t limit;
  mpz_t q;
  mpz_init_set(limit, bound);
  mpz_init_set(q, b);
  mpz_abs(r0, a);
  mpz_abs(r1, q);
  mpz_set_ui(t0, 0);
  mpz_set_ui(t1, 1);
  while (mpz_cmpabs(r1, limit) > 0) {
    mpz_tdiv_qr(q, r0, r0, r1);
    mpz_submul(t0, q, t1);
    mpz_swap(r0, r1);
    mpz_swap(t0, t1);
  }
  mpz_clear(limit);
  mpz_clear(q);
}

/* As jacobi_gcd_partial_with: r1 is the first remainder of (|a|, |b|) that is at most |bound|, and r0 the one
 * before it. r0 = t0 |b| and r1 = t1 |b| modulo a. The results are four different variables. */
static inline void jacobi_mpz_gcd_partial(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a,
                                          mpz_srcptr b, mpz_srcptr bound) {
  const int room = jacobi_gmp_size(a) > jacobi_gmp_size(b) ? jacobi_gmp_size(a) : jacobi_gmp_size(b);
  size_t r0n = 0;
  size_t r1n = 0;
  ptrdiff_t t0n = 0;
  ptrdiff_t t1n = 0;
  jacobi_gmp_grow(r0, room);
  jacobi_gmp_grow(r1, room);
  jacobi_gmp_grow(t0, room);
  jacobi_gmp_grow(t1, room);
  if (jacobi_gcd_partial_with(jacobi_gmp_limbs(r0), &r0n, jacobi_gmp_limbs(r1), &r1n, jacobi_gmp_limbs(t0),
                              &t0n, jacobi_gmp_limbs(t1), &t1n, jacobi_gmp_limbs(a), a->_mp_size,
                              jacobi_gmp_limbs(b), b->_mp_size, jacobi_gmp_limbs(bound), bound->_mp_size,
                              jacobi_gmp_options()) == JACOBI_OK) {
    r0->_mp_size = JACOBI_CAST(int, r0n);
    r1->_mp_size = JACOBI_CAST(int, r1n);
    t0->_mp_size = JACOBI_CAST(int, t0n);
    t1->_mp_size = JACOBI_CAST(int, t1n);
  } else {
    jacobi_gmp_partial_loop(r0, r1, t0, t1, a, b, bound);
  }
}

typedef struct {
  int (*take)(mpz_srcptr quotient, void* context);
  void* context;
  int refusal; /* what take has returned last */
} jacobi_gmp_taker;

static inline int jacobi_gmp_take(const jacobi_limb* quotients, size_t size, size_t count, void* context) {
  jacobi_gmp_taker* const taker = JACOBI_CAST(jacobi_gmp_taker*, context);
  for (; count > 0 && taker->refusal == 0; --count, quotients += size) {
    const void* const limbs = quotients;
    mpz_t view;
    taker->refusal =
        taker->take(mpz_roinit_n(view, JACOBI_CAST(const mp_limb_t*, limbs), JACOBI_CAST(mp_size_t, size)),
                    taker->context);
  }
  return taker->refusal;
}

/* jacobi_mpz_quotients for a call that is handed to GMP. */
static inline void jacobi_gmp_quotients_loop(jacobi_gmp_taker* taker, mpz_srcptr a, mpz_srcptr b) {
  mpz_t x;
  mpz_t y;
  mpz_t q;
  mpz_init(x);
  mpz_init(y);
  mpz_init(q);
  mpz_abs(x, a);
  mpz_abs(y, b);
  while (mpz_sgn(y) != 0 && taker->refusal == 0) {
    mpz_tdiv_qr(q, x, x, y);
    mpz_swap(x, y);
    taker->refusal = taker->take(q, taker->context);
  }
  mpz_clear(x);
  mpz_clear(y);
  mpz_clear(q);
}

/* As jacobi_quotients_with, but take gets one quotient at a time, which is read-only and lasts until it
 * returns. Returns 0 after the last quotient, or else the nonzero value by which take has ended the call. */
static inline int jacobi_mpz_quotients(int (*take)(mpz_srcptr quotient, void* context), void* context,
                                       mpz_srcptr a, mpz_srcptr b) {
  jacobi_gmp_taker taker = {JACOBI_NULL, JACOBI_NULL, 0};
  taker.take = take;
  taker.context = context;
  if (jacobi_quotients_with(jacobi_gmp_take, &taker, jacobi_gmp_limbs(a), a->_mp_size, jacobi_gmp_limbs(b),
                            b->_mp_size, jacobi_gmp_options()) != JACOBI_OK) {
    jacobi_gmp_quotients_loop(&taker, a, b); /* which does nothing after a refusal */
  }
  return taker.refusal;
}

/* jacobi_mpz_fraction for a call that is handed to GMP, and m != 0. */
static inline int jacobi_gmp_fraction_loop(mpz_ptr n, mpz_ptr d, mpz_srcptr a, mpz_srcptr m,
                                           mpz_srcptr bound) {
  mpz_t limit;
  mpz_t x;
  mpz_t y;
  mpz_t r;
  mpz_t t;
  int exists = 0;
  mpz_inits(limit, x, y, r, t, JACOBI_CAST(mpz_ptr, JACOBI_NULL));
  if (bound != JACOBI_NULL) {
    mpz_abs(limit, bound);
  } else {
    mpz_abs(limit, m);
    mpz_sub_ui(limit, limit, 1);
    mpz_tdiv_q_2exp(limit, limit, 1);
    mpz_sqrt(limit, limit);
  }
  mpz_mod(r, a, m);
  jacobi_gmp_partial_loop(x, r, y, t, m, r, limit);
  mpz_mul(x, bound != JACOBI_NULL ? limit : t, t);
  mpz_mul_2exp(x, x, 1);
  mpz_gcd(y, r, t);
  exists = mpz_cmpabs(x, m) < 0 && mpz_cmp_ui(y, 1) == 0;
  if (exists) {
    mpz_mul_si(n, r, mpz_sgn(t));
    mpz_abs(d, t);
  }
  mpz_clears(limit, x, y, r, t, JACOBI_CAST(mpz_ptr, JACOBI_NULL));
  return exists;
}

/* As jacobi_fraction_with, where bound may be null. Returns 1 and sets n and d, which are different
 * variables, or returns 0 and keeps their values if there is no such fraction. For an mpq_t q, pass
 * mpq_numref(q) and mpq_denref(q): the result is canonical. */
static inline int jacobi_mpz_fraction(mpz_ptr n, mpz_ptr d, mpz_srcptr a, mpz_srcptr m, mpz_srcptr bound) {
  ptrdiff_t nn = 0;
  size_t dn = 0;
  jacobi_status status = JACOBI_OK;
  if (mpz_sgn(m) == 0) return 0;
  jacobi_gmp_grow(n, jacobi_gmp_size(m));
  jacobi_gmp_grow(d, jacobi_gmp_size(m));
  status = jacobi_fraction_with(jacobi_gmp_limbs(n), &nn, jacobi_gmp_limbs(d), &dn, jacobi_gmp_limbs(a),
                                a->_mp_size, jacobi_gmp_limbs(m), m->_mp_size,
                                bound != JACOBI_NULL ? jacobi_gmp_limbs(bound) : JACOBI_NULL,
                                bound != JACOBI_NULL ? bound->_mp_size : 0, jacobi_gmp_options());
  if (status == JACOBI_NO_FRACTION) return 0;
  if (status != JACOBI_OK) return jacobi_gmp_fraction_loop(n, d, a, m, bound);
  n->_mp_size = JACOBI_CAST(int, nn);
  d->_mp_size = JACOBI_CAST(int, dn);
  return 1;
}

#ifdef __cplusplus
}
#endif

#endif /* JACOBI_GMP_H */
