// A call neither depends on the caller's floating-point mode, nor changes it or its flags.
#include <array>
#include <cfenv>

#include "tests/support/threads.hpp"

namespace jacobi::test {
namespace {

// fegetround() may read the x87 mode only, so a sum shows the mode of the vector unit as well.
std::array<double, 3> rounded_sums() {
  const volatile double one = 1;
  const volatile double three_quarters_of_an_ulp = 0x1.8p-53;
  const volatile double up = one + three_quarters_of_an_ulp;
  const volatile double down = -one - three_quarters_of_an_ulp;
  return {up, down, static_cast<double>(std::fegetround())};
}

TEST(RoundingMode, IsKeptAndHarmlessOnEveryThread) {
  Random random = test_random();
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    ASSERT_EQ(std::fesetround(mode), 0);
    const auto before = rounded_sums();
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const Backend* const backend : runnable_backends()) {
      for (const unsigned threads : {1, 2}) {
        EXPECT_EQ(check_threads(parallel_config(backend), coprime_operands(random, 1400), threads),
                  threads - 1);
      }
      for (const size_t n : {1, 2, 4, 20, 200, 1200})
        check_threads({backend, backend->thresholds()}, coprime_operands(random, n), 1);
    }
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0) << "mode " << mode;
    EXPECT_EQ(rounded_sums(), before) << "mode " << mode;
  }
}

// Calls that report their progress, to a callback that does no arithmetic on the fraction.
void check_reporting_calls() {
  Random random = test_random();
  size_t reports = 0;
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.context = &reports;
  options.progress = [](double /*fraction*/, void* count) {
    ++*static_cast<size_t*>(count);
    return 0;
  };
  options.threads = 2;
  const Operands operands = coprime_operands(random, 4000);
  for (const Backend* const backend : runnable_backends()) {
    for (const jacobi_method method : {JACOBI_METHOD_AUTO, JACOBI_METHOD_LEHMER}) {
      options.method = method;
      reports = 0;
      EXPECT_TRUE(is_right(outcome_of(parallel_config(backend), operands, &options), operands));
      EXPECT_GT(reports, 0U);
    }
  }
}

TEST(FloatingPointFlags, ProgressRaisesNone) {
  std::feclearexcept(FE_ALL_EXCEPT);
  check_reporting_calls();
  EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
}

#ifdef __GLIBC__
// Workers inherit the traps. One that fires ends the suite with SIGFPE.
TEST(FloatingPointTraps, NoneFiresAndAllStayEnabled) {
  std::feclearexcept(FE_ALL_EXCEPT);
  if (feenableexcept(FE_ALL_EXCEPT) == -1) GTEST_SKIP() << "this CPU has no floating-point traps";
  check_reporting_calls();
  EXPECT_EQ(fedisableexcept(FE_ALL_EXCEPT), FE_ALL_EXCEPT);
}
#endif

}  // namespace
}  // namespace jacobi::test
