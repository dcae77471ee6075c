// The floating-point FFT: its roots, and the inputs that come nearest to its error bound. In a checked build,
// every product here also asserts that each digit is that near to an integer.
#include <cmath>
#include <functional>

#include "arith/fft/roots.hpp"
#include "arith/spectrum.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

constexpr unsigned kPrecision = 192;

struct Root {
  mpf_class re;
  mpf_class im;

  Root times(const Root& w) const { return {re * w.re - im * w.im, re * w.im + im * w.re}; }

  // The one whose angle is half of this one's, taken between 0 and a whole turn.
  Root square_root() const {
    const mpf_class cosine = sqrt((1 + re) / 2);
    return {im < 0 ? mpf_class(-cosine) : cosine, sqrt((1 - re) / 2)};
  }
};

template <size_t kBlocks>
void check_twiddles(const FftTwiddles<kBlocks>& table, size_t column, const Root& w) {
  Root power = w;
  for (size_t p = 0; p < 3; ++p, power = power.times(w)) {
    const mpf_class re = power.re - table.parts[2 * p][column];
    const mpf_class im = power.im - table.parts[2 * p + 1][column];
    ASSERT_LE(std::hypot(re.get_d(), im.get_d()), fft_bound::kRoot * 0x1p-53) << "power " << p + 1;
  }
}

// By square roots, which is not how the tables are made.
TEST(Fft, RootsAreAsAccurateAsTheBoundAssumes) {
  mpf_set_default_prec(kPrecision);
  std::vector<Root> moduli{{}, {0, 1}};
  for (size_t block = 1; block < 8 * kMostFftLeaves; ++block) {
    SCOPED_TRACE(block);
    const Root root = moduli[block].square_root();
    moduli.push_back(root);
    moduli.push_back({-root.re, -root.im});
    const Root w = root.square_root();
    if (block < kFftBlockTwiddles.size()) check_twiddles(kFftBlockTwiddles[block], 0, w);
    if (block < 2 * kMostFftLeaves) check_twiddles(kFftLeafTwiddles[block / 4].whole, block % 4, w);
    if (block >= 4) check_twiddles(kFftLeafTwiddles[block / 16].quarters[block % 4], block / 4 % 4, w);
    if (HasFatalFailure()) return;
  }
  const mpf_class half_root = sqrt(mpf_class(0.5));
  EXPECT_LE(std::abs(mpf_class(kRootOfHalf / half_root - 1).get_d()), fft_bound::kHalfRoot * 0x1p-53);
}

// Each digit is the highest or the lowest that its place allows, as is_high(place) says.
Integer extreme_digits(size_t size, const std::function<bool(size_t)>& is_high) {
  std::vector<Limb> limbs(size);
  for (size_t i = 0; i < size; ++i) {
    SignedWide limb = 0;
    for (size_t k = 0; k < 3; ++k)
      limb += (is_high(4 * i + k) ? 0x7fff : -0x8000) * (SignedWide{1} << 16 * k);
    // The top digit is 0 or 2^16 where the digits below allow it, and otherwise next to that.
    const Limb top = (is_high(4 * i + 3) ? 0xffff : 0) + (limb < 0 ? 1 : 0);
    limbs[i] = static_cast<Limb>(limb) + (top << 48);
  }
  return integer_of(span_of(limbs));
}

// u x + u x, wrapped around at the length, with the longest factors that it allows.
testing::AssertionResult wraps_exactly(const Backend* backend, size_t length, const Integer& u,
                                       const Integer& x) {
  Workspace workspace(smallest_config(backend, kLongestFft), length);
  const Guarded space(3 * Spectrum::scratch_size(length));
  Scratch scratch(space.limbs());
  Operand factor{view_of(u), Spectrum(length, scratch)};
  std::vector<Limb> sums[2] = {std::vector<Limb>(length + 1), std::vector<Limb>(length + 1)};
  const Evaluation evaluation{
      {{0, 0}, {0, 0}, Operation::add},
      {{view_of(x), Spectrum(length, scratch)}, {view_of(x), Spectrum(length, scratch)}},
      {span_of(sums[0]), span_of(sums[1])},
      0,
      length,
      Sums::replace};
  run_products({&factor, 1}, {&evaluation, 1}, Keep::nothing, workspace.context);
  const Integer radix = power_of_two(length * kLimbBits);
  const auto carry = static_cast<long>(sums[0][length]);
  const Integer found = integer_of(span_of(sums[0]).first(length)) + carry * radix;
  if ((found - 2 * u * x) % (radix + 1) == 0 && sums[0] == sums[1]) return testing::AssertionSuccess();
  return testing::AssertionFailure() << backend->name << " length=" << length;
}

TEST(Fft, IsExactOnExtremeDigitsAtEachLength) {
  if (!FloatState::kControllable) GTEST_SKIP() << "this CPU has no FFT";
  Random random = test_random();
  for (size_t length = kShortestFft; length <= kLongestFft; length *= 2) {
    std::vector<std::function<bool(size_t)>> patterns{
        [](size_t) { return true; }, [](size_t) { return false; }, [](size_t j) { return j % 4 == 3; },
        [](size_t j) { return j % 2 == 1; }, [](size_t j) { return j / 4 % 2 == 1; }};
    // These follow one root of x^(4 length) + 1, so that a single point of the transform holds most of the
    // norm.
    for (const size_t k : {size_t{0}, length, random.below(2 * length), random.below(2 * length)}) {
      const double angle = M_PI * static_cast<double>(2 * k + 1) / static_cast<double>(4 * length);
      patterns.emplace_back([=](size_t j) { return std::cos(angle * static_cast<double>(j)) > 0; });
    }
    for (size_t i = 0; i < patterns.size(); ++i) {
      const Integer u = extreme_digits(std::min(length, most_terms(length)), patterns[i]);
      const Integer x = extreme_digits(length, patterns[i]);
      for (const Backend* const backend : runnable_backends())
        ASSERT_TRUE(wraps_exactly(backend, length, u, x)) << "pattern " << i;
    }
  }
}

}  // namespace
}  // namespace jacobi::test
