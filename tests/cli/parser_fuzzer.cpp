// A libFuzzer caller: each input is read as a number, as a number file and as a file of pairs.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <regex>

#include "tests/cli/feed.hpp"

namespace jacobi::test {
namespace {

// These bound the time of one input, and the stack that the reference needs.
constexpr size_t kMostBits = 1 << 17;
constexpr size_t kLongestText = 200;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "false: %s\n", claim);
  std::abort();
}

// The grammar once more, by recursive descent and with GMP's arithmetic. After a fault it reads on with
// meaningless values.
class Reference {
 public:
  explicit Reference(const std::string& text) : rest_(std::regex_replace(text, kUnicodeMinus, "-")) {
    value = whole();
    if (!rest_.empty() || std::regex_match(text, kDate)) is_grammatical = false;
  }

  bool is_grammatical = true;
  bool is_integer = true;
  bool is_affordable = true;  // every part has under kMostBits bits
  size_t most_bits = 0;       // of any part
  Integer value;

 private:
  static inline const std::regex kUnicodeMinus{"\u2212"};
  static inline const std::regex kDate{R"(\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/])\d\d?\2\d\d(\d\d)?)"};
  static inline const std::regex kLiteral{
      R"(0[xX][\da-fA-F](_?[\da-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*|\d(_?\d)*)"};

  Integer whole() {
    for (Integer x = sum();; note(x)) {
      const bool is_left = infix("<<");
      if (!is_left && !infix(">>")) return x;
      const Integer n = sum();
      if (holds(is_integer, n >= 0) && holds(is_affordable, n + bits_of(x) < kMostBits)) {
        x = is_left ? Integer(x << n.get_ui()) : Integer(x >> n.get_ui());
      }
    }
  }

  Integer sum() {
    for (Integer x = product();; note(x)) {
      if (infix("+")) {
        x += product();
      } else if (infix("-")) {
        x -= product();
      } else {
        return x;
      }
    }
  }

