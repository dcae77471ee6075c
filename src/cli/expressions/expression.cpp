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
// on numbers of up to this many bits takes no noticeable time or memory, and is done while it is read.
constexpr size_t kShortBits = 1 << 16;

bool is_short(const Integer& x) { return x.magnitude.size() <= limbs_for(kShortBits); }

// ---- One operation ----

// Throws if no value of the other operand could give the operation an integer result. `last` is its right
// operand, or its only one.
void check_domain(Operation operation, const Integer& last) {
  const bool divides = operation == Operation::divide || operation == Operation::floor_divide ||
                       operation == Operation::remainder;
  if (divides && last.magnitude.empty()) throw InputError("it divides by zero");
  if (!last.negative || last.magnitude.empty()) return;
  if (operation == Operation::power) throw InputError("an exponent is negative");
  if (operation == Operation::shift_left || operation == Operation::shift_right)
    throw InputError("a shift is negative");
  if (operation == Operation::factorial || operation == Operation::primorial) {
    throw InputError("the number before ! or # is negative");
  }
}

// The value, if it fits a limb. A longer one passes the size check only as an exponent of 0, 1 or -1, and
// there any positive number of the same parity can stand for it.
Limb as_limb(const Natural& x) {
  if (x.empty()) return 0;
  return x.size() == 1 ? x[0] : 2 + x[0] % 2;
}

void apply_unary(Operation operation, Integer& x, const Progress& progress) {
  if (operation == Operation::negate) {
    x.negative = !x.negative;
  } else {
    const Limb n = as_limb(x.magnitude);
    x = {operation == Operation::factorial ? factorial(n, progress) : primorial(n, progress)};
  }
}

void apply_binary(Operation operation, Integer& x, Integer&& y, const Progress& progress) {
  switch (operation) {
    case Operation::multiply:
      multiply_by(x.magnitude, y.magnitude);
      x.negative = x.negative != y.negative;
      break;
    case Operation::divide:
    case Operation::floor_divide:
    case Operation::remainder: {
      FloorDivision division = floor_divided(std::move(x), y);
      if (operation == Operation::divide && !division.remainder.magnitude.empty())
        throw InputError("a division leaves a remainder");
      x = std::move(operation == Operation::remainder ? division.remainder : division.quotient);
      break;
    }
    case Operation::shift_left:
      x.magnitude = shifted_left(limbs_of(x.magnitude), as_limb(y.magnitude));
      break;
    case Operation::shift_right:
      x = shifted_right(std::move(x), y.magnitude.size() > 1 ? kMostBits : as_limb(y.magnitude));
      break;
    case Operation::power: {
      const Limb exponent = as_limb(y.magnitude);
      x.magnitude = power(x.magnitude, exponent, progress);
      x.negative = x.negative && exponent % 2 != 0;
      break;
    }
    default:
      if (operation == Operation::subtract) y.negative = !y.negative;
      add_to(x, std::move(y));
  }
}

// Replaces `first` by the operation's result. For a unary one, `last` is `first`.
void apply(Operation operation, Integer& first, Integer& last, const Progress& progress) {
  check_domain(operation, last);
  if (!is_binary(operation)) return apply_unary(operation, first, progress);
  apply_binary(operation, first, std::move(last), progress);
}

// Calls work(). If that finds no integer value, the message gains the expression's text.
template <class Work>
void computing(std::string_view text, const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    throw InputError(excerpt(text) + " is not an integer: " + error.what());
  }
}

// ---- Sizes ----

// What is known of a part of an expression before the long computations.
struct Part {
  enum class Known : std::uint8_t { bound, size, value };

  Known known = Known::value;
  Integer value;     // if that is known; it is short
  double bound = 0;  // otherwise: on log2 of the magnitude, and exact if the size is known

  static Part of(const Expression& term) {
    if (term.is_computed() && is_short(term.value)) return {Known::value, term.value};
    return {term.is_computed() ? Known::size : Known::bound, {}, term.bits()};
  }

  double bits() const { return known == Known::value ? log2_of(value.magnitude) : bound; }

  // An upper bound on the magnitude. Past a limb it is infinite.
  double most() const {
    if (known == Known::value && value.magnitude.size() <= 1)
      return static_cast<double>(as_limb(value.magnitude));
    return bits() < kLimbBits ? std::ceil(std::exp2(bits())) : std::numeric_limits<double>::infinity();
  }
};

// An upper bound on log2 of the operation's result.
double result_bits(Operation operation, const Part& first, const Part& last) {
  const double bits = first.bits();
  switch (operation) {
    case Operation::factorial:
      return factorial_bits(last.most());
    case Operation::primorial:
      return primorial_bits(last.most());
    case Operation::add:
    case Operation::subtract:  // log2(2^first + 2^last), without overflow
      return std::max(bits, last.bits()) + std::log2(1 + std::exp2(-std::abs(bits - last.bits())));
    case Operation::multiply:
      return bits + last.bits();
    case Operation::divide:
      return last.known == Part::Known::bound ? bits : std::max(bits - last.bits(), 0.0);
    case Operation::remainder:
      return last.bits();
    case Operation::shift_left:
      return bits + last.most();
    case Operation::power:
      return bits == 0 ? 0 : bits * last.most();
    default:
      return bits;
  }
}

