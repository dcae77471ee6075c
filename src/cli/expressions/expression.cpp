#include "cli/expressions/expression.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "cli/numbers/decimal.hpp"
#include "cli/numbers/factorial.hpp"
#include "cli/numbers/literal.hpp"
#include "cli/text.hpp"
#include "jacobi.h"

namespace jacobi::cli {
namespace {

constexpr size_t kMostBits = JACOBI_MAX_LIMBS * kLimbBits;

// The size of a power depends on the value of its exponent, so some values must be known early. An operation
// whose result has up to this many bits takes no noticeable time or memory, and is done while it is read.
constexpr size_t kShortBits = 1 << 16;

// ---- One operation ----

// Why no value of the other operand could give the operation an integer result, or null. `last` is its right
// operand, or its only one.
const char* domain_fault(Operation operation, const Integer& last) {
  const auto is = [&](auto... some) { return ((operation == some) || ...); };
  if (last.magnitude.empty())
    return is(Operation::divide, Operation::floor_divide, Operation::remainder) ? "it divides by zero"
                                                                                : nullptr;
  if (!last.negative) return nullptr;
  if (is(Operation::power)) return "an exponent is negative";
  if (is(Operation::shift_left, Operation::shift_right)) return "a shift is negative";
  return is(Operation::factorial, Operation::primorial) ? "the number before ! or # is negative" : nullptr;
}

// The value, if it fits a limb. A longer one passes the size check only as an exponent of 0, 1 or -1, and
// there any positive number of the same parity can stand for it.
Limb as_limb(const Natural& x) {
  if (x.empty()) return 0;
  return x.size() == 1 ? x[0] : 2 + x[0] % 2;
}

// Replaces x by the operation's result. For a unary one, y is x. False if / leaves a remainder.
bool apply(Operation operation, Integer& x, Integer& y, const Progress& progress) {
  const Limb n = as_limb(y.magnitude);
  switch (operation) {
    case Operation::negate:
      x.negative = !x.negative;
      break;
    case Operation::factorial:
    case Operation::primorial:
      x = {operation == Operation::factorial ? factorial(n, progress) : primorial(n, progress)};
      break;
    case Operation::multiply:
      multiply_by(x.magnitude, y.magnitude);
      x.negative = x.negative != y.negative;
      break;
    case Operation::divide:
    case Operation::floor_divide:
    case Operation::remainder: {
      Integer quotient = divide_by(x, y);
      if (operation == Operation::divide && !x.magnitude.empty()) return false;
      if (operation != Operation::remainder) x = std::move(quotient);
      break;
    }
    case Operation::shift_left:
      x.magnitude = shifted_left(x.magnitude, n);
      break;
    case Operation::shift_right:
      x = shifted_right(std::move(x), y.magnitude.size() > 1 ? kMostBits : n);
      break;
    case Operation::power:
      x = {power(std::move(x.magnitude), n, progress), x.negative && n % 2 != 0};
      break;
    default:
      if (operation == Operation::subtract) y.negative = !y.negative;
      add_to(x, std::move(y));
  }
  return true;
}

// ---- Sizes ----

// An upper bound on the magnitude. Past a limb it is infinite.
double most(const Part& x) {
  if (x.is_computed() && x.value.magnitude.size() <= 1)
    return static_cast<double>(as_limb(x.value.magnitude));
  return x.bits() < kLimbBits ? std::ceil(std::exp2(x.bits())) : std::numeric_limits<double>::infinity();
}

// An upper bound on log2 of the operation's result.
double result_bits(Operation operation, const Part& first, const Part& last) {
  const double bits = first.bits();
  const double last_bits = last.bits();
  switch (operation) {
    case Operation::factorial:
      return factorial_bits(most(last));
    case Operation::primorial:
      return primorial_bits(most(last));
    case Operation::add:
    case Operation::subtract:  // log2(2^first + 2^last), without overflow
      return std::max(bits, last_bits) + std::log2(1 + std::exp2(-std::abs(bits - last_bits)));
    case Operation::multiply:
      return bits + last_bits;
    case Operation::remainder:
      return last_bits;
    case Operation::shift_left:
      return bits + most(last);
    case Operation::power:
      return bits == 0 ? 0 : bits * most(last);
    default:
      return bits;
  }
}

// ---- A whole expression ----

// Whether the token is among an Expression's terms. A digit has at most four bits.
bool is_kept(const Token& token) {
  return token.operation == Operation::file || token.text.size() > kShortBits / 4;
}

// Runs the expression on a stack. read_term() gives the tokens that are kept. Until the sizes are checked, it
// computes only what is short, and bounds the rest.
template <class ReadTerm>
Part run(std::string_view text, const ReadTerm& read_term, bool is_checked, const Progress& progress) {
  std::vector<Part> stack;
  stack.reserve(8);
  const auto take = [&](const Token& token) {
    const Operation operation = token.operation;
    if (is_kept(token)) return stack.push_back(read_term(token));
    if (operation == Operation::literal) return stack.push_back({{literal_value(token.text)}});
    Part& last = stack.back();
    Part& first = is_binary(operation) ? stack.end()[-2] : last;
    if (const char* fault = last.is_computed() ? domain_fault(operation, last.value) : nullptr)
      throw InputError(no_integer(text, fault));
    const double bits = is_checked ? 0 : result_bits(operation, first, last);
    if (bits >= static_cast<double>(kMostBits))
      throw InputError(excerpt(text) + " is too large: the limit is " + std::to_string(kMostBits) + " bits");
    if (bits > kShortBits || !first.is_computed() || !last.is_computed()) {
      first = {{}, bits};
    } else if (!apply(operation, first.value, last.value, progress)) {
      throw InputError(no_integer(text, "a division leaves a remainder"));
    }
    if (is_binary(operation)) stack.pop_back();
  };
  to_postfix(text, std::cref(take));
  return std::move(stack.back());
}

Expression expression_of(Natural magnitude, bool negative = false) {
  return {{{std::move(magnitude), negative}}, {}, {}};
}

Expression parse_dump(std::string_view text) {
  const std::string_view dump = without_sign(text);
  if (is_dump(dump)) return expression_of(dump_value(dump), text.starts_with('-'));
  const std::string_view tail = dump.substr(dump_size(dump));
  throw SyntaxError(text, text.size() - tail.size(),
                    "expected hexadecimal digits, grouped by whole bytes if at all, at " + excerpt(tail));
}

// Reads the terms of an expression, bounds the size of each part, and computes the short parts.
Expression checked(std::string_view text, const Reading& reading, const FileReader& read_file) {
  std::vector<Expression> terms;
  const auto read_term = [&](const Token& token) -> Part {
    const bool is_file = token.operation == Operation::file;
    if (is_file && !read_file)
      throw SyntaxError(text, text.find('@'), "a number's file cannot name another file");
    const Part& term = terms.emplace_back(
        is_file ? read_file(token.text) : expression_of(literal_value(token.text, reading.progress)));
    return term.value.magnitude.size() <= limbs_for(kShortBits) ? term : Part{{}, term.bits()};
  };
  Part whole = run(text, read_term, /*is_checked=*/false, {});
  if (whole.is_computed()) return {std::move(whole), {}, {}};
  return {std::move(whole), std::string(text), std::move(terms)};
}

}  // namespace

Expression parse_expression(std::string_view text, const Reading& reading, const FileReader& read_file) {
  const std::string_view number = without_sign(text);
  if (reading.hex) {
    if (!contains_any(number, kOperatorMarks) && !contains(number, "@")) return parse_dump(text);
  } else if (!number.empty() && literal_size(number) == number.size()) {
    return expression_of(literal_value(number, reading.progress), text.starts_with('-'));
  }
  return checked(text, reading, read_file);
}

bool is_operand(std::string_view text, bool hex) {
  return (hex && is_dump(without_sign(text))) || is_expression(text);
}

// Fewer than one in a hundred hexadecimal numbers of ten digits lack a letter.
void require_clear_radix(std::string_view text, const Reading& reading) {
  const std::string_view digits = without_sign(text);
  if (!reading.hex || digits.size() < 10 || count_digits(digits) != digits.size()) return;
  throw InputError(excerpt(text) + " could be decimal: write it in parentheses if it is, or else with 0x");
}

void evaluate(Expression& expression, const Progress& progress) {
  if (expression.is_computed()) return;
  auto term = expression.terms.begin();
  const auto next_term = [&](const Token&) -> Part {
    evaluate(*term, progress);
    return std::move(*term++);
  };
  expression = {run(expression.text, next_term, /*is_checked=*/true, progress), {}, {}};
}

}  // namespace jacobi::cli
