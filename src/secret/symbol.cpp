#include "secret/symbol.hpp"

#include "jacobi.h"
#include "secret/guard.hpp"
#include "secret/rounds.hpp"

namespace jacobi::secret {
namespace {

// Whether the odd part of x is 3 mod 4: the bit above its lowest set bit is set.
JACOBI_INLINE Limb mask_if_odd_part_is_3(ConstLimbs x) {
  Limb second_bit = 0;
  Limb all_zero = ~Limb{0};
  Limb lowest = 0;  // the lowest set bit, in the limb that has it
  for (const Limb limb : x) {
    const Limb from_below = lowest >> (kLimbBits - 1);
    lowest = limb & (0 - limb) & all_zero;
    second_bit |= limb & (2 * lowest | from_below);
    all_zero &= mask_if_zero(limb);
  }
  return ~mask_if_zero(second_bit);
}

}  // namespace

// For an even b the steps find (b|a). By reciprocity, that is -(a|b) if a and b's odd part are both 3 mod 4.
[[gnu::noinline]] int symbol(ConstLimbs a, ConstLimbs b, Limbs scratch, StackReach& reach) {
  reach.include_caller();
  Pair pair(a, b, scratch);
  const Limb reciprocity = pair.mask_if_exchanged() & mask_of_bit(a[0], 1) & mask_if_odd_part_is_3(b);
  Signs signs;
  NoFollower none;
  run_rounds<CommonFactor::detected>(pair, a.size(), signs, none);
  return static_cast<int>(((signs.finish() ^ reciprocity) | 1) & pair.mask_if_coprime());
}

}  // namespace jacobi::secret

size_t jacobi_sec_n_itch(size_t n) {
  return n > JACOBI_MAX_LIMBS ? SIZE_MAX : jacobi::secret::symbol_itch(n);
}

int jacobi_sec_n(const jacobi_limb* a, const jacobi_limb* b, size_t n, jacobi_limb* scratch) {
  using namespace jacobi::secret;
  if (n == 0) return 0;  // (0|0), as elsewhere
  const jacobi::Limbs space(scratch, symbol_itch(n));
  int result = 0;
  guarded(space, [&](StackReach& reach) { result = symbol({a, n}, {b, n}, space, reach); });
  return result;
}
