#include "cli/expressions/syntax.hpp"

#include <array>
#include <vector>

#include "cli/numbers/decimal.hpp"
#include "cli/numbers/literal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

struct Operator {
  std::string_view spelling;
  Operation operation;
  int precedence;  // the higher, the tighter it binds
};

constexpr std::string_view kUnicodeMinus = "\u2212";
constexpr Operator kNegation{"-", Operation::negate, 4};
// A spelling stands before the shorter ones that it starts with.
constexpr std::array<Operator, 11> kBinaryOperators{{{"+", Operation::add, 2},
                                                     {"-", Operation::subtract, 2},
                                                     {"^", Operation::power, 5},
                                                     {"**", Operation::power, 5},
                                                     {"*", Operation::multiply, 3},
                                                     {"//", Operation::floor_divide, 3},
                                                     {"/", Operation::divide, 3},
                                                     {"%", Operation::remainder, 3},
                                                     {"<<", Operation::shift_left, 1},
                                                     {">>", Operation::shift_right, 1},
                                                     {kUnicodeMinus, Operation::subtract, 2}}};

// An operator whose right operand is not complete.
struct Waiting {
  const Operator* written;
  // If not 0, it multiplies within a run of * or of /, and its left operand is the product of so many terms.
  size_t terms = 0;
};

// Whether the text is like 2024-01-15 or 1/15/24, which would pass for arithmetic.
bool is_date(std::string_view text) {
  const size_t first = count_digits(text);
  if (first == 0 || first == text.size() || !is_one_of(text[first], "-/")) return false;
  const size_t second = count_digits(text.substr(first + 1));
  const std::string_view rest = text.substr(first + 1 + second);
  if (second == 0 || second > 2 || !rest.starts_with(text[first])) return false;
  const size_t third = rest.size() - 1;
  return consists_of(rest.substr(1), is_digit) &&
         (first == 4 ? third <= 2 : first <= 2 && (third == 2 || third == 4));
}

// Dijkstra's shunting yard: terms go straight to the output, and each operator waits until its right operand
// is complete. Nothing recurses, so no input can overflow the call stack.
class Parser {
 public:
  Parser(std::string_view text, const TokenSink& output) : text_(text), rest_(text), output_(output) {
    waiting_.reserve(8);
  }

  void parse() {
    if (is_date(text_)) reject("it looks like a date; if it is arithmetic, put it in parentheses");
    do {
      read_openings();
      read_term();
      read_closings();
    } while (read_binary_operator());
    if (!rest_.empty()) reject();
    if (!open_.empty()) reject("a ')' is missing");
    release(0);
  }

 private:
  // The signs and opening parentheses before a term.
  void read_openings() {
    for (;;) {
      if (accept("-") || accept(kUnicodeMinus)) {
        waiting_.push_back({&kNegation});
      } else {
        accept("+");
      }
      if (!accept("(")) return;
      if (open_.size() == kDeepestNesting) {
        reject("parentheses are nested more than " + std::to_string(kDeepestNesting) + " deep");
      }
      open_.push_back(waiting_.size());
      skip_blanks();
    }
  }

  void read_term() {
    const bool is_file = accept("@");
    const size_t size = is_file ? path_size() : literal_size(rest_);
    if (size == 0) reject();
    output_({is_file ? Operation::file : Operation::literal, rest_.substr(0, size)});
    rest_.remove_prefix(size);
  }

  // A path may hold parentheses of its own, as in "(@residue (1).txt)".
  size_t path_size() const {
    if (open_.empty()) return rest_.size();
    size_t size = closing_bracket(rest_, 0, '(');
    while (size > 0 && is_blank(rest_[size - 1])) --size;
    return size;
  }

  // The marks ! and # and the closing parentheses after a term.
  void read_closings() {
    for (;;) {
      if (accept("!")) {
        output_({Operation::factorial, {}});
      } else if (accept("#")) {
        output_({Operation::primorial, {}});
      }
      if (open_.empty() || !trimmed(rest_).starts_with(')')) return;
      rest_.remove_prefix(rest_.find(')') + 1);
      release(0);
      open_.pop_back();
    }
  }

  // A blank on one side only is refused: "5 -3" is more likely two numbers than a difference.
  bool read_binary_operator() {
    if (rest_.empty()) return false;
    const std::string_view start = rest_;
    const bool is_spaced = skip_blanks();
    for (const Operator& next : kBinaryOperators) {
      if (!accept(next.spelling)) continue;
      if (skip_blanks() != is_spaced) break;
      hold(next);
      return true;
    }
    rest_ = start;
    return false;
  }

  // Makes a binary operator wait, and outputs those whose right operands end at it.
  void hold(const Operator& next) {
    release(next.precedence + 1);
    const auto is_in_run = [&] { return has_waiting() && waiting_.back().written == &next; };
    if (next.operation == Operation::power) return waiting_.push_back({&next});  // they group to the right
    if (!is_in_run() || (next.operation != Operation::multiply && next.operation != Operation::divide)) {
      release(next.precedence);
      return waiting_.push_back({&next, next.operation == Operation::multiply ? 1U : 0U});
    }
    // a/b/c is a/(b*c). Products of equally many terms are joined, like the carries of a binary counter.
    size_t terms = 1;
    for (; is_in_run() && waiting_.back().terms == terms; terms *= 2) output_last();
    waiting_.push_back({&next, terms});
  }

  // Whether an operator waits within the innermost parentheses.
  bool has_waiting() const { return waiting_.size() > (open_.empty() ? 0 : open_.back()); }

  // Outputs those of them that bind at least this tightly.
  void release(int precedence) {
    while (has_waiting() && waiting_.back().written->precedence >= precedence) output_last();
  }

  void output_last() {
    const Waiting last = waiting_.back();
    waiting_.pop_back();
    output_({last.terms == 0 ? last.written->operation : Operation::multiply, {}});
  }

  JACOBI_INLINE bool accept(std::string_view spelling) {
    if (!rest_.starts_with(spelling[0]) || !rest_.substr(1).starts_with(spelling.substr(1))) return false;
    rest_.remove_prefix(spelling.size());
    return true;
  }

  // Returns whether there were any.
  bool skip_blanks() {
    const size_t count = count_leading(rest_, is_blank);
    rest_.remove_prefix(count);
    return count > 0;
  }

  [[noreturn]] void reject(const std::string& cause) const {
    throw SyntaxError(text_, text_.size() - rest_.size(), cause);
  }
  [[noreturn]] void reject() const {
    reject((rest_.empty() ? "digits are missing" : "unexpected " + excerpt(rest_)) +
           "; write every digit with no point or separator, hexadecimal with 0x or --hex, or a formula such "
           "as 2^127-1");
  }

  std::string_view text_;
  std::string_view rest_;  // still to be read
  const TokenSink& output_;
  std::vector<Waiting> waiting_;
  std::vector<size_t> open_;  // for each open parenthesis, how many operators wait outside it
};

}  // namespace

void to_postfix(std::string_view text, const TokenSink& output) { Parser(text, output).parse(); }

bool is_expression(std::string_view text) {
  try {
    to_postfix(text, [](const Token&) {});
    return true;
  } catch (const SyntaxError&) {
    return false;
  }
}

}  // namespace jacobi::cli
