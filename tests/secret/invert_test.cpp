// The values of jacobi_sec_invert and jacobi_sec_gcd. scripts/constant-time checks that they do not steer
// them.
#include "secret/pass.hpp"
#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

// Checks the inverse, the GCD and the symbol.
testing::AssertionResult inverts(const Operands& pair, size_t n) {
  const std::string fault = find_secret_fault(pair, n);
  return fault.empty() ? testing::AssertionSuccess() : testing::AssertionFailure() << fault;
}

// These include m = 0 and 1, a = 0, a = m, a above m, and common factors.
TEST(SecretInverse, EverySmallPair) {
  for (unsigned m = 0; m < 100; ++m) {
    for (unsigned a = 0; a < 160; ++a) {
      ASSERT_TRUE(inverts({a, m}, 1));
      ASSERT_TRUE(inverts({a, m}, 2));
    }
  }
}

// A short m leaves the cofactors' start far above it, and the longest m takes them to the end of their
// limbs.
TEST(SecretInverse, ExtremeOperandsOfEverySize) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; n += n < 18 || n >= 62 ? 1 : 11) {
    const Integer most = all_ones(n * kLimbBits);
    const Integer any = random_bits(random, n * kLimbBits) | 1;
    for (const Integer& m :
         std::vector<Integer>{0, 1, 2, 3, most / 2 + 1, most / 2 + 2, any - 1, any, most - 1, most}) {
      for (const Integer& a : std::vector<Integer>{0, 1, 2, abs(m - 1), m, most / 2 + 1, any - 1, most})
        ASSERT_TRUE(inverts({a, m}, n));
    }
  }
}

TEST(SecretInverse, EveryFamily) {
  Random random = test_random();
  for (const Family& family : families()) {
    for (size_t i = 0; i < scaled(100); ++i) {
      const auto [a, b] = shuffled(random, family.make(random, random.log_between(1, 40)));
      const Operands pair{abs(a), abs(b)};
      ASSERT_TRUE(inverts(pair, std::max({size_of(pair.a), size_of(pair.b), size_t{1}}) + random.below(2)))
          << family.name;
    }
  }
}

TEST(SecretInverse, RsaExponentsModuloEvenNumbers) {
  Random random = test_random();
  const Limb three = 3;
  const Limb ten = 10;
  Limb inverse = 0;
  std::vector<Limb> scratch(jacobi_sec_invert_itch(1));
  EXPECT_EQ(jacobi_sec_invert(&inverse, &three, &ten, 1, scratch.data()), 1);
  EXPECT_EQ(inverse, 7);
  for (size_t i = 0; i < scaled(200); ++i) {
    const size_t half = random.between(1, 16);
    const auto even = [&]() -> Integer { return random_bits(random, half * kLimbBits - 1) * 2; };
    ASSERT_TRUE(inverts({65537, even() * even()}, 2 * half));
  }
}

// Every count of common twos, and every place of the lowest bit of an even modulus.
TEST(SecretGcd, PowersOfTwoOnEitherSide) {
  Random random = test_random();
  for (const size_t n : {1, 2, 3, 5, 8}) {
    const size_t bits = n * kLimbBits;
    const auto with_twos = [&](size_t twos) -> Integer {
      return (random_bits(random, bits - twos) | 1) << twos;
    };
    for (size_t twos = 0; twos < bits; ++twos) {
      const Integer x = with_twos(twos);
      for (const Integer& y :
           {Integer(0), x, power_of_two(twos), with_twos(0), with_twos(random.below(bits))})
        ASSERT_TRUE(inverts({x, y}, n) && inverts({y, x}, n));
    }
  }
}

