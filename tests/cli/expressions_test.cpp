// Expressions and number files, read in this process.
#include "cli/numbers/factorial.hpp"
#include "tests/cli/outcome.hpp"

namespace jacobi::test {
namespace {

using namespace std::string_view_literals;

Integer parsed(std::string_view text) { return value_of(cli::parse_expression(text)); }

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
                                                   {"(1<<5)-19", "13"},
                                                   {"1<<5-2", "8"},
                                                   {"1 << 2 << 3", "32"},
                                                   {"2^64%7", "2"},
                                                   {"-7%3", "2"},
                                                   {"7%-3", "-2"},
                                                   {"2*7%4*5", "10"},
                                                   {"-7//2", "-4"},
                                                   {"100//7//2", "7"},
                                                   {"-5>>1", "-3"},
                                                   {"-12>>2", "-3"},
                                                   {"-2^64>>64", "-1"},
                                                   {"-5>>2^64", "-1"},
                                                   {"5>>2^70000", "0"},
                                                   {"0<<9", "0"},
                                                   {"2^(2^70000%7)", "4"},
                                                   {"720/2/3/4*5*7/25*-1", "-42"},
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
                                                   {"0x", "*unexpected '0x'"},
                                                   {"2^", "*digits are missing"},
                                                   {"--3", "*unexpected '-3'"},
                                                   {"2^-1", "*exponent is negative"},
                                                   {"12z", "*unexpected 'z'"},
                                                   {"0xfg", "*unexpected 'g'"},
                                                   {"7/2", "*remainder"},
                                                   {"1/2*2", "*remainder"},
                                                   {"12/2/2/2", "*remainder"},
                                                   {"7%0", "*divides by zero"},
                                                   {"7//0", "*divides by zero"},
                                                   {"1<<-1", "*shift is negative"},
                                                   {"1>>-1", "*shift is negative"},
                                                   {"1<<2^34", "*too large"},
                                                   {"1<< 2", "*unexpected '<< 2'"},
                                                   {"1<2", "*unexpected '<2'"},
                                                   {"3×5", "'3×5' *unexpected '×5'"},
                                                   {"3 ÷ 5", "*unexpected ' ÷ 5'"},
                                                   {"5²", "'5²' *unexpected '²'"},
                                                   {"\u20133", "*unexpected '\u20133'"},
                                                   {"7\u200e\u009b", "*'\\xe2\\x80\\x8e\\xc2\\x9b'"},
                                                   {"7\xd7\xe2\x82", "*'\\xd7\\xe2\\x82'"},
                                                   {"(3|7)", "*unexpected '|7)'"},
                                                   {"2^70000/3", "'2^70000/3' *remainder"},
                                                   {"3^9000000000/0", "*divides by zero"},
                                                   {"1/(2^70000-2^70000)", "*divides by zero"},
                                                   {"(-3)!", "*negative"},
                                                   {"7!!", "*unexpected '!'"},
                                                   {"(1+2", "*')' is missing"},
                                                   {"1+2)", "*unexpected ')'"},
                                                   {"1__0", "*unexpected '__0'"},
                                                   {"0b102", "*is not an integer"},
                                                   {"1/15/24", "*date"},
                                                   {"FFFFFFFB", "*0x or --hex"},
                                                   {"ff+1", "*0x or --hex"},
                                                   {"M127", "*a formula such as"},
                                                   {"F12", "*a formula such as"},
                                                   {"1e9+7", "*unexpected 'e9+7'"},
                                                   {"2^3e2", "*unexpected 'e2'"},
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
                                                   {"1.23457E+18", "*every digit"},
                                                   {"1,23457E+18", "*every digit"},
                                                   {"1e6", "*every digit"},
                                                   {"1001.0", "*no point"},
                                                   {"1,001", "*separator"},
                                                   {"1 001", "*separator"},
                                                   {"1'001", "*separator"},
                                                   {"1\u202f001", "*separator"},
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

TEST(Expression, PythonsOperatorsAgreeWithGmp) {
  Random random = test_random();
  const auto signed_runs = [&]() -> Integer {
    return random_runs(random, random.log_between(1, 100'000)) * (random.coin() ? 1 : -1);
  };
  for (size_t round = 0; round < scaled(200); ++round) {
    const Integer x = signed_runs() << random.log_between(0, 200);
    const Integer y = signed_runs();
    const size_t shift = random.coin() ? 64 * random.below(4) : random.log_between(0, 100'000);
    Integer quotient;
    Integer remainder;
    mpz_fdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
    ASSERT_TRUE(parsed(hex(x) + "//" + hex(y)) == quotient);
    ASSERT_TRUE(parsed(hex(x) + '%' + hex(y)) == remainder);
    ASSERT_TRUE(parsed(hex(x) + "<<" + std::to_string(shift)) == x << shift);
    ASSERT_TRUE(parsed(hex(x) + ">>" + std::to_string(shift)) == x >> shift);
  }
}

// How many operations the most deeply nested term goes through. It bounds how often a digit is worked on.
size_t depth_of(std::string_view text) {
  std::vector<size_t> depths;
  cli::to_postfix(text, [&](const cli::Token& token) {
    if (cli::is_binary(token.operation)) {
      depths.end()[-2] = std::max(depths.end()[-2], depths.back()) + 1;
      depths.pop_back();
    } else if (token.operation == cli::Operation::literal) {
      depths.push_back(0);
    }
  });
  return depths.back();
}

TEST(Expression, RunsOfFactorsAndOfDivisorsAreBalanced) {
  Random random = test_random();
  Integer product = 1;
  std::string factors;
  std::string divisors;
  for (size_t count = 1; count <= 1000; ++count) {
    const Integer x = random_runs(random, random.log_between(1, 600)) * (random.coin() ? 1 : -1);
    product *= x;
    factors += '*' + hex(x);
    divisors += '/' + hex(x);
    if (count > 40 && count < 1000) continue;
    ASSERT_TRUE(parsed('7' + factors) == 7 * product) << count;
    ASSERT_TRUE(parsed(('7' + factors).append(divisors).append("*3")) == 21) << count;
  }
  EXPECT_EQ(depth_of('7' + factors), 10);
  EXPECT_EQ(depth_of('7' + divisors), 11);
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

// The value or the message.
std::string number_in_file(std::string_view bytes, bool hex = false) {
  cli::LineReader lines = lines_of(bytes, 3);
  return value_or_message([&] { return cli::read_number_file(lines, {hex, {}}); });
}

TEST(NumberFile, Forms) {
  for (const std::string_view file :
       {"-123456", "-123\\\r\n456\r\n", "\ufeff# note\n\n  -123 \\\n  456\n\n# end", "\"-123456\"\r",
        "-0x1e\\\n240", "-2^17+\n7616\n", "-2^17 +\n  7616", "-2^1\\\n7+7616", "p = -123456", "%1 = -123456",
        "n: -123456", "n:=-123456;", "Out[1]:\n  -123456"}) {
    EXPECT_EQ(number_in_file(file), "-123456") << file;
  }
  EXPECT_EQ(number_in_file(utf16(u"\ufeff\u221212\\\r\n3", false)), "-123");
}

TEST(NumberFile, FaultsNameTheirLine) {
  for (const Case& c : std::initializer_list<Case>{{"", "f:1: *no number"},
                                                   {"# note\n", "f:1: *no number"},
                                                   {"12\\\n3x\\\n56\n", "f:2: *unexpected"},
                                                   {"\n12+\nx4\n", "f:3: *unexpected"},
                                                   {"1001 9907\n", "f:1: *unexpected ' 9907'"},
                                                   {"12\\\n34\\\n", "f:2: *cut short"},
                                                   {"12\n\n34\n", "f:3: *second number"},
                                                   {"12\\\n34\n56\n", "f:3: *second number"},
                                                   {"12\n-5\n", "f:2: *second number"},
                                                   {"p = 7\nq = 11\n", "f:2: *second number"},
                                                   {"p =\n", "f:1: *no number"},
                                                   {"\n7/2", "f:2: *remainder"},
                                                   {"@f", "f:1: *another file"},
                                                   {"00:ff:\nfb", "f:1: *--hex"},
                                                   {"ff:12", "f:1: *--hex"},
                                                   {"\x7f\x01\x02\x93", "f:1: *not an integer"},
                                                   {"12\n3\0"sv, "f:2: *not text"}}) {
    EXPECT_TRUE(matches(number_in_file(c.input), c.expected));
  }
}

TEST(NumberFile, BareDigitsJoinOnlyAsWrappingLeavesThem) {
  const auto lines_of_sizes = [](std::initializer_list<size_t> sizes) {
    std::string text;
    for (const size_t size : sizes) text += std::string(size, '7') + '\n';
    return text;
  };
  EXPECT_EQ(number_in_file(lines_of_sizes({30, 29})), std::string(59, '7'));
  EXPECT_EQ(number_in_file(lines_of_sizes({200, 200, 1})), std::string(401, '7'));
  EXPECT_EQ(number_in_file("p = " + lines_of_sizes({66, 70, 5})), std::string(141, '7'));
  for (const std::string& file : {lines_of_sizes({29, 5}), lines_of_sizes({201, 5}), lines_of_sizes({64, 64}),
                                  lines_of_sizes({64, 63, 5}), lines_of_sizes({64, 64, 63, 5}),
                                  "p = " + lines_of_sizes({64, 64}), "2^" + lines_of_sizes({40, 5})}) {
    EXPECT_TRUE(matches(number_in_file(file), "f:2: *second number"));
  }
  for (const std::string_view file : {"1001\n9907\n", "2^127 - 1\n9907\n", "-2^17\n+7616\n"})
    EXPECT_TRUE(matches(number_in_file(file), "f:2: *--modulus N -f FILE"));
  const std::string key = std::string(512, 'c') + '\n';
  EXPECT_TRUE(matches(number_in_file(key + key, true), "f:2: *second number"));
}

TEST(NumberFile, HexadecimalDumps) {
  for (const std::string_view file :
       {"FFFFFFFF 00000001", "  FFFF FFFF\n  0000 0001\n", "Modulus=FFFFFFFF00000001",
        "prime:\n    00:ff:ff:ff:\n    ff:00:00:00:\n    01\n", "ff:ff:ff:ff:\n00:00:00:01",
        "0xffffffff_00000001"}) {
    EXPECT_EQ(number_in_file(file, true), "18446744069414584321") << file;
  }
  EXPECT_TRUE(matches(number_in_file("ff:ff:\nff:fg\n", true), "f:2: *hexadecimal digits"));
  EXPECT_TRUE(matches(number_in_file("3 7", true), "f:1: *whole bytes"));
}

}  // namespace
}  // namespace jacobi::test
