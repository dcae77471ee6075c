// The answers: every entry point on every input family, on known values, and on published cases.
#include <glob.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "jacobi-gmp.h"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

class EachFamily : public testing::TestWithParam<size_t> {
 protected:
  // For each caller, so many pairs with sizes in the range. Every round draws new random thresholds.
  static void check(size_t rounds, size_t pairs, size_t least, size_t most) {
    Random random = test_random();
    for (size_t round = 0; round < scaled(rounds); ++round) {
      for (const Caller& caller : callers(random)) {
        for (size_t i = 0; i < pairs; ++i) {
          const Operands operands = families()[GetParam()].make(random, random.log_between(least, most));
          ASSERT_TRUE(agrees_with_gmp(caller, random.coin() ? operands : shuffled(random, operands), random));
        }
      }
    }
  }
};

TEST_P(EachFamily, FewLimbs) { check(10, 40, 1, 12); }
TEST_P(EachFamily, DozensOfLimbs) { check(10, 3, 8, 140); }
TEST_P(EachFamily, HundredsOfLimbs) { check(3, 1, 130, 900); }

// Long enough for the built thresholds to reach half-GCD on transforms.
TEST_P(EachFamily, ThousandsOfLimbs) {
  Random random = test_random();
  const std::vector<const Backend*> sets = runnable_backends();
  for (size_t round = 0; round < scaled(sets.size()); ++round) {
    const Backend* const backend = sets[(GetParam() + round) % sets.size()];
    const Operands operands = families()[GetParam()].make(random, random.between(2000, 6000));
    ASSERT_TRUE(agrees_with_gmp(Config{backend, backend->thresholds()}, operands, random));
  }
}

INSTANTIATE_TEST_SUITE_P(Symbol, EachFamily, testing::Range<size_t>(0, families().size()),
                         [](const auto& index) { return families()[index.param].name; });

// One-limb operands meet no threshold, so each kernel set runs once.
TEST(Symbol, EverySmallPair) {
  Random random = test_random();
  const long bound = static_cast<long>(std::min<size_t>(scaled(200), 200));
  std::vector<Caller> some(1);
  for (const Backend* const backend : runnable_backends())
    some.emplace_back(Config{backend, smallest_thresholds()});
  for (const Caller& caller : some) {
    for (long a = -bound; a <= bound; ++a) {
      for (long b = -bound; b <= bound; ++b) ASSERT_TRUE(agrees_with_gmp(caller, {a, b}, random));
    }
  }
}

TEST(Symbol, EveryPairOfEdgeValues) {
  Random random = test_random();
  const std::vector<Integer> values = edge_values();
  for (const Caller& caller : callers(random)) {
    for (const Integer& a : values) {
      for (const Integer& b : values) ASSERT_TRUE(agrees_with_gmp(caller, {a, b}, random));
    }
  }
}

TEST(Symbol, PairsThatDifferByEachPowerOfTwo) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (const size_t n : {1, 2, 3, 4, 6, 9}) {
      const Integer a = random_bits(random, n * kLimbBits) | 1;
      for (size_t k = 0; k < n * kLimbBits; k += divide_up(7, scaled(7))) {
        ASSERT_TRUE(agrees_with_gmp(caller, {a, a + power_of_two(k)}, random));
        ASSERT_TRUE(agrees_with_gmp(caller, {a, a - power_of_two(k)}, random));
      }
    }
  }
}

// Every length of run that two limbs hold, before ends that are tiny, or that take the pair up to a full
// limb.
TEST(Symbol, RunsOfOnesOfEveryLength) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    Integer larger = 1;
    Integer smaller = 0;
    for (size_t ones = 0; ones < 190; ++ones, smaller += larger, larger.swap(smaller)) {
      for (const Integer& limit : {Integer(4 * larger), power_of_two(64), power_of_two(128)}) {
        const Integer x = limit / larger * random.between(1, 64) / 64;
        const Integer y = x * random.below(16) / 16;
        const Operands operands{larger * x + smaller * y, smaller * x + (larger - smaller) * y};
        ASSERT_TRUE(agrees_with_gmp(caller, shuffled(random, operands), random));
      }
    }
  }
}

