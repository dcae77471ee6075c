// The binary algorithm by itself. In a whole call, divisions take most nearly equal pairs away from it.
#include <numeric>

#include "binary/kernels.hpp"
#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

// Every backend, with the pass in vectors from its least size on, and without.
const std::vector<Config>& both_passes() {
  static const std::vector<Config> all = [] {
    std::vector<Config> configs;
    for (const Backend* const backend : runnable_backends())
      configs.insert(configs.end(), {{backend, smallest_thresholds()}, {backend, largest_thresholds()}});
    return configs;
  }();
  return all;
}

// Whether the symbol, the GCD and the cofactors of a pair with an odd b are GMP's.
testing::AssertionResult reduces(const Operands& operands) {
  const ConstLimbs a = view_of(operands.a);
  const ConstLimbs b = view_of(operands.b);
  const size_t n = std::max(a.size(), b.size());
  Integer g;
  Integer s;
  Integer t;
  mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), operands.a.get_mpz_t(), operands.b.get_mpz_t());
  for (const Config& config : both_passes()) {
    const BinaryKernels& kernels = config.backend->binary;
    const Guarded space(binary_scratch_size(n, config.thresholds));
    const Scratch scratch(space.limbs());
    const GcdAndSign<ConstLimbs> end = kernels.for_symbol.limbs(a, b, Sign::plus, config.thresholds, scratch);
    bool is_right =
        integer_of(end.gcd) == g && symbol_from(end.sign, g == 1) == kronecker(operands.a, operands.b);
    is_right &= integer_of(kernels.for_gcd.limbs(b, a, Sign::plus, config.thresholds, scratch).gcd) == g;
    if (operands.a != operands.b && std::min(a.size(), b.size()) <= kSchoolbookShort) {
      const Guarded more(binary_cofactors_scratch_size(n));
      const Remainder found =
          kernels.extended_gcd(a, b, Wanted::both, config.thresholds, Scratch(more.limbs()));
      is_right &= integer_of(found.value) == g && integer_of(found.of_a) == abs(s) &&
                  integer_of(found.of_b) == abs(t) && (found.positive == Side::a) == (s > 0);
    }
    if (!is_right) return testing::AssertionFailure() << describe(config) << describe(operands);
  }
  return testing::AssertionSuccess();
}

// The odd pair from which one step, with so many twos, leads to this one.
Operands step_back(const Operands& pair, size_t twos, bool exchanges) {
  const Integer larger = (pair.a << twos) + pair.b;
  return exchanges ? Operands{pair.b, larger} : Operands{larger, pair.b};
}

TEST(Binary, EveryFamilyAtEverySize) {
  Random random = test_random();
  for (const Family& family : families()) {
    for (size_t i = 0; i < scaled(30); ++i) {
      Operands operands = family.make(random, random.log_between(1, kLongestBinary - 8));
      if (random.coin()) operands.a.swap(operands.b);
      operands.b |= 1;
      ASSERT_TRUE(operands.a == 0 || reduces(operands)) << family.name;
    }
  }
}

// Steps with one two each have the largest rows for their shifts, which the digits must bear. About three
// twos each take a run to the end of its low bits. Rare exchanges leave one row unchanged for long.
TEST(Binary, PairsBuiltFromChosenSteps) {
  Random random = test_random();
  for (const auto& [least, most] :
       {std::pair{1U, 1U}, {1, 2}, {2, 4}, {3, 3}, {1, 12}, {28, 46}, {60, 130}}) {
    for (const unsigned period : {1, 2, 5, 14, 40}) {
      for (const size_t n : {2, 5, 9, 40}) {
        Operands pair{1, 1};
        while (size_of(pair.a + pair.b) < n)
          pair = step_back(pair, random.between(least, most), random.below(period) == 0);
        ASSERT_TRUE(reduces(pair));
      }
    }
  }
}

// The last words weigh the row of the cofactors, and here their sum has 65 bits.
TEST(Binary, PairsThatEndInFullWords) {
  Random random = test_random();
  for (size_t i = 0; i < 200; ++i) {
    Operands pair{random_bits(random, kLimbBits) | 1, random_bits(random, kLimbBits) | 1};
    for (size_t steps = 1 + i % 3; steps > 0; --steps)
      pair = step_back(pair, random.between(70, 200), random.coin());
    ASSERT_TRUE(reduces(pair));
  }
}

