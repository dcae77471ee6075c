// The binary algorithm by itself. In a whole call, divisions take most nearly equal pairs away from it.
#include "binary/binary.hpp"

#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"

namespace jacobi::test {
namespace {

// Reduces a pair with an odd b on every backend, which must keep both its symbol and its GCD.
testing::AssertionResult reduces(const Operands& operands) {
  const size_t n = std::max(size_of(operands.a), size_of(operands.b));
  for (const Backend* const backend : runnable_backends()) {
    std::vector<Limb> a_limbs = limbs_of(operands.a, n);
    std::vector<Limb> b_limbs = limbs_of(operands.b, n);
    Pair pair(span_of(a_limbs), span_of(b_limbs));
    const Sign sign = binary_reduce(pair, Sign::plus, *backend);
    const Integer a = integer_of(pair.a());
    const Integer b = integer_of(pair.b());
    if (symbol_from(sign, true) * kronecker(a, b) != kronecker(operands.a, operands.b) ||
        gcd(a, b) != gcd(operands.a, operands.b)) {
      return testing::AssertionFailure() << backend->name << describe(operands);
    }
  }
  return testing::AssertionSuccess();
}

TEST(Binary, NearlyEqualPairs) {
  Random random = test_random();
  for (const size_t n : {3, 4, 9}) {
    for (const Operands& operands : near_equal_pairs(random, n)) ASSERT_TRUE(reduces(operands));
  }
}

// a is the smaller by its middle bits, which the summaries leave out, and the larger by its low bits, which
// they keep. The first step has 30 twos or more, so it is also the last of its run.
TEST(Binary, PairsWhoseSummariesAreInTheWrongOrder) {
  Random random = test_random();
  for (size_t k = 64; k < 220; ++k) {
    for (unsigned excess = 1; excess <= 3; ++excess) {
      const Integer b = (random_bits(random, 224) << 32 | random_bits(random, 30)) | 1;
      ASSERT_TRUE(reduces({b + excess * power_of_two(30) - power_of_two(k), b}));
    }
  }
}

}  // namespace
}  // namespace jacobi::test