TEST(Symbol, EveryPairOfLengths) {
  Random random = test_random();
  constexpr size_t kLengths[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 63, 64, 65, 66, 131, 300};
  for (const Caller& caller : callers(random)) {
    for (const size_t an : kLengths) {
      for (const size_t bn : kLengths) {
        const Operands operands{random_bits(random, an * kLimbBits), random_runs(random, bn * kLimbBits)};
        ASSERT_TRUE(agrees_with_gmp(caller, operands, random));
      }
    }
  }
}

TEST(Symbol, LongAgainstOneLimb) {
  Random random = test_random();
  for (const Caller& caller : callers(random)) {
    for (size_t i = 0; i < scaled(400); ++i) {
      const size_t bits = random.log_between(1, 300) * kLimbBits;
      const Integer number = i % 4 == 0 ? all_ones(bits) : random_runs(random, bits);
      const Integer word = random_runs(random, random.coin() ? kLimbBits : random.between(1, kLimbBits));
      ASSERT_TRUE(agrees_with_gmp(caller, shuffled(random, {number, word}), random));
    }
  }
}

// Its scratch is large enough for the default allocator to ask for huge pages.
TEST(Symbol, FourMillionBits) {
  Random random = test_random();
  const Operands operands = families().front().make(random, 65536);
  EXPECT_TRUE(is_right(outcome_of(default_config(), operands), operands));
}

TEST(Symbol, ConstOperandsMayOverlap) {
  Random random = test_random();
  for (const size_t n : {1, 2, 3, 8, 64, 65, 400}) {
    const Integer x = random_bits(random, n * kLimbBits) | 1;
    for (const size_t bn : {n, (n + 1) / 2}) {
      const Integer prefix = integer_of(view_of(x).first(bn));
      Outcome outcome;
      outcome.status = jacobi_symbol(&outcome.result, data_of(x), -signed_size(x), data_of(x),
                                     static_cast<std::ptrdiff_t>(bn));
      EXPECT_TRUE(is_right(outcome, {-x, prefix}));
    }
  }
}

TEST(Symbol, NegativeSizeWithZeroLimbsIsZero) {
  const Limb zeros[3] = {};
  const Limb one = 1;
  for (const std::ptrdiff_t size : {-1, -2, -3}) {
    Outcome outcome;
    outcome.status = jacobi_symbol(&outcome.result, zeros, size, &one, -1);
    EXPECT_TRUE(is_right(outcome, {0, -1}));
    outcome.status = jacobi_symbol(&outcome.result, &one, -1, zeros, size);
    EXPECT_TRUE(is_right(outcome, {-1, 0}));
  }
}

TEST(KnownAnswer, SquaresAreResidues) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const size_t n : {1, 2, 5, 40, 700}) {
      const auto [root, b] = coprime_operands(random, n);
      EXPECT_EQ(outcome_of(config, {root * root, b}).result, 1) << describe(config) << describe({root, b});
      EXPECT_EQ(outcome_of(config, {9 * root * root, 3 * b}).result, 0)
          << describe(config) << describe({root, b});
    }
  }
}

TEST(KnownAnswer, LucasLehmerResidues) {
  Random random = test_random();
  for (const size_t p : {521, 9689, 86243}) {
    for (const size_t k : {1, 2, 8, 20}) {
      const Operands operands = lucas_lehmer(p, k);
      for (const Config& config : configs(random)) {
        EXPECT_EQ(outcome_of(config, operands).result, -1) << describe(config) << " p=" << p << " k=" << k;
      }
    }
  }
}

TEST(KnownAnswer, LucasLehmerResidueOfAMillionBits) {
  const Operands operands = lucas_lehmer(1257787, 23);
  for (const Backend* const backend : runnable_backends()) {
    EXPECT_EQ(outcome_of({backend, backend->thresholds()}, operands).result, -1) << backend->name;
  }
}

