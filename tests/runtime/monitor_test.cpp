// The fractions that a monitor reports.
#include "runtime/monitor.hpp"

#include <gtest/gtest.h>

namespace jacobi::test {
namespace {

double fraction_after(size_t done_bits, size_t total_bits, Monitor::Growth growth) {
  double reported = -1;
  const auto record = [](double fraction, void* place) {
    *static_cast<double*>(place) = fraction;
    return 0;
  };
  Monitor monitor(record, &reported, total_bits, growth);
  monitor.advance(done_bits);
  monitor.spend(size_t{1} << 40);
  return reported;
}

TEST(Monitor, ReportsTheShareOfTimeThatHasPassed) {
  for (const size_t total : {size_t{1}, size_t{7}, size_t{1000}, size_t{3} << 35}) {
    for (size_t done = 0; done <= total; done += 1 + done / 3) {
      const double left = 1 - static_cast<double>(done) / static_cast<double>(total);
      EXPECT_NEAR(fraction_after(done, total, Monitor::Growth::nearly_linear), 1 - left, 0x1p-29);
      EXPECT_NEAR(fraction_after(done, total, Monitor::Growth::quadratic), 1 - left * left, 0x1p-29);
    }
  }
}

TEST(Monitor, ReportsExactlyZeroAtTheStartAndOneFromTheEndOn) {
  for (const auto growth : {Monitor::Growth::nearly_linear, Monitor::Growth::quadratic}) {
    EXPECT_EQ(fraction_after(0, 999, growth), 0);
    EXPECT_EQ(fraction_after(999, 999, growth), 1);
    EXPECT_EQ(fraction_after(5000, 999, growth), 1);
  }
}

}  // namespace
}  // namespace jacobi::test
