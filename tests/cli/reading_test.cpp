// Numbers, number files and files of pairs, read in this process.
#include "cli/decimal.hpp"
#include "tests/cli/feed.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

using namespace std::string_view_literals;

struct Case {
  std::string_view input;
  std::string_view expected;
};

Integer parsed(std::string_view text) { return value_of(cli::parse_formula(text)); }

Integer power_of(const Integer& base, size_t exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

// The value in decimal, or else the message. A huge power that is wrongly accepted is not computed.
template <class Read>
std::string outcome(const Read& read) {
  try {
    const cli::Formula formula = read();
    return formula.bits() > 1e6 ? "a long number" : value_of(formula).get_str();
  } catch (const cli::InputError& error) {
    return error.what();
  }
}

std::string number_in_file(std::string_view bytes) {
  cli::LineReader lines = lines_of(bytes, 3);
  return outcome([&] { return cli::read_wrapped_number(lines); });
}

// A * in the pattern stands for any text, and one is implied at the end.
testing::AssertionResult matches(std::string_view text, std::string_view pattern) {
  const size_t star = std::min(pattern.find('*'), pattern.size());
  const std::string_view tail = pattern.substr(std::min(star + 1, pattern.size()));
  if (text.starts_with(pattern.substr(0, star)) && text.find(tail, star) != std::string_view::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << text << " does not match " << pattern;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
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

TEST(Formula, Forms) {
  for (const Case& c : std::initializer_list<Case>{{"0", "0"},
                                                   {"-0", "0"},
                                                   {"+010", "10"},
                                                   {"0xfF", "255"},
                                                   {"-0X00Ab", "-171"},
                                                   {"0x1E+18", "48"},
                                                   {"2^10", "1024"},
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

TEST(Formula, AgreesWithGmp) {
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

TEST(Formula, FaultsNameTheirCause) {
  for (const Case& c : std::initializer_list<Case>{{"", "*digits are missing"},
                                                   {"-", "*digits are missing"},
                                                   {"0x", "*digits are missing"},
                                                   {"2^", "*digits are missing"},
                                                   {"--3", "*expected a digit"},
                                                   {"2^-1", "*expected a digit"},
                                                   {"12a", "*unexpected 'a'"},
                                                   {"0xfg", "*unexpected 'g'"},
                                                   {"2^3^4", "*unexpected '^4'"},
                                                   {"2024-01-15", "*unexpected '-15'"},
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
    EXPECT_TRUE(matches(outcome([&] { return cli::parse_formula(c.input); }), c.expected));
  }
  EXPECT_NO_THROW(cli::parse_formula("2^17179869183"));
  EXPECT_NO_THROW(cli::parse_formula("3^10839290000"));
}

TEST(NumberFile, Forms) {
  for (const std::string_view file :
       {"-123456", "-12\n34\n56\n", "-123\\\r\n456\r\n", "\ufeff# note\n\n  -123 \\\n  456\n\n# end",
        "\"-123456\"\r", "-0x1e\n240", "-2^17\n+7616\n"}) {
    EXPECT_EQ(number_in_file(file), "-123456") << file;
  }
  EXPECT_EQ(number_in_file(utf16(u"\ufeff\u221212\r\n3", false)), "-123");
}

TEST(NumberFile, FaultsNameTheirLine) {
  for (const Case& c : std::initializer_list<Case>{{"", "f:1: *no number"},
                                                   {"# note\n", "f:1: *no number"},
                                                   {"12\n3x\n56\n", "f:2: *unexpected"},
                                                   {"\n12\nx4\n", "f:3: *unexpected"},
                                                   {"1001 9907\n", "f:1: *one number"},
                                                   {"12\\\n34\\\n", "f:2: *cut short"},
                                                   {"12\n\n34\n", "f:3: *second number"},
                                                   {"12\\\n34\n56\n", "f:3: *second number"},
                                                   {"12\n-5\n", "f:2: *second number"},
                                                   {"12\n3\0"sv, "f:2: *zero byte"}}) {
    EXPECT_TRUE(matches(number_in_file(c.input), c.expected));
  }
}

void expect_pairs(std::string_view file, std::string_view expected = "(1001|9907)(-3|5)") {
  for (const size_t block : {1, 2, 5, 1 << 16}) EXPECT_EQ(transcript_of(file, block), expected) << file;
}

TEST(PairFile, SeparatorsAndQuotes) {
  for (const std::string_view file :
       {"1001 9907\n-3 5", "  1001   9907 \n\t-3\t\t5\t\n", "1001,9907\n-3;5\n", "1001 ,\t9907\n-3 ; 5\n",
        "\"1001\",\"9907\"\n'-3' '5'\n", "=\"1001\";\" 9907 \"\n\u201c\u22123\u201d;5\n",
        ",1001,9907,,\n,-3,5,\"\"\n", "\"\"\t1001\t9907\n-3\u00a05\n"}) {
    expect_pairs(file);
  }
  expect_pairs("12,345\n1,001\n2^127 - 1,0x1F\n", "(12|345)(1|001)(2^127 - 1|0x1F)");
}

TEST(PairFile, EndingsCommentsAndEncodings) {
  for (const std::string_view file :
       {"1001 9907\r\n-3 5\r\n\x1a", "1001 9907\r-3 5\r", "\n,,\n1001,9907\n \n;\n\"\",\"\"\n-3,5\n\n",
        "# 1 2\n1001 9907 # one, two\n#####\n\"# x, y\",\n#7 9\n-3,5,#c\n", "\ufeff1001,9907\n\ufeff-3,5\n",
        "```csv\n1001,9907\n-3,5\n```\n"}) {
    expect_pairs(file);
  }
  for (const bool big_endian : {false, true}) {
    expect_pairs(utf16(u"\ufeffGr\u00f6\u00dfe \u0a0d \U0001f600\r\n1001\t9907\r\n\u22123\t5", big_endian));
  }
  expect_pairs("", "");
  expect_pairs("# nothing\n\n", "");
}

TEST(PairFile, Headings) {
  for (const std::string heading :
       {"a,b", "a b", "n1;n2", "Column 1,Column 2", "1st,2nd", "sep=,", "Test pairs, 2024",
        "Exported 2024-01-15", "Table 1\na b", "100 random pairs\n----", "Z\xe4hler;Nenner",
        "\x95\xaa\x8e\x71,\x95\xaa\x95\xea", "\u5206\u5b50,\u5206\u6bcd",
        "Table 1,,\n,,\n\"a, top\",\"b\""}) {
    expect_pairs(heading + "\n1001,9907\n-3,5\n");
  }
}

TEST(PairFile, ATypoInTheFirstPairIsNoHeading) {
  for (const std::string row :
       {"1OO1 9907", "l001,99O7", "l7 l3", "x 9907", "1001 x", "1001x 9907y", "1001", "1001,", "abc,9907",
        "NaN,NaN", "not known,9907", "1001 not known", "0xZZ 0xYY", "(1001, 9907)", "1.5 2.5",
        "1.001.000;9.907.000", "\uff11\uff10,\uff17", "a=1001 b=9907", "1001 9907 is the first pair"}) {
    EXPECT_TRUE(matches(transcript_of(row + "\n3 5\n", 7), "f:1: "));
    EXPECT_TRUE(matches(transcript_of("a,b\n" + row + "\n3 5\n", 7), "f:2: "));
  }
}

TEST(PairFile, FaultsNameTheirLineAndCause) {
  for (const Case& c : std::initializer_list<Case>{{"3 5\r\n\r\n7\r\n", "(3|5)f:3: *missing"},
                                                   {"3 5\r7 9 1", "(3|5)f:2: *extra"},
                                                   {"3,,5", "f:1: *empty"},
                                                   {"3,5,\n,7,9", "(3|5)f:2: *missing"},
                                                   {"3 5\na b", "(3|5)f:2: *not an integer"},
                                                   {"1.23457E+18,7", "f:1: *rounded"},
                                                   {"1,23457E+18;7", "f:1: *rounded"},
                                                   {"1,001,9907", "f:1: *thousands"},
                                                   {"1 001 9907", "f:1: *thousands"},
                                                   {"\"1,001\",7", "f:1: *thousands"},
                                                   {"1,001\t7", "f:1: *thousands"},
                                                   {"1,001 9907", "f:1: *thousands"},
                                                   {"1,001", "f:1: *thousands"},
                                                   {"3;5\n12,345", "(3|5)f:2: *thousands"},
                                                   {"12 345;", "f:1: *missing"},
                                                   {"3,5\n#N/A,7", "(3|5)f:2: *error value"},
                                                   {"#DIV/0!,7", "f:1: *error value"},
                                                   {"#####,7", "f:1: *error value"},
                                                   {"7 31#", "f:1: *unexpected '#'"},
                                                   {"\"3,5", "f:1: *missing"},
                                                   {"b,a\n3,5", "f:1: *b first"},
                                                   {"\nhello world\n", "f:2: *none follows"},
                                                   {"3 5\n7\0 \0"sv, "(3|5)f:2: *zero byte"},
                                                   {"\xff\xfe\x33\0 \0\x35\0\x37"sv, "f:1: *UTF-16"}}) {
    for (const size_t block : {1, 1 << 16}) EXPECT_TRUE(matches(transcript_of(c.input, block), c.expected));
  }
}

}  // namespace
}  // namespace jacobi::test