// The last passes of the symbol and the inverse drop all of such a factor but its 1.
TEST(SecretGcd, CommonFactorOneAboveAPowerOfTwo) {
  constexpr size_t kLimbs = 7;
  for (size_t k = 2; k + 3 < kLimbs * kLimbBits; ++k) {
    for (const Integer& factor : {Integer(power_of_two(k) + 1), Integer(power_of_two(k) - 1)})
      ASSERT_TRUE(inverts({2 * factor, 3 * factor}, kLimbs) && inverts({5 * factor, 4 * factor}, kLimbs));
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
  if (pair.b % 2 == 1) pair.a.swap(pair.b);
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

// No operands are known that reach the bounds of a pass, so this gives it the extremes directly.
TEST(SecretInverse, APassTakesTheLargestEntriesAndLimbs) {
  constexpr std::int64_t kMost = std::int64_t{1} << 60;
  const Integer m = all_ones(2 * kLimbBits);
  const Integer radix = power_of_two(kLimbBits);
  const Integer range = power_of_two(3 * kLimbBits);
  std::vector<Limb> m_limbs = limbs_of(m);
  const secret::Modulus modulus{span_of(m_limbs), 1};
  const std::vector<Integer> extremes{-range / 2, -m, -1, 0, 8, m, range / 2 - 1};
  for (const std::int64_t u : {-kMost, 1 - kMost, -kMost / 2, kMost - 1, kMost}) {
    const std::int64_t v = kMost - std::abs(u);
    secret::PassMatrix matrix;
    matrix.set({u, v, -v, u});
    for (size_t i = 0; i < extremes.size() * extremes.size(); ++i) {
      const Integer& x = extremes[i / extremes.size()];
      const Integer& y = extremes[i % extremes.size()];
      std::vector<Limb> rows[] = {limbs_of((x + range) % range, 3), limbs_of((y + range) % range, 3)};
      secret::apply<secret::Pass::divide>(matrix, {rows[0].data(), 3}, {rows[1].data(), 3}, modulus);
      const Integer sums[] = {Integer(u) * x + Integer(v) * y, Integer(u) * y - Integer(v) * x};
      for (size_t row = 0; row < 2; ++row) {
        const Integer got = (integer_of(span_of(rows[row])) + range / 2) % range - range / 2;
        const Integer multiple = got * radix - sums[row];
        ASSERT_TRUE(multiple % m == 0 && abs(multiple) <= m * radix / 2) << u << describe({x, y});
      }
    }
  }
}

TEST(SecretInverse, StaysInItsArraysAndClearsItsScratch) {
  Random random = test_random();
  for (size_t n = 1; n <= 64; ++n) {
    for (const auto edge : {Guarded::Edge::start, Guarded::Edge::end}) {
      const Operands pair{random_bits(random, n * kLimbBits), random_bits(random, n * kLimbBits)};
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

      const Guarded gcd_scratch(jacobi_sec_gcd_itch(n), edge);
      jacobi_sec_gcd(r.data(), a.data(), m.data(), n, gcd_scratch.data());
      EXPECT_TRUE(integer_of(r.limbs()) == gcd(pair.a, pair.b)) << describe(pair);
      EXPECT_TRUE(gcd_scratch.limbs().trimmed().empty() && gcd_scratch.intact() && r.intact());
      EXPECT_TRUE(integer_of(a.limbs()) == pair.a && integer_of(m.limbs()) == pair.b);
    }
  }
}

TEST(SecretInverse, SizesAtTheLimits) {
  EXPECT_EQ(jacobi_sec_invert_itch(0), 0);
  EXPECT_EQ(jacobi_sec_invert(nullptr, nullptr, nullptr, 0, nullptr), 0);
  EXPECT_LT(jacobi_sec_invert_itch(JACOBI_MAX_LIMBS), 6 * JACOBI_MAX_LIMBS);
  EXPECT_EQ(jacobi_sec_invert_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
  EXPECT_EQ(jacobi_sec_gcd_itch(0), 0);
  jacobi_sec_gcd(nullptr, nullptr, nullptr, 0, nullptr);
  EXPECT_LT(jacobi_sec_gcd_itch(JACOBI_MAX_LIMBS), 3 * JACOBI_MAX_LIMBS);
  EXPECT_EQ(jacobi_sec_gcd_itch(JACOBI_MAX_LIMBS + 1), SIZE_MAX);
}

}  // namespace
}  // namespace jacobi::test
