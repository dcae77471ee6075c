// A libFuzzer caller: each input is read as a number, as a number file and as a file of pairs.
#include <cstdio>
#include <cstdlib>
#include <regex>

#include "tests/cli/feed.hpp"

namespace jacobi::test {
namespace {

// These bound the time of one input, and the stack that std::regex needs.
constexpr double kMostBits = 1 << 18;
constexpr size_t kLongestMatch = 300;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "false: %s\n", claim);
  std::abort();
}

Integer literal(const std::string& text, int absent) {
  if (text.empty()) return absent;
  return text.find_first_of("xX") == 1 ? Integer(text.substr(2), 16) : Integer(text, 10);
}

// The grammar once more, as a regular expression with GMP behind it.
void check_number(const std::string& text) {
  static const std::string kPart = "(0[xX][0-9a-fA-F]+|[0-9]+)";
  static const std::regex kGrammar(R"(([-+]?)(?:)" + kPart + R"((?:\*| \* ))?)" + kPart +
                                   R"((?:(?:\^| \^ ))" + kPart + R"()?(?:([-+]| [-+] ))" + kPart + ")?");
  std::smatch parts;
  const bool is_valid = std::regex_match(text, parts, kGrammar);
  cli::Formula formula;
  try {
    formula = cli::parse_formula(text);
  } catch (const cli::SyntaxError& error) {
    require(error.offset() <= text.size(), "the fault lies in the text");
    // Parts this short have under 2^11 bits, so only an exponent past 2^22 can break the limit.
    require(!is_valid || (literal(parts[3], 0) > 1 && literal(parts[4], 1) > 1 << 22),
            "a valid number is read");
    return;
  }
  require(is_valid, "an invalid number is refused");
  if (formula.bits() > kMostBits) return;
  Integer expected = literal(parts[3], 0);
  const Integer exponent = literal(parts[4], 1);
  require(expected <= 1 || exponent <= kMostBits, "the size is estimated right");
  mpz_pow_ui(expected.get_mpz_t(), expected.get_mpz_t(), exponent.fits_ulong_p() ? exponent.get_ui() : 1);
  expected *= literal(parts[2], 1) * (parts[1] == "-" ? -1 : 1);
  expected += literal(parts[6], 0) * (parts[5].str().find('-') != std::string::npos ? -1 : 1);
  require(value_of(formula) == expected, "the value is GMP's");
}

// Every byte becomes a digit, so that long numbers are as common as long inputs.
void check_decimal(std::string digits) {
  for (char& c : digits) c = static_cast<char>('0' + static_cast<unsigned char>(c) % 10);
  require(value_of(cli::parse_formula(digits)) == Integer(digits, 10), "the decimal value is GMP's");
}

// A plain file that is accepted must have lost nothing but its wrapping.
void check_number_file(std::string bytes, size_t block) {
  cli::LineReader lines = lines_of(bytes, block);
  try {
    const cli::Formula formula = cli::read_wrapped_number(lines);
    if (bytes.find_first_not_of("0123456789 \t\r\n\\") != std::string::npos) return;
    std::erase(bytes, '\\');
    require(value_of(formula) == Integer(bytes, 10), "the wrapped value is GMP's");
  } catch (const cli::InputError& error) {
    require(std::string_view(error.what()).starts_with("f:"), "the message names the file");
  }
}

std::string digits_of(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

void check_pair_file(const std::string& bytes, size_t block) {
  const std::string transcript = transcript_of(bytes, block);
  require(transcript == transcript_of(bytes, bytes.size()), "how the bytes arrive does not matter");
  const bool has_no_words = bytes.find_first_not_of("0123456789 \t\r\n,;\"'+-*^.") == std::string::npos;
  if (has_no_words && transcript.find("f:") == std::string::npos) {
    require(digits_of(transcript) == digits_of(bytes), "no digit is skipped silently");
  }
}

}  // namespace
}  // namespace jacobi::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  using namespace jacobi::test;
  if (size == 0) return 0;
  const std::string bytes(data, data + size);
  const size_t block = 1 + size % 5;
  if (size <= kLongestMatch) check_number(bytes);
  check_decimal(bytes);
  check_number_file(bytes, block);
  check_pair_file(bytes, block);
  return 0;
}