  Integer product() {
    for (Integer x = signed_power();; note(x)) {
      if (infix("*")) {
        x *= signed_power();
      } else if (const bool is_quotient = infix("//"); is_quotient || infix("%")) {
        const Integer y = signed_power();
        if (holds(is_integer, y != 0))
          (is_quotient ? mpz_fdiv_q : mpz_fdiv_r)(x.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
      } else if (infix("/")) {
        const Integer y = signed_power();
        if (holds(is_integer, y != 0 && x % y == 0)) x /= y;
      } else {
        return x;
      }
    }
  }

  Integer signed_power() {
    if (take("-")) return -power();
    take("+");
    return power();
  }

  Integer power() {
    Integer x = term();
    const bool is_factorial = take("!");
    if ((is_factorial || take("#")) && holds(is_integer, x >= 0) && holds(is_affordable, x < 10'000)) {
      (is_factorial ? mpz_fac_ui : mpz_primorial_ui)(x.get_mpz_t(), x.get_ui());
    }
    note(x);
    if (!infix("^") && !infix("**")) return x;
    Integer n = signed_power();
    if (abs(x) <= 1 && n > 3) n = 2 + n % 2;
    if (holds(is_integer, n >= 0) && holds(is_affordable, n * bits_of(x) < kMostBits)) {
      mpz_pow_ui(x.get_mpz_t(), x.get_mpz_t(), n.get_ui());
    }
    note(x);
    return x;
  }

  Integer term() {
    if (take("(")) {
      rest_.erase(0, blanks_at(0));
      Integer x = whole();
      rest_.erase(0, blanks_at(0));
      holds(is_grammatical, take(")"));
      return x;
    }
    std::smatch match;
    if (!holds(is_grammatical,
               std::regex_search(rest_, match, kLiteral, std::regex_constants::match_continuous)))
      return 1;
    std::string digits = match.str();
    const int radix = digits.find_first_of("xX") == 1   ? 16
                      : digits.find_first_of("oO") == 1 ? 8
                      : digits.find_first_of("bB") == 1 ? 2
                                                        : 10;
    rest_.erase(0, digits.size());
    std::erase(digits, '_');
    return Integer(digits.substr(radix == 10 ? 0 : 2), radix);
  }

  bool infix(const std::string& spelling) {
    const size_t before = blanks_at(0);
    if (rest_.compare(before, spelling.size(), spelling) != 0) return false;
    const size_t after = blanks_at(before + spelling.size());
    if ((before == 0) != (after == 0)) return false;
    rest_.erase(0, before + spelling.size() + after);
    return true;
  }

  bool take(const std::string& spelling) {
    if (!rest_.starts_with(spelling)) return false;
    rest_.erase(0, spelling.size());
    return true;
  }

  size_t blanks_at(size_t start) const {
    return std::min(rest_.find_first_not_of(" \t", start), rest_.size()) - start;
  }
  static size_t bits_of(const Integer& x) { return mpz_sizeinbase(x.get_mpz_t(), 2); }
  void note(const Integer& x) { most_bits = std::max(most_bits, bits_of(x)); }

  // Returns the condition, and clears the flag if it is false.
  static bool holds(bool& flag, bool condition) {
    flag = flag && condition;
    return condition;
  }

  std::string rest_;
};

void check_expression(const std::string& text) {
  if (text.find('@') != std::string::npos) return;
  const Reference reference(text);
  require(cli::is_expression(text) == reference.is_grammatical, "the grammar is the reference's");
  try {
    const cli::Expression expression = cli::parse_expression(text);
    require(reference.is_grammatical, "what is not an expression is refused");
    if (!reference.is_affordable) return;
    require(value_of(expression) == reference.value && reference.is_integer, "the value is GMP's");
    require(cli::log2_of(limbs_of(reference.value)) <= expression.bits() + 1e-6,
            "the estimate is an upper bound");
  } catch (const cli::SyntaxError& error) {
    require(!reference.is_grammatical && error.offset() <= text.size(), "the fault lies in the text");
  } catch (const cli::InputError& error) {
    // A part of about 2^16 bits or more is known only by a bound, which may be far too high.
    const bool may_seem_large = reference.most_bits > 1 << 15 &&
                                std::string_view(error.what()).find("too large") != std::string_view::npos;
    require(!reference.is_integer || !reference.is_affordable || may_seem_large, "an integer is read");
  }
}

// Every byte becomes a piece of the grammar, and the pieces come in an order that it allows.
std::string expression_from(std::string_view bytes) {
  std::string text;
  size_t depth = 0;
  for (size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto shape = static_cast<unsigned char>(bytes[i]);
    const auto number = static_cast<unsigned char>(bytes[i + 1]);
    if (i > 0)
      text += std::array{"+", "-", "*", "/", "^", "//", "%", number % 2 == 0 ? "<<" : ">>"}[shape % 8];
    if ((shape & 8) != 0) text += '-';
    const size_t opened = (shape & 16) != 0 ? 1 : 0;
    text.append(opened, '(').append(std::to_string(number < 128 ? number % 8 : number - 128));
    depth += opened;
    if ((shape & 32) != 0 && depth > 0) {
      text += ')';
      --depth;
    }
    if (shape >= 192) text += "!#"[number / 8 % 2];
  }
  return text.append(depth, ')');
}

// Every byte becomes a digit, so that long numbers are as common as long inputs.
void check_decimal(std::string digits) {
  for (char& c : digits) c = static_cast<char>('0' + static_cast<unsigned char>(c) % 10);
  require(value_of(cli::parse_expression(digits)) == Integer(digits, 10), "the decimal value is GMP's");
}

// A plain file that is accepted must have lost nothing but its wrapping.
void check_number_file(std::string bytes, size_t block) {
  cli::LineReader lines = lines_of(bytes, block);
  try {
    const cli::Expression expression = cli::read_number_file(lines);
    if (bytes.find_first_not_of("0123456789 \t\r\n\\") != std::string::npos) return;
    std::erase(bytes, '\\');
    require(value_of(expression) == Integer(bytes, 10), "the wrapped value is GMP's");
  } catch (const cli::InputError& error) {
    require(std::string_view(error.what()).starts_with("f:"), "the message names the file");
  }
}

std::string digits_of(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

// What the reader did with the lines of a file.
struct Fates {
  std::vector<int> answers;  // for each line, from 1: how many rows it has been part of
  size_t first_answered = 0;
  size_t refused = 0;  // the line that the error names
};

Fates fates_of(const std::string& bytes, size_t line_count, const cli::Layout& layout) {
  Fates fates{std::vector<int>(line_count + 2)};
  cli::LineReader lines = lines_of(bytes, bytes.size());
  try {
    cli::read_rows(lines, layout, [&](const cli::Row& row) {
      for (const std::string_view field : row.operands) {
        if (!cli::is_operand(field, layout.hex)) throw cli::InputError("no number");
      }
      if (fates.first_answered == 0) fates.first_answered = lines.line();
      for (size_t line = lines.line(); line <= lines.last_line(); ++line) ++fates.answers.at(line);
    });
  } catch (const cli::InputError& error) {
    require(std::sscanf(error.what(), "f:%zu: ", &fates.refused) == 1, "an error names a line");
    require(fates.refused >= 1 && fates.refused <= line_count + 1, "that line is in the file, or is its end");
  }
  return fates;
}

// Each line before the error is answered once, or else is blank, a comment or a heading by these patterns,
// which owe nothing to the reader. A list has several rows on a line, so only its digits are counted, below.
void check_fates(const std::string& bytes, const cli::Layout& layout) {
  static const std::regex kBlank(R"([\s,;|"'`=]*)");
  static const std::regex kComment(R"([\s,;]*"?#[\s\S]*)");
  static const std::regex kHeading(R"([\s\S]*([A-Za-z]|[^\x01-\x7f])[\s\S]*|\D*([\s,;]"?#[\s\S]*)?)");
  static const std::regex kPlainRow(R"( *-?\d+ *[ ,;] *-?\d+ *)");
  std::vector<std::string> lines{""};
  try {
    for (cli::LineReader reader = lines_of(bytes, bytes.size()); const auto line = reader.next();)
      lines.emplace_back(*line);
  } catch (const cli::InputError&) {
    return;  // it is not text
  }
  const Fates fates = fates_of(bytes, lines.size() - 1, layout);
  const bool may_be_list = bytes.find_first_of("([{") != std::string::npos;
  bool may_go_on = false;  // a skipped line has left a quote open, or ended in a backslash
  for (size_t i = 1; i < lines.size(); ++i) {
    const bool is_plain_row =
        layout.operands == 2 && layout.columns.empty() && std::regex_match(lines[i], kPlainRow);
    if (fates.refused != 0 && i >= fates.refused) {
      require(fates.answers[i] == 0 || may_be_list, "no line is answered at or after an error");
    } else if (fates.answers[i] > 0) {
      require(fates.answers[i] == 1 || may_be_list, "a line is answered once");
    } else if (!may_be_list) {
      const bool is_above = fates.first_answered == 0 || i < fates.first_answered;
      require(may_go_on || std::regex_match(lines[i], kBlank) || std::regex_match(lines[i], kComment) ||
                  (is_above && std::regex_match(lines[i], kHeading)),
              "a skipped line is blank, a comment or a heading");
      require(!is_plain_row, "no row is skipped");
      may_go_on = may_go_on || lines[i].find_first_of("\"\\") != std::string::npos;
    }
  }
}

// Every byte becomes a piece of a table.
std::string table_from(std::string_view bytes) {
  static constexpr std::array kPieces{"\n", "\n", "\n",  ",", ",", ";",       " ",        "\t",   "3",
                                      "7",  "12", "345", "-", "a", "b",       "ff",       "note", "#",
                                      "\"", "\\", "|",   "[", "]", "\n3,7\n", "\n1,3,7\n"};
  std::string text;
  for (const char c : bytes) text += kPieces[static_cast<unsigned char>(c) % kPieces.size()];
  return text;
}

void check_table(const std::string& bytes, size_t block) {
  const bool hex = bytes.size() % 3 == 0;
  for (const cli::Layout& layout : {cli::Layout{}, cli::Layout{2, {2, 0}, hex}, cli::Layout{1, {}, hex}}) {
    const std::string transcript = transcript_of(bytes, block, layout);
    require(transcript == transcript_of(bytes, bytes.size(), layout), "how the bytes arrive does not matter");
    if (bytes.size() <= kLongestText) check_fates(bytes, layout);
    const bool has_no_words =
        bytes.find_first_not_of("0123456789 \t\r\n,;\"'+-*/^!.()[]|\\") == std::string::npos;
    if (has_no_words && layout.columns.empty() && transcript.find("f:") == std::string::npos)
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
  if (size <= kLongestText) check_expression(bytes);
  check_expression(expression_from(bytes.substr(0, 24)));
  check_decimal(bytes);
  check_number_file(bytes, block);
  check_table(bytes, block);
  check_table(table_from(bytes.substr(0, 30)), block);
  return 0;
}