// Whether the result is short, or at most a limb longer. Both values are known.
bool is_quick(Operation operation, const Part& first, const Part& last) {
  switch (operation) {
    case Operation::multiply:
      return first.value.magnitude.size() + last.value.magnitude.size() <= limbs_for(kShortBits) + 1;
    case Operation::power:
      // The usual powers need no logarithm to settle it.
      if (static_cast<double>(first.value.magnitude.size() * kLimbBits) * last.most() <= kShortBits)
        return true;
      [[fallthrough]];
    case Operation::shift_left:
    case Operation::factorial:
    case Operation::primorial:
      return result_bits(operation, first, last) <= kShortBits;
    default:
      return true;
  }
}

// Replaces the operation's operands, which end the stack, by what can be known of its result in no time.
void estimate(Operation operation, std::vector<Part>& stack, std::string_view text) {
  Part& last = stack.back();
  Part& first = is_binary(operation) ? stack.end()[-2] : last;
  if (last.known == Part::Known::value) computing(text, [&] { check_domain(operation, last.value); });
  if (first.known == Part::Known::value && last.known == Part::Known::value &&
      is_quick(operation, first, last)) {
    computing(text, [&] { apply(operation, first.value, last.value, {}); });
    if (!is_short(first.value)) first = {Part::Known::size, {}, first.bits()};
  } else if (operation != Operation::negate) {
    first = {Part::Known::bound, {}, result_bits(operation, first, last)};
    if (first.bound >= static_cast<double>(kMostBits)) {
      throw InputError(excerpt(text) + " is too large: the limit is " + std::to_string(kMostBits) + " bits");
    }
  }
  if (is_binary(operation)) stack.pop_back();
}

// ---- Reading ----

Expression expression_of(Natural magnitude, bool negative = false) {
  return {{std::move(magnitude), negative}, 0, {}, {}};
}

// Whether the token is among an Expression's terms. A digit has at most four bits.
bool is_kept(const Token& token) {
  return token.operation == Operation::file || token.text.size() > kShortBits / 4;
}

Expression parse_dump(std::string_view text) {
  const std::string_view dump = without_sign(text);
  if (is_dump(dump)) return expression_of(dump_value(dump), text.starts_with('-'));
  const std::string_view tail = dump.substr(dump_size(dump));
  throw SyntaxError(
      text, text.size() - tail.size(),
      dump.empty() ? "digits are missing"
                   : "expected hexadecimal digits, grouped by whole bytes if at all, at " + excerpt(tail));
}

// Reads the terms of an expression, bounds the size of each part, and computes the short parts.
Expression checked(std::string_view text, const Reading& reading, const FileReader& read_file) {
  std::vector<Part> stack;
  stack.reserve(8);
  std::vector<Expression> terms;
  const auto take = [&](const Token& token) {
    if (token.operation == Operation::file && !read_file)
      throw SyntaxError(text, text.find('@'), "a number's file cannot name another file");
    if (is_kept(token)) {
      terms.push_back(token.operation == Operation::file
                          ? read_file(token.text)
                          : expression_of(literal_value(token.text, reading.progress)));
      stack.push_back(Part::of(terms.back()));
    } else if (token.operation == Operation::literal) {
      stack.emplace_back().value.magnitude = literal_value(token.text);
    } else {
      estimate(token.operation, stack, text);
    }
  };
  to_postfix(text, std::cref(take));
  Part& whole = stack.back();
  if (whole.known == Part::Known::value)
    return expression_of(std::move(whole.value.magnitude), whole.value.negative);
  return {{}, whole.bound, std::string(text), std::move(terms)};
}

}  // namespace

Expression parse_expression(std::string_view text, const Reading& reading, const FileReader& read_file) {
  const std::string_view number = without_sign(text);
  if (reading.hex) {
    if (number.find_first_of(kOperatorMarks) == std::string_view::npos && !contains(number, "@"))
      return parse_dump(text);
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

Integer evaluate(Expression expression, const Progress& progress) {
  if (expression.is_computed()) return std::move(expression.value);
  auto term = expression.terms.begin();
  std::vector<Integer> stack;
  to_postfix(expression.text, [&](const Token& token) {
    if (is_kept(token)) {
      stack.push_back(evaluate(std::move(*term++), progress));
    } else if (token.operation == Operation::literal) {
      stack.push_back({literal_value(token.text)});
    } else {
      Integer& first = stack.end()[is_binary(token.operation) ? -2 : -1];
      computing(expression.text, [&] { apply(token.operation, first, stack.back(), progress); });
      if (is_binary(token.operation)) stack.pop_back();
    }
  });
  return std::move(stack.back());
}

}  // namespace jacobi::cli
