#include "integers.hpp"

#include <algorithm>

namespace jacobi::test {

std::vector<Limb> limbs_of(const Integer& x, size_t n) {
  std::vector<Limb> limbs(std::max(n, size_of(x)));
  std::copy_n(data_of(x), size_of(x), limbs.begin());
  return limbs;
}

Integer integer_of(ConstLimbs limbs) {
  Integer x;
  if (!limbs.empty()) mpz_import(x.get_mpz_t(), limbs.size(), -1, sizeof(Limb), 0, 0, limbs.data());
  return x;
}

Integer power_of_two(size_t exponent) { return Integer(1) << exponent; }

Integer all_ones(size_t bits) { return power_of_two(bits) - 1; }

Integer random_bits(Random& random, size_t bits) {
  if (bits == 0) return 0;
  std::vector<Limb> limbs(limbs_for(bits));
  for (Limb& limb : limbs) limb = random.limb();
  limbs.back() = (limbs.back() | Limb{1} << (kLimbBits - 1)) >> (limbs.size() * kLimbBits - bits);
  return integer_of(span_of(limbs));
}

Integer random_runs(Random& random, size_t bits) {
  if (bits == 0) return 0;
  const size_t longest_ones = random.log_between(1, bits);
  const size_t longest_zeros = random.log_between(1, bits);
  Integer x;
  for (size_t left = bits; left > 0;) {
    const size_t ones = std::min(left, random.between(1, longest_ones));
    for (size_t i = 0; i < ones; ++i) mpz_setbit(x.get_mpz_t(), --left);
    left -= std::min(left, random.between(1, longest_zeros));
  }
  return x;
}

std::string hex(const Integer& x) { return (x < 0 ? "-0x" : "0x") + Integer(abs(x)).get_str(16); }

}  // namespace jacobi::test
