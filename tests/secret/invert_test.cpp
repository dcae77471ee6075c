// The values of jacobi_sec_invert. scripts/constant-time checks that they do not steer it.
#include "secret/digits.hpp"
#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

testing::AssertionResult inverts(const Operands& pair, size_t n) {
  const std::string fault = find_secret_fault(pair, n);
  return fault.empty() ? testing::AssertionSuccess() : testing::AssertionFailure() << fault;
}

// These include m = 1, a = 0, a = m, a above m, and common factors.
TEST(SecretInverse, EverySmallPair) {
  for (unsigned m = 1; m < 128; m += 2) {
    for (unsigned a = 0; a < 256; ++a) {
      ASSERT_TRUE(inverts({a, m}, 1));
      ASSERT_TRUE(inverts({a, m}, 2));
    }
  }
}

// A short m leaves the cofactors' start far above it, and the longest m takes them to the end of their
// digits.
TEST(SecretInverse, ExtremeOperandsOfEverySize) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; n += n < 33 || n >= 58 ? 1 : 25) {
    const Integer most = all_ones(n * kLimbBits);
    const Integer any = random_bits(random, n * kLimbBits) | 1;
    for (const Integer& m : std::vector<Integer>{1, 3, most / 2 + 2, any, most}) {
      for (const Integer& a : std::vector<Integer>{0, 1, 2, m - 1, m, most / 2 + 1, any - 1, most})
        ASSERT_TRUE(inverts({a, m}, n));
    }
  }
}

TEST(SecretInverse, EveryFamily) {
  Random random = test_random();
  for (const Family& family : families()) {
    for (size_t i = 0; i < scaled(100); ++i) {
      const auto [a, b] = shuffled(random, family.make(random, random.log_between(1, 40)));
      const Operands pair{abs(a), abs(b) | 1};
      ASSERT_TRUE(inverts(pair, std::max(size_of(pair.a), size_of(pair.b)) + random.below(2))) << family.name;
    }
  }
}

TEST(SecretInverse, PairsThatAreHardForDivsteps) {
  Random random = test_random();
  for (const SlowPair& slow : slowest_pairs()) ASSERT_TRUE(inverts(slow.operands, slow.n));
  for (const size_t n : {1, 2, 4, 7}) {
    for (const Operands& pair : near_equal_pairs(random, n)) ASSERT_TRUE(inverts(pair, n));
    for (const Operands& pair : largest_delta_pairs(random, n)) ASSERT_TRUE(inverts(pair, n));
  }
}

// The step count's numerator passes 2^32 here.
TEST(SecretInverse, LongOperands) {
  Random random = test_random();
  Operands pair = coprime_operands(random, 1462);
  if (pair.b % 2 == 0) pair.a.swap(pair.b);
  ASSERT_TRUE(inverts(pair, std::max(size_of(pair.a), size_of(pair.b))));
}

// A last correction that is missing may show only once in a million.
TEST(SecretInverse, MillionsModuloOnePrimeAreInRange) {
  constexpr size_t kLimbs = 4;
  Random random = test_random();
  const Integer prime = power_of_two(256) - power_of_two(32) - 977;
  std::vector<Limb> scratch(jacobi_sec_invert_itch(kLimbs));
  Limb a[kLimbs];
  Limb r[kLimbs];
  Integer product;
  for (size_t left = scaled(10'000'000); left > 0; --left) {
    for (Limb& limb : a) limb = random.limb();
    ASSERT_EQ(jacobi_sec_invert(r, a, data_of(prime), kLimbs, scratch.data()), 1)
        << hex(integer_of({a, kLimbs}));
    mpz_t operand;
    mpz_t inverse;
    mpz_roinit_n(operand, reinterpret_cast<mp_srcptr>(a), kLimbs);
    mpz_roinit_n(inverse, reinterpret_cast<mp_srcptr>(r), kLimbs);
    mpz_mul(product.get_mpz_t(), operand, inverse);
    mpz_tdiv_r(product.get_mpz_t(), product.get_mpz_t(), prime.get_mpz_t());
    ASSERT_TRUE(mpz_cmp(inverse, prime.get_mpz_t()) < 0 && product == 1) << hex(integer_of({a, kLimbs}));
  }
}

// No operands are known that bring a cofactor near its proven bound, so no value would show a digit too few.
TEST(SecretInverse, EachOfItsFiveArraysHoldsTheBoundOfTheCofactors) {
  for (size_t n = 1; n <= 1000; ++n) {
    const Integer bound = (2 * n + 1) * all_ones(n * kLimbBits);
    ASSERT_LE(mpz_sizeinbase(bound.get_mpz_t(), 2), jacobi_sec_invert_itch(n) / 5 * secret::kDigitBits) << n;
  }
}

TEST(SecretInverse, StaysInItsArraysAndClearsItsScratch) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; ++n) {
    for (const auto edge : {Guarded::Edge::start, Guarded::Edge::end}) {
      const Operands pair{random_bits(random, n * kLimbBits), random_bits(random, n * kLimbBits) | 1};
      const Guarded r(n, edge);
      const Guarded a(view_of(pair.a), n, edge);
      const Guarded m(view_of(pair.b), n, edge);
      const Guarded scratch(jacobi_sec_invert_itch(n), edge);
      const bool coprime = gcd(pair.a, pair.b) == 1;
      EXPECT_EQ(jacobi_sec_invert(r.data(), a.data(), m.data(), n, scratch.data()), coprime ? 1 : 0);
      EXPECT_TRUE(integer_of(r.limbs()) * pair.a % pair.b == (coprime ? 1 : 0));
      EXPECT_TRUE(scratch.limbs().trimmed().empty() && scratch.intact() && r.intact());
      EXPECT_TRUE(integer_of(a.limbs()) == pair.a && integer_of(m.limbs()) == pair.b);
      EXPECT_EQ(jacobi_sec_invert(r.data(), m.data(), m.data(), n, scratch.data()), 0);
      EXPECT_TRUE(r.limbs().trimmed().empty() && scratch.limbs().trimmed().empty());
    }
  }
}

TEST(SecretInverse, SizesAtTheLimits) {
  EXPECT_EQ(jacobi_sec_invert_itch(0), 0);
  EXPECT_EQ(jacobi_sec_invert(nullptr, nullptr, nullptr, 0, nullptr), 0);
  EXPECT_LT(jacobi_sec_invert_itch(JACOBI_MAX_LIMBS), 6 * JACOBI_MAX_LIMBS);
  EXPECT_EQ(jacobi_sec_invert_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
}

}  // namespace
}  // namespace jacobi::test
