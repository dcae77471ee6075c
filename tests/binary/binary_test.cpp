// The binary algorithm by itself. In a whole call, divisions take most nearly equal pairs away from it.
#include "binary/binary.hpp"

#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

// Reduces a pair with an odd b on every backend, with the window from its least size on and without it. That
// must keep both its symbol and its GCD.
testing::AssertionResult reduces(const Operands& operands) {
  const size_t n = std::max(size_of(operands.a), size_of(operands.b));
  std::vector<Config> all;
  for (const Backend* const backend : runnable_backends()) {
    all.push_back({backend, smallest_thresholds()});
    if (backend->binary.window_rounds != nullptr) all.push_back({backend, largest_thresholds()});
  }
  for (const Config& config : all) {
    const Guarded scratch(binary_scratch_size(n, config.thresholds));
    std::vector<Limb> a_limbs = limbs_of(operands.a, n);
    std::vector<Limb> b_limbs = limbs_of(operands.b, n);
    Pair pair(span_of(a_limbs), span_of(b_limbs));
    const Sign sign = binary_reduce(pair, Sign::plus, config, Scratch(scratch.limbs()));
    const Integer a = integer_of(pair.a());
    const Integer b = integer_of(pair.b());
    if (symbol_from(sign, true) * kronecker(a, b) != kronecker(operands.a, operands.b) ||
        gcd(a, b) != gcd(operands.a, operands.b)) {
      return testing::AssertionFailure() << describe(config) << describe(operands);
    }
  }
  return testing::AssertionSuccess();
}

TEST(Binary, EveryFamilyAtEverySize) {
  Random random = test_random();
  for (const Family& family : families()) {
    for (size_t i = 0; i < scaled(40); ++i) {
      Operands operands = family.make(random, random.log_between(3, kLongestBinary - 8));
      if (random.coin()) operands.a.swap(operands.b);
      operands.b |= 1;
      if (size_of(std::min(operands.a, operands.b)) < 3) continue;
      ASSERT_TRUE(reduces(operands)) << family.name;
    }
  }
}

// Built backwards from steps that each halve one number and hardly shorten the other, so that the numbers
// move up through the digits as fast as they can.
TEST(Binary, PairsThatOutrunTheWindow) {
  Random random = test_random();
  for (const size_t n : {size_t{5}, size_t{40}, kLongestBinary}) {
    for (const size_t twos : {2, 5, 12, 25}) {
      Operands operands{1, 3};
      for (Integer next = 5; size_of(next) <= n;
           next = (operands.a << random.between(twos, twos + 1)) + operands.b)
        operands = {operands.b, next};
      ASSERT_TRUE(reduces(operands));
    }
  }
}

// Setting it up again and again would give right answers, only slowly.
TEST(Binary, OneWindowTakesMostRandomPairsAllTheWay) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    if (backend->binary.window_rounds == nullptr) continue;
    for (size_t n = 5; n <= 40; ++n) {
      const size_t enough = std::max<size_t>(n / 3, 3);
      const Guarded scratch(window_scratch_size(n));
      size_t finished = 0;
      for (int i = 0; i < 20; ++i) {
        const auto [a, b] = families().front().make(random, n);
        std::vector<Limb> a_limbs = limbs_of(a);
        std::vector<Limb> b_limbs = limbs_of(b);
        Pair pair(span_of(a_limbs), span_of(b_limbs));
        backend->binary.window_rounds(pair, Sign::plus, enough, Scratch(scratch.limbs()));
        if (pair.size() <= enough) ++finished;
      }
      EXPECT_GE(finished, 12U) << backend->name << " at " << n;
    }
  }
}

TEST(Binary, NearlyEqualPairs) {
  Random random = test_random();
  for (const size_t n : {3, 4, 5, 9}) {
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

// ---- Cofactors of words ----

// On every backend that has them, they are GMP's.
testing::AssertionResult has_right_cofactors(Limb x, Limb y) {
  const Operands operands{integer_of({&x, 1}), integer_of({&y, 1})};
  Integer g;
  Integer s;
  Integer t;
  mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), operands.a.get_mpz_t(), operands.b.get_mpz_t());
  static const auto backends = runnable_backends();  // asking the CPU takes longer than all the rest
  for (const Backend* const backend : backends) {
    if (backend->binary.cofactors == nullptr || x == y) continue;
    const WordCofactors found = backend->binary.cofactors(x, y);
    if (found.gcd != low_limb(g) || found.of_x != low_limb(abs(s)) || found.of_y != low_limb(abs(t)) ||
        found.x_is_positive != Limb{s > 0})
      return testing::AssertionFailure() << backend->name << describe(operands);
  }
  return testing::AssertionSuccess();
}

TEST(BinaryCofactors, EverySmallPair) {
  for (Limb x = 1; x <= 130; ++x) {
    for (Limb y = 1; y <= 130; ++y) ASSERT_TRUE(has_right_cofactors(x, y));
  }
}

// 2^63 against 2^64 - 1 takes the most shifts, and 2 against 1 the fewest.
TEST(BinaryCofactors, WordsAroundPowersOfTwo) {
  std::vector<Limb> words{~Limb{0}, ~Limb{1}, ~Limb{2}};
  for (unsigned bit = 1; bit < kLimbBits; ++bit)
    words.insert(words.end(), {(Limb{1} << bit) - 1, Limb{1} << bit, (Limb{1} << bit) + 1});
  for (const Limb x : words) {
    for (const Limb y : words) ASSERT_TRUE(has_right_cofactors(x, y));
  }
}

TEST(BinaryCofactors, CommonFactorsOfEverySize) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(20000); ++i) {
    const size_t bits = random.between(1, kLimbBits - 1);
    const Limb factor = i % 2 == 0 ? 1 : low_limb(random_bits(random, bits));
    const auto multiple = [&] { return factor * random.between(1, ~Limb{0} / factor); };
    ASSERT_TRUE(has_right_cofactors(multiple(), multiple()));
  }
}

}  // namespace
}  // namespace jacobi::test