// Checks a file of lines `a b symbol`, and counts them.
void check_published(const char* path, Random& random, size_t& cases) {
  const std::vector<Caller> all = callers(random);
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.front() == '#') continue;
    std::string a;
    std::string b;
    int symbol = 0;
    ASSERT_TRUE(std::istringstream(line) >> a >> b >> symbol) << path << ": " << line;
    const Operands operands{Integer(a, 10), Integer(b, 10)};
    EXPECT_EQ(outcome_of(default_config(), operands).result, symbol) << path << ": " << line;
    for (const Caller& caller : all) ASSERT_TRUE(agrees_with_gmp(caller, operands, random)) << path;
    ++cases;
  }
}

TEST(KnownAnswer, PublishedCases) {
  const char* const folder = std::getenv("JACOBI_VECTORS");
  if (folder == nullptr || *folder == '\0') GTEST_SKIP() << "JACOBI_VECTORS is not set";
  Random random = test_random();
  size_t cases = 0;
  glob_t files{};
  glob((std::string(folder) + "/*.txt").c_str(), 0, nullptr, &files);
  for (size_t i = 0; i < files.gl_pathc; ++i) check_published(files.gl_pathv[i], random, cases);
  globfree(&files);
  EXPECT_GT(cases, 0U) << "no cases in " << folder << "/*.txt";
}

// A caller's own GCD, which takes any part of each quotient.
int symbol_by_state(Integer a, Integer b, Random& random) {
  jacobi_state state = jacobi_state_init(low_limb(a), low_limb(b));
  while (a != 0 && b != 0) {
    const bool reduce_a = a == b ? random.coin() : a > b;
    Integer& larger = reduce_a ? a : b;
    const Integer& smaller = reduce_a ? b : a;
    Integer m = larger / smaller;
    if (random.coin()) m -= random.limb() % (m + 1);
    larger -= m * smaller;
    state = jacobi_state_update(state, reduce_a ? JACOBI_REDUCE_A : JACOBI_REDUCE_B, low_limb(m));
  }
  return jacobi_state_finish(state, a + b == 1 ? 1 : 0);
}

TEST(PublicState, FollowsACallersGcd) {
  Random random = test_random();
  for (int a = 0; a < 100; ++a) {
    for (int b = 0; b < 100; ++b) {
      ASSERT_EQ(symbol_by_state(a, b, random), b % 2 == 1 ? kronecker(a, b) : 0) << describe({a, b});
    }
  }
  for (size_t i = 0; i < scaled(1000); ++i) {
    const auto [a, b] = any_operands(random, random.between(1, 3));
    ASSERT_EQ(symbol_by_state(a, b, random), b % 2 == 1 ? kronecker(a, b) : 0) << describe({a, b});
  }
}

