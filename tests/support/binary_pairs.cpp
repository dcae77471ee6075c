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

std::vector<Operands> converging_pairs(Random& random, size_t n, size_t count) {
  std::vector<Operands> pairs;
  while (pairs.size() < count) {
    // Each step back at most doubles a + b.
    const size_t steps = random.between(1, 40);
    const size_t bits = n * kLimbBits - steps - 2;
    Integer b = random_bits(random, bits) | 1;
    Integer a = b + 2 * random_bits(random, random.between(1, bits - 1));
    for (size_t step = 0; step < steps; ++step) {
      a *= 2;
      if (random.coin()) continue;
      a += b;
      if (random.coin()) a.swap(b);
    }
    pairs.push_back({a, b});
  }
  return pairs;
}

std::vector<Operands> slowest_pairs(size_t n) {
  const size_t bits = n * kLimbBits;
  std::vector<Operands> pairs;
  for (unsigned odd = 1; odd < 16; odd += 2) {
    const Integer a = odd * power_of_two(bits - bit_length(odd));
    for (unsigned below = 0; below < 32; below += 2) {
      pairs.push_back({a, all_ones(bits) - below});
      pairs.push_back({a, power_of_two(bits - 1) + below + 1});
    }
  }
  return pairs;
}

}  // namespace jacobi::test
