/* Makes GMP seem to have limbs of the type LIMB, with NAILS unused bits in each: this is what its
 * mpz_sizeinbase would then give, for a positive number in base 2. */
#include <stddef.h>
#include <stdint.h>

#ifndef LIMB
#define LIMB uint64_t
#endif
#ifndef NAILS
#define NAILS 0
#endif

typedef struct {
  int allocated;
  int size;
  const LIMB* limbs;
} number;

size_t __gmpz_sizeinbase(const number* x, int base) {
  (void)base;
  size_t bits = (size_t)(x->size - 1) * (8 * sizeof(LIMB) - NAILS);
  for (LIMB top = x->limbs[x->size - 1]; top != 0; top >>= 1) ++bits;
  return bits;
}
