/* libjacobi for GMP's integers: each function gives what its GMP twin gives, for every pair of operands.
 *
 *   jacobi_mpz      mpz_jacobi, mpz_legendre, mpz_kronecker
 *   jacobi_mpz_si   mpz_kronecker_si        jacobi_si_mpz   mpz_si_kronecker
 *   jacobi_mpz_ui   mpz_kronecker_ui        jacobi_ui_mpz   mpz_ui_kronecker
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

/* The fields are read directly, as the inline functions of gmp.h do: mpz_limbs_read would cost a call. */
static inline const jacobi_limb* jacobi_gmp_limbs(mpz_srcptr x) { return (const jacobi_limb*)x->_mp_d; }

static inline jacobi_limb jacobi_gmp_magnitude(long x) { return x < 0 ? 0 - (jacobi_limb)x : (jacobi_limb)x; }

static inline void* jacobi_gmp_allocate(size_t bytes, void* context) {
  void* (*allocate)(size_t) = NULL;
  (void)context;
  mp_get_memory_functions(&allocate, NULL, NULL);
  return allocate(bytes);
}

static inline void jacobi_gmp_release(void* memory, size_t bytes, void* context) {
  void (*release)(void*, size_t) = NULL;
  (void)context;
  mp_get_memory_functions(NULL, NULL, &release);
  release(memory, bytes);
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

static inline int jacobi_si_mpz(long a, mpz_srcptr b) {
  const int symbol = jacobi_ui_mpz(jacobi_gmp_magnitude(a), b);
  if (a >= 0 || mpz_sgn(b) == 0) return symbol;
  /* (-1|b) once more, for a b of any length. Negating b flips that bit in two's complement, which is how
   * mpz_tstbit reads it, and so supplies the factor (a|-1). */
  return mpz_tstbit(b, mpz_scan1(b, 0) + 1) ? -symbol : symbol;
}

/* Scratch comes from GMP's allocator, so running out of memory ends as it does in GMP. An operand past
 * JACOBI_MAX_LIMBS, or an allocator that returns null, hands the call to GMP. */
static inline int jacobi_mpz(mpz_srcptr a, mpz_srcptr b) {
  static const jacobi_options options = {sizeof(jacobi_options), JACOBI_METHOD_AUTO, 1, NULL, NULL,
                                         jacobi_gmp_allocate,    jacobi_gmp_release};
  int symbol = 0;
  if (a->_mp_size == 1 && b->_mp_size == 1) return jacobi_1(a->_mp_d[0], b->_mp_d[0]);
  if (jacobi_symbol_with(&symbol, jacobi_gmp_limbs(a), a->_mp_size, jacobi_gmp_limbs(b), b->_mp_size,
                         &options) != JACOBI_OK) {
    return mpz_kronecker(a, b);
  }
  return symbol;
}

#ifdef __cplusplus
}
#endif

#endif /* JACOBI_GMP_H */
