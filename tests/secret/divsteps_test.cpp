// The step count, the sign rule and the scalar run, against divsteps on whole integers.
#include <array>

#include "secret/signs.hpp"
#include "tests/harness.hpp"
#include "tests/support/binary_pairs.hpp"

namespace jacobi::test {
namespace {

using secret::StepMatrix;

// The definition, in secret/divsteps.hpp, with the matrix so far and the three rules of the sign.
template <class Number>
struct Walk {
  Number f;
  Number g;
  std::int64_t floor_delta = 0;
  Number u = 1, v = 0, q = 0, r = 1;
  bool low_flips = false;  // rules 1 and 2
  bool f_descents = false;

  static int mod_8(const Number& x) {
    int residue = 0;
    while ((x - residue) % 8 != 0) ++residue;
    return residue;
  }

  void step() {
    const Number before = f;
    if (g % 2 != 0 && floor_delta >= 0) {
      *this = {g, -f, -1 - floor_delta, q, r, -u, -v, low_flips, f_descents};
    }
    if (g % 2 != 0) g += f, q += u, r += v;
    g /= 2, u *= 2, v *= 2, ++floor_delta;
    low_flips ^= (mod_8(f) == 3 || mod_8(f) == 5) != (mod_8(before) % 4 == 1 && mod_8(f) % 4 == 3);
    f_descents ^= before > 0 && f < 0;
  }
};

TEST(Divsteps, TheSlowestPairsComeWithinTwoStepsOfTheCount) {
  for (const SlowPair& slow : slowest_pairs()) {
    ASSERT_LE(std::max(size_of(slow.operands.a), size_of(slow.operands.b)), slow.n);
    size_t steps = 0;
    for (Walk<Integer> walk{slow.operands.b, slow.operands.a}; walk.g != 0; walk.step()) ++steps;
    EXPECT_EQ(steps, slow.steps);
    EXPECT_LE(divsteps_for(slow.n * kLimbBits) - steps, 2);
  }
}

TEST(Divsteps, TheCountServesEverySmallPair) {
  constexpr size_t kBits = 8;
  for (std::int64_t f = 1; f <= 1 << kBits; f += 2) {
    for (std::int64_t g = 0; g <= 1 << kBits; ++g) {
      size_t steps = 0;
      for (Walk<std::int64_t> walk{f, g}; walk.g != 0; walk.step()) ++steps;
      ASSERT_LE(steps, divsteps_for(bit_length(std::max(f, g)))) << f << ", " << g;
    }
  }
}

// Checks the symbol after each step, and that v's descents give f's: counted at every step, as a run does,
// and at every second one, as the lanes do.
testing::AssertionResult sign_rule_holds(Walk<std::int64_t> walk, size_t& zero_entries) {
  const Walk<std::int64_t> start = walk;
  const auto symbol_of = [](const Walk<std::int64_t>& x) {
    return kronecker(Integer(x.g), abs(Integer(x.f)));
  };
  const int expected = symbol_of(start);
  std::array<bool, 2> descents{};
  std::array<std::int64_t, 2> last_v{};
  for (size_t steps = 1; steps <= 14; ++steps) {
    walk.step();
    zero_entries += walk.v == 0 ? 1 : 0;
    if (walk.v == 0 && walk.u <= 0) return testing::AssertionFailure() << "v is zero, and u is not positive";
    for (size_t way = 0; way < 2 - steps % 2; ++way) {
      descents[way] ^= last_v[way] >= 0 && walk.v < 0;
      last_v[way] = walk.v;
      if ((descents[way] != (descent_correction(start.f, walk.f, walk.v) < 0)) != walk.f_descents)
        return testing::AssertionFailure() << "descents, after " << steps << " steps";
    }
    if (symbol_of(walk) != (walk.low_flips != walk.f_descents ? -expected : expected))
      return testing::AssertionFailure() << "the symbol, after " << steps << " steps";
  }
  return testing::AssertionSuccess();
}

TEST(Divsteps, TheSignRuleHoldsForEverySmallPairOfEitherSign) {
  size_t zero_entries = 0;
  for (std::int64_t floor_delta = -3; floor_delta <= 3; ++floor_delta) {
    for (std::int64_t f = -47; f < 48; f += 2) {
      for (std::int64_t g = -64; g <= 64; ++g)
        ASSERT_TRUE(sign_rule_holds({f, g, floor_delta}, zero_entries))
            << f << ", " << g << ", " << floor_delta;
    }
  }
  EXPECT_GT(zero_entries, 0) << "no matrix had v = 0";
}

TEST(Divsteps, ARunIsTwentySteps) {
  Random random = test_random();
  const auto number = [&] {
    const auto bits = static_cast<std::int64_t>(random.limb()) >> random.between(2, 63);
    return random.coin() ? bits : bits << random.between(0, 40) >> 2;
  };
  for (size_t i = 0; i < scaled(50000); ++i) {
    const Walk<std::int64_t> start{number() | 1, number(), static_cast<std::int64_t>(random.below(49)) - 24};
    Walk<std::int64_t> walk = start;
    for (size_t step = 0; step < secret::kRunSteps; ++step) walk.step();
    std::int64_t zeta = ~start.floor_delta;
    secret::Signs signs;
    const StepMatrix m = secret::run(start.f, start.g, zeta, signs);
    ASSERT_TRUE(m.u == walk.u && m.v == walk.v && m.q == walk.q && m.r == walk.r)
        << start.f << ", " << start.g;
    ASSERT_EQ(~zeta, walk.floor_delta);
    signs.correct(start.f, walk.f, m.v);
    ASSERT_EQ(signs.finish() != 0, walk.low_flips != walk.f_descents);
  }
}

TEST(Divsteps, TheStepByMasksIsTheStep) {
  for (std::int64_t floor_delta = -2; floor_delta <= 2; ++floor_delta) {
    for (std::int64_t f = -9; f <= 9; f += 2) {
      for (std::int64_t g = -9; g <= 9; ++g) {
        Walk<std::int64_t> walk{f, g, floor_delta};
        secret::StepWords words{f >> 1, g, ~floor_delta};
        walk.step();
        secret::divstep_by_masks(words);
        ASSERT_TRUE(words.half_f == walk.f >> 1 && words.g == walk.g && ~words.zeta == walk.floor_delta);
      }
    }
  }
}

}  // namespace
}  // namespace jacobi::test
