// Decimal and hexadecimal text, read and printed in this process.
#include "cli/numbers/decimal.hpp"
#include "cli/numbers/factorial.hpp"
#include "cli/numbers/literal.hpp"
#include "tests/cli/outcome.hpp"

namespace jacobi::test {
namespace {

void expect_decimal(const std::string& digits) {
  EXPECT_TRUE(cli::from_decimal(digits) == limbs_of(Integer(digits, 10)))
      << digits.size() << " digits: " << cli::excerpt(digits);
}

// Random digits; all nines, for the longest carries; and zeros but for two digits, for empty parts.
void expect_decimals_of_size(Random& random, size_t size) {
  std::string digits(size, '0');
  digits[0] = '1';
  digits[random.below(size)] = '7';
  expect_decimal(digits);
  for (char& digit : digits) digit = static_cast<char>('0' + random.below(10));
  expect_decimal(digits);
  expect_decimal(std::string(size, '9'));
}

TEST(Decimal, EveryShortSize) {
  Random random = test_random();
  for (size_t size = 1; size <= 1500; ++size) expect_decimals_of_size(random, size);
  expect_decimal(std::string(2000, '0'));
}

TEST(Decimal, AroundEachSplit) {
  Random random = test_random();
  for (size_t split = 704; split < 400'000; split *= 2) {
    for (const size_t size :
         {split - 1, split, split + 1, split + split / 2 + 1, split + random.below(split)}) {
      expect_decimals_of_size(random, size);
    }
  }
}

TEST(Decimal, CountStopsAtEveryOtherByte) {
  for (int byte = 0; byte < 256; ++byte) {
    for (size_t at = 0; at < 19; ++at) {
      std::string text = "0123456789876543210";
      text[at] = static_cast<char>(byte);
      ASSERT_EQ(cli::count_digits(text), byte >= '0' && byte <= '9' ? text.size() : at) << byte;
    }
  }
}

TEST(LongJobs, ProgressRisesToNearlyOne) {
  const auto expect_rise = [](const char* name, const auto& job) {
    std::vector<double> fractions;
    job([&](double fraction) { fractions.push_back(fraction); });
    ASSERT_FALSE(fractions.empty()) << name;
    EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end())) << name;
    EXPECT_GT(fractions.back(), 0.9) << name;
    EXPECT_LE(fractions.back(), 1) << name;
  };
  using cli::Progress;
  expect_rise("reading", [](const Progress& p) { cli::from_decimal(std::string(90'000, '7'), p); });
  expect_rise("writing", [](const Progress& p) { cli::to_decimal(cli::Natural(2000, 7), p); });
  expect_rise("power", [](const Progress& p) { cli::power({3}, 100'000, p); });
  expect_rise("factorial", [](const Progress& p) { cli::factorial(10'000, p); });
}

TEST(Printing, AgreesWithGmp) {
  Random random = test_random();
  const auto expect_printed = [](const Integer& x) {
    EXPECT_TRUE(cli::to_decimal(limbs_of(x)) == x.get_str()) << cli::excerpt(x.get_str());
    EXPECT_TRUE(cli::to_hex(limbs_of(x)) == "0x" + x.get_str(16)) << cli::excerpt(x.get_str());
  };
  for (size_t digits = 0; digits < 40'000; digits += 1 + digits / 320 * digits) {
    expect_printed(power_of(10, digits) - 1);
    expect_printed(power_of(10, digits));
    expect_printed(random_runs(random, 1 + 4 * digits));
  }
}

}  // namespace
}  // namespace jacobi::test
