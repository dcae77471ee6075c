// Literals and expressions, read and printed in this process.
#include "cli/decimal.hpp"
#include "cli/factorial.hpp"
#include "cli/printing.hpp"
#include "tests/cli/outcome.hpp"

namespace jacobi::test {
namespace {

Integer parsed(std::string_view text) { return value_of(cli::parse_expression(text)); }

Integer power_of(const Integer& base, size_t exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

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

TEST(Decimal, ProgressRisesToNearlyOne) {
  std::vector<double> fractions;
  cli::from_decimal(std::string(90'000, '7'), [&](double fraction) { fractions.push_back(fraction); });
  ASSERT_FALSE(fractions.empty());
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_GT(fractions.back(), 0.9);
  EXPECT_LE(fractions.back(), 1);
}

TEST(Expression, Forms) {
  for (const Case& c : std::initializer_list<Case>{{"0", "0"},
                                                   {"-0", "0"},
                                                   {"+010", "10"},
                                                   {"0xfF", "255"},
                                                   {"-0X00Ab", "-171"},
                                                   {"0x1E+18", "48"},
                                                   {"2^10", "1024"},
                                                   {"2255-19", "2236"},
                                                   {"2^5*3+1", "97"},
                                                   {"2^(2^5)+1", "4294967297"},
                                                   {"2^3^2", "512"},
                                                   {"10-3-2", "5"},
                                                   {"100/10/5", "2"},
                                                   {"(-2)^3", "-8"},
                                                   {"2*-3", "-6"},
                                                   {"-3!", "-6"},
                                                   {"2^3!", "64"},
                                                   {"(3!)!", "720"},
                                                   {"( 1 + 2 ) * 3", "9"},
                                                   {"0^-0", "1"},
                                                   {"(2024-01-15)", "2008"},
                                                   {"27!+1", "10888869450418352160768000001"},
                                                   {"31#+1", "200560490131"},
                                                   {"1_000_003", "1000003"},
                                                   {"0b1011", "11"},
                                                   {"\u22123", "-3"},
                                                   {"(-1)^(2^70000+1)", "-1"},
                                                   {"(-1)^(2^64)", "1"},
                                                   {"2^(3^1000-3^1000+5)", "32"},
                                                   {"3*5", "15"},
                                                   {"5-7", "-2"},
                                                   {"-2^4+1", "-15"},
                                                   {"3 * 2^4 - 1", "47"},
                                                   {"0^0", "1"},
                                                   {"0^5+2", "2"},
                                                   {"0*7^9", "0"},
                                                   {"2^3-8", "0"},
                                                   {"1^99999999999999999999999", "1"},
                                                   {"0^0x10000000000000000", "0"},
                                                   {"2^64-1", "18446744073709551615"},
                                                   {"0xffffffffffffffff+1", "18446744073709551616"}}) {
    EXPECT_EQ(parsed(c.input).get_str(), c.expected) << c.input;
  }
}

TEST(Expression, AgreesWithGmp) {
  Random random = test_random();
  const auto part = [&] { return random_runs(random, random.log_between(1, 400)); };
  const auto text_of = [&](const Integer& x) { return random.coin() ? hex(x) : x.get_str(); };
  for (size_t round = 0; round < scaled(500); ++round) {
    const Integer k = random.coin() ? part() : Integer(-part());
    const Integer b = part() << random.log_between(0, 200);
    const size_t n = random.log_between(0, 600);
    const Integer c = part();
    const bool minus = random.coin();
    const std::string text =
        text_of(k) + '*' + text_of(b) + '^' + std::to_string(n) + "+-"[minus] + text_of(c);
    ASSERT_TRUE(parsed(text) == k * power_of(b, n) + (minus ? -1 : 1) * c) << text;
  }
  EXPECT_TRUE(parsed("3^1000001") == power_of(3, 1'000'001));
}

TEST(Expression, FaultsNameTheirCause) {
  for (const Case& c : std::initializer_list<Case>{{"", "*digits are missing"},
                                                   {"-", "*digits are missing"},
                                                   {"0x", "*digits are missing"},
                                                   {"2^", "*digits are missing"},
                                                   {"--3", "*unexpected '-3'"},
                                                   {"2^-1", "*exponent is negative"},
                                                   {"12z", "*unexpected 'z'"},
                                                   {"0xfg", "*unexpected 'g'"},
                                                   {"7/2", "*remainder"},
                                                   {"2^70000/3", "'2^70000/3' *remainder"},
                                                   {"3^9000000000/0", "*divides by zero"},
                                                   {"1/(2^70000-2^70000)", "*divides by zero"},
                                                   {"(-3)!", "*negative"},
                                                   {"7!!", "*(n!)!"},
                                                   {"(1+2", "*')' is missing"},
                                                   {"1+2)", "*unexpected ')'"},
                                                   {"1__0", "*unexpected '__0'"},
                                                   {"0b102", "*is not an integer"},
                                                   {"1/15/24", "*date"},
                                                   {"FFFFFFFB", "*write 0x before it, or use --hex"},
                                                   {"ff+1", "*write 0x"},
                                                   {"M127", "*write the formula"},
                                                   {"F12", "*write the formula"},
                                                   {"1e9+7", "*write 10^9+7"},
                                                   {"2^3e2", "*write 2^(3*10^2)"},
                                                   {"9^9^9^9", "*too large"},
                                                   {"1000000000!", "*too large"},
                                                   {"99999999999#", "*too large"},
                                                   {"(2^64)!", "*too large"},
                                                   {"2^2^70000", "*too large"},
                                                   {"0*9^9^9^9", "*too large"},
                                                   {"2^9000000000*2^9000000000", "*too large"},
                                                   {"2024-01-15", "*date"},
                                                   {"5 -3", "*unexpected ' -3'"},
                                                   {"7\x1b", "*'\\x1b'"},
                                                   {"1.23457E+18", "*rounded"},
                                                   {"1,23457E+18", "*rounded"},
                                                   {"1e6", "*rounded"},
                                                   {"1001.0", "*decimal point"},
                                                   {"1,001", "*thousands"},
                                                   {"1 001", "*thousands"},
                                                   {"1'001", "*thousands"},
                                                   {"1\u202f001", "*thousands"},
                                                   {"2^17179869184", "*too large"},
                                                   {"4*2^17179869183", "*too large"},
                                                   {"3^10839291000", "*too large"},
                                                   {"2^18446744073709551617", "*too large"}}) {
    EXPECT_TRUE(matches(value_or_message([&] { return cli::parse_expression(c.input); }), c.expected));
  }
  EXPECT_NO_THROW(cli::parse_expression("2^17179869183+1"));
  EXPECT_NO_THROW(cli::parse_expression("3^10839290000"));
}

TEST(Expression, FamousModuli) {
  EXPECT_EQ(hex(parsed("2^256-2^32-977")), hex(power_of_two(256) - power_of_two(32) - 977));
  EXPECT_EQ(hex(parsed("2^224 - 2^96 + 1")), hex(power_of_two(224) - power_of_two(96) + 1));
  EXPECT_EQ(hex(parsed("2**127-1")), hex(power_of_two(127) - 1));
  EXPECT_EQ(hex(parsed("(2^127+1)/3")), hex((power_of_two(127) + 1) / 3));
}

TEST(Expression, EveryRadixAgreesWithGmp) {
  Random random = test_random();
  for (size_t bits = 1; bits < 400; ++bits) {
    const Integer x = random_bits(random, bits);
    for (const std::string& text : {"0b" + x.get_str(2), "0o" + x.get_str(8), "0x" + x.get_str(16)})
      ASSERT_EQ(hex(parsed(text)), hex(x)) << text;
  }
}

TEST(Expression, LongDivisionIsExactOrRefused) {
  Random random = test_random();
  for (size_t round = 0; round < scaled(20); ++round) {
    const Integer quotient = random_runs(random, random.log_between(1, 300'000));
    const Integer divisor = random_runs(random, random.log_between(2, 300'000));
    ASSERT_TRUE(parsed(hex(quotient * divisor) + '/' + hex(-divisor)) == -quotient);
    ASSERT_THROW(parsed(hex(quotient * divisor + 1) + '/' + hex(divisor)), cli::InputError);
  }
}

TEST(Expression, FactorialsAndPrimorialsAgreeWithGmpAndTheirBounds) {
  for (unsigned long n = 0; n < 100'000; n += 1 + n / 300 * n) {
    Integer factorial;
    Integer primorial;
    mpz_fac_ui(factorial.get_mpz_t(), n);
    mpz_primorial_ui(primorial.get_mpz_t(), n);
    ASSERT_TRUE(parsed(std::to_string(n) + '!') == factorial) << n;
    ASSERT_TRUE(parsed(std::to_string(n) + '#') == primorial) << n;
    ASSERT_GE(cli::factorial_bits(static_cast<double>(n)), cli::log2_of(limbs_of(factorial))) << n;
    ASSERT_GE(cli::primorial_bits(static_cast<double>(n)), cli::log2_of(limbs_of(primorial))) << n;
  }
}

TEST(Expression, NestingEndsAtAThousandAndChainsDoNot) {
  const auto repeated = [](std::string_view text, size_t count) {
    std::string result;
    while (count-- > 0) result += text;
    return result;
  };
  const auto nested = [&](size_t depth) { return repeated("1+(", depth) + '1' + repeated(")", depth); };
  EXPECT_EQ(hex(parsed(nested(1000))), hex(1001));
  EXPECT_TRUE(
      matches(value_or_message([&] { return cli::parse_expression(nested(1001)); }), "*more than 1000 deep"));
  EXPECT_EQ(hex(parsed(repeated("1+", 50'000) + '1')), hex(50'001));
  EXPECT_EQ(hex(parsed('7' + repeated("^1", 50'000))), hex(7));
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