TEST(Binary, NearlyEqualPairs) {
  Random random = test_random();
  for (const size_t n : {2, 3, 5, 9}) {
    for (const Operands& operands : near_equal_pairs(random, n)) ASSERT_TRUE(reduces(operands));
  }
}

// At each step of the first two runs in turn, the numbers agree in 10 to 70 top bits. So a guess goes wrong,
// or its check is close.
TEST(Binary, PairsOnWhichAGuessGoesWrong) {
  Random random = test_random();
  for (size_t steps = 0; steps < 34; ++steps) {
    for (size_t agree = 10; agree <= 70; agree += 3) {
      const Integer b = random_bits(random, 330) | 1;
      Operands pair{b + 2 * random_bits(random, 329 - agree), b};
      if (random.coin()) pair.a.swap(pair.b);
      for (size_t i = 0; i < steps; ++i) pair = step_back(pair, random.between(1, 2), random.coin());
      ASSERT_TRUE(reduces(pair));
    }
  }
}

// The digits have no room to spare at these lengths, or their top vector is all but empty.
TEST(Binary, ExtremeDigitsAtEveryLength) {
  Random random = test_random();
  for (size_t bits = 257; bits <= 1665; bits += bits % 50 < 2 || bits % 64 < 2 ? 1 : 7) {
    ASSERT_TRUE(reduces({random_runs(random, bits), all_ones(bits)}));
    ASSERT_TRUE(reduces({all_ones(bits), random_bits(random, bits) | 1}));
  }
}

TEST(BinaryWords, EveryPairAroundTheTable) {
  for (const Backend* const backend : runnable_backends()) {
    for (Limb a = 0; a < 270; ++a) {
      for (Limb b = 1; b < 270; b += 2) {
        const GcdAndSign<Limb> end = backend->binary.for_symbol.one_word(a, b, Sign::plus);
        ASSERT_TRUE(end.gcd == std::gcd(a, b) && symbol_from(end.sign, end.gcd == 1) == kronecker(a, b) &&
                    backend->binary.for_gcd.one_word(a, 4 * b, Sign::plus).gcd == end.gcd)
            << backend->name << describe({a, b});
      }
    }
  }
}

// After a few steps the low limbs are equal, and the high ones are too, or differ in either direction.
TEST(BinaryWords, TwoWordsWhoseLowLimbsBecomeEqual) {
  Random random = test_random();
  const auto backends = runnable_backends();
  for (size_t i = 0; i < scaled(3000); ++i) {
    const Integer b = random_bits(random, random.between(1, 100)) | 1;
    Operands pair{b + (i % 3 == 0 ? Integer(0) : random_bits(random, random.between(1, 36)) << kLimbBits), b};
    if (random.coin()) pair.a.swap(pair.b);
    for (size_t steps = random.below(7); steps > 0; --steps)
      pair = step_back(pair, random.between(1, 3), random.coin());
    const Wide x = wide_of(view_of(pair.a));
    const Wide y = wide_of(view_of(pair.b));
    for (const Backend* const backend : backends) {
      const GcdAndSign<Wide> end = backend->binary.for_symbol.two_words(x, y, Sign::plus);
      ASSERT_TRUE(end.gcd == wide_of(view_of(gcd(pair.a, pair.b))) &&
                  symbol_from(end.sign, end.gcd == 1) == kronecker(pair.a, pair.b) &&
                  backend->binary.for_gcd.two_words(x, y, Sign::plus).gcd == end.gcd)
          << backend->name << describe(pair);
    }
  }
}

// ---- Cofactors of words ----

// On every backend, they are GMP's.
testing::AssertionResult has_right_cofactors(Limb x, Limb y) {
  const Operands operands{integer_of({&x, 1}), integer_of({&y, 1})};
  Integer g;
  Integer s;
  Integer t;
  mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), operands.a.get_mpz_t(), operands.b.get_mpz_t());
  static const auto backends = runnable_backends();  // asking the CPU takes longer than all the rest
  for (const Backend* const backend : backends) {
    if (x == y) continue;
    const WordCofactors found = backend->binary.word_cofactors(x, y);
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
