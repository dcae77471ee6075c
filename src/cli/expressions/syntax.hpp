// The grammar of integer expressions. Blanks may stand inside parentheses, and on both sides of a binary
// operator or on neither.
//
//   whole   = sum {("<<" | ">>") sum}
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/" | "//" | "%") signed}
//   signed  = ["+" | "-"] power
//   power   = term ["!" | "#"] [("^" | "**") signed]
//   term    = literal | "(" whole ")" | "@" path
//
// A path runs to the parenthesis that closes around it, or else to the end of the text.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "cli/error.hpp"

namespace jacobi::cli {

inline constexpr size_t kDeepestNesting = 1000;

// The characters of operators, and the opening parenthesis. Past its sign, a lone number has none.
inline constexpr std::string_view kOperatorMarks = "+-*/%^<>!#(";

// What one step of an expression in postfix order does to a stack of integers.
enum class Operation : std::uint8_t {
  // These push an integer.
  literal,
  file,
  // These replace the top one.
  negate,
  factorial,
  primorial,
  // These replace the top two by one.
  add,
  subtract,
  multiply,
  divide,  // exactly
  floor_divide,
  remainder,  // of floor_divide
  shift_left,
  shift_right,
  power
};

inline bool is_binary(Operation operation) { return operation >= Operation::add; }

struct Token {
  Operation operation;
  std::string_view text;  // the literal or the path
};

inline std::string no_integer(std::string_view text, const std::string& cause) {
  return excerpt(text) + " is not an integer: " + cause;
}

class SyntaxError : public InputError {
 public:
  SyntaxError(std::string_view text, size_t offset, const std::string& cause)
      : InputError(no_integer(text, cause)), offset_(offset) {}
  size_t offset() const { return offset_; }  // of the fault in the text

 private:
  size_t offset_;
};

using TokenSink = std::function<void(const Token& token)>;

// Hands over the expression in postfix order, up to its first fault: 2^5-1 is 2 5 ^ 1 -. A run of factors or
// of divisors comes as a balanced tree of products, as a fast product gains nothing if one operand is short.
// Throws SyntaxError.
void to_postfix(std::string_view text, const TokenSink& output);

bool is_expression(std::string_view text);

}  // namespace jacobi::cli