// Into an integer with no limbs yet, into each operand, and with one integer in all three places.
bool gcd_adaptor_agrees(const Operands& operands) {
  const auto& [a, b] = operands;
  Integer fresh;
  Integer first = a;
  Integer second = b;
  Integer all = a;
  jacobi_mpz_gcd(fresh.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  jacobi_mpz_gcd(first.get_mpz_t(), first.get_mpz_t(), b.get_mpz_t());
  jacobi_mpz_gcd(second.get_mpz_t(), a.get_mpz_t(), second.get_mpz_t());
  jacobi_mpz_gcd(all.get_mpz_t(), all.get_mpz_t(), all.get_mpz_t());
  return fresh == gcd(a, b) && first == fresh && second == fresh && all == abs(a);
}

testing::AssertionResult adaptors_agree(const Operands& operands) {
  const mpz_srcptr a = operands.a.get_mpz_t();
  const mpz_srcptr b = operands.b.get_mpz_t();
  const int expected = mpz_kronecker(a, b);
  const char* wrong = nullptr;
  if (jacobi_mpz(a, b) != expected) wrong = "jacobi_mpz";
  if (operands.b.fits_slong_p() && jacobi_mpz_si(a, mpz_get_si(b)) != expected) wrong = "jacobi_mpz_si";
  if (operands.b.fits_ulong_p() && jacobi_mpz_ui(a, mpz_get_ui(b)) != expected) wrong = "jacobi_mpz_ui";
  if (operands.a.fits_slong_p() && jacobi_si_mpz(mpz_get_si(a), b) != expected) wrong = "jacobi_si_mpz";
  if (operands.a.fits_ulong_p() && jacobi_ui_mpz(mpz_get_ui(a), b) != expected) wrong = "jacobi_ui_mpz";
  if (!gcd_adaptor_agrees(operands)) wrong = "jacobi_mpz_gcd";
  return wrong == nullptr ? testing::AssertionSuccess()
                          : testing::AssertionFailure() << wrong << describe(operands);
}

TEST(GmpAdaptors, AgreeOnSmallAndEdgeValues) {
  std::vector<Integer> values = edge_values();
  for (int small = -40; small <= 40; ++small) {
    for (const size_t shift : {0, 62, 63, 64}) values.emplace_back(small * power_of_two(shift));
  }
  for (const Integer& a : values) {
    for (const Integer& b : values) ASSERT_TRUE(adaptors_agree({a, b}));
  }
}

TEST(GmpAdaptors, AgreeOnEveryFamily) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(2000); ++i) {
    const Operands operands = any_operands(random, random.log_between(1, 100));
    ASSERT_TRUE(adaptors_agree(shuffled(random, operands)));
    ASSERT_TRUE(
        adaptors_agree(shuffled(random, {operands.a, random_bits(random, random.between(1, kLimbBits))})));
  }
}

// Stands between GMP and its allocator while it lives.
struct GmpHeapWatch {
  static inline void* (*allocate)(size_t) = nullptr;
  static inline void (*release)(void*, size_t) = nullptr;
  static inline std::vector<size_t> taken;
  static inline size_t given_back = 0;
  static inline bool refuse_first = false;

  explicit GmpHeapWatch(bool refuse) {
    taken.clear();
    given_back = 0;
    refuse_first = refuse;
    mp_get_memory_functions(&allocate, nullptr, &release);
    mp_set_memory_functions(watched_allocate, nullptr, watched_release);
  }
  ~GmpHeapWatch() { mp_set_memory_functions(allocate, nullptr, release); }

  static void* watched_allocate(size_t bytes) {
    taken.push_back(bytes);
    return refuse_first && taken.size() == 1 ? nullptr : allocate(bytes);
  }
  static void watched_release(void* memory, size_t bytes) {
    given_back += bytes;
    release(memory, bytes);
  }
};

TEST(GmpAdaptors, TakeScratchFromGmp) {
  Random random = test_random();
  const auto [a, b] = coprime_operands(random, 3000);
  const int expected = kronecker(a, b);
  const GmpHeapWatch watch(false);
  EXPECT_EQ(jacobi_mpz(a.get_mpz_t(), b.get_mpz_t()), expected);
  EXPECT_EQ(GmpHeapWatch::taken, std::vector{GmpHeapWatch::given_back});
}

TEST(GmpAdaptors, HandARefusedCallToGmp) {
  Random random = test_random();
  const auto [a, b] = coprime_operands(random, 3000);
  const int expected = kronecker(a, b);
  const GmpHeapWatch watch(true);
  EXPECT_EQ(jacobi_mpz(a.get_mpz_t(), b.get_mpz_t()), expected);
  EXPECT_GT(GmpHeapWatch::taken.size(), 1U);
}

TEST(GmpAdaptors, HandARefusedGcdToGmp) {
  Random random = test_random();
  const Operands operands = coprime_operands(random, 1000);
  Integer a = 35 * operands.a;
  const Integer b = 35 * operands.b;
  const GmpHeapWatch watch(true);
  jacobi_mpz_gcd(a.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  EXPECT_TRUE(a == 35);
  EXPECT_FALSE(GmpHeapWatch::taken.empty());
}

}  // namespace
}  // namespace jacobi::test
