#include "binary_pairs.hpp"

namespace jacobi::test {

std::vector<Operands> near_equal_pairs(Random& random, size_t n) {
  const size_t bits = n * kLimbBits;
  std::vector<Operands> pairs;
  for (size_t k = 0; k < bits; ++k) {
    const Integer b = (random.coin() ? random_bits(random, bits) : random_runs(random, bits)) | 1;
    for (const Integer& a : {Integer(b + power_of_two(k)), Integer(b - power_of_two(k))}) {
      if (a > all_ones(bits)) continue;
      pairs.push_back({a, b});
      if (k > 0) pairs.push_back({b, a});
    }
  }
  return pairs;
}

std::vector<Operands> largest_delta_pairs(Random& random, size_t n) {
  const size_t bits = n * kLimbBits;
  std::vector<Operands> pairs;
  for (unsigned odd = 1; odd < 8; odd += 2) {
    const Integer a = odd * power_of_two(bits - bit_length(odd));
    pairs.insert(pairs.end(), {{a, all_ones(bits)}, {a, power_of_two(bits - 1) + 1}, {a, 3}});
    for (int i = 0; i < 5; ++i) pairs.push_back({a, random_bits(random, bits) | 1});
  }
  return pairs;
}

std::vector<SlowPair> slowest_pairs() {
  return {
      {1, 148, {Integer("0xf6e583fe6093e494"), Integer("0xe952c763ec549a75")}},
      {2,
       295,
       {Integer("0xd24f74d47be27473c13baa935f67f6b2"), Integer("0xf4de1e3167c0b2775dd2c14a69454ba1")}},
      {4,
       590,
       {Integer("0xf74d727d9813e9fb0c36ccce82767083c72378d4af12864f752f103a1667071a"),
        Integer("0x1b1955e52dc065bbedec59b3c6c648b41117ef3ea5af42edea4f9071b7ea1ad7")}},
      {6,
       884,
       {Integer("0xbd1a515e275d0b94d5c29697d913adf6fe3e8ae9b19769c0"
                "092c3f1544cc415e985e2ad554eb77cbc364d25f875da3da"),
        Integer("0xfdb7884e52bc1ddae21d65e7436cdd86f50a5e1e6196a440"
                "85fd418796adf249dabbba287cff4f44bfe322e97edbd8d5")}},
  };
}

}  // namespace jacobi::test
