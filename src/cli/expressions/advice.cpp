#include "cli/expressions/advice.hpp"

#include <array>

#include "cli/error.hpp"
#include "cli/numbers/decimal.hpp"
#include "cli/numbers/literal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

// A text, cut around the run of letters and digits in which its fault lies.
struct Fault {
  Fault(std::string_view text, size_t offset) : tail(text.substr(offset)) {
    size_t start = offset;
    while (start > 0 && is_alphanumeric(text[start - 1])) --start;
    before = text.substr(0, start);
    word = text.substr(start, count_leading(text.substr(start), is_alphanumeric));
    digits = text.substr(start, offset - start);
  }

  std::string_view before;  // all that precedes the word
  std::string_view word;
  std::string_view digits;  // the start of the word, which was read
  std::string_view tail;    // all that was not read
};

// For 1.23457E+18 and 1e9+7.
Advice on_scientific_notation(const Fault& fault) {
  std::string_view rest = fault.tail;
  const bool has_decimals = rest.starts_with('.') || rest.starts_with(',');
  if (has_decimals) rest.remove_prefix(1 + count_digits(rest.substr(1)));
  if (!consists_of(fault.digits, is_digit) || rest.empty() || lowercase(rest[0]) != 'e') return {};
  const bool is_fraction = has_decimals || rest.substr(1).starts_with('-');
  rest = without_sign(rest.substr(1));
  const std::string_view exponent = rest.substr(0, count_digits(rest));
  rest.remove_prefix(exponent.size());
  if (exponent.empty() || (!rest.empty() && is_alphanumeric(rest[0]))) return {};

  std::string advice =
      "scientific notation may have been rounded; write every digit (in a spreadsheet, format the cells as "
      "text)";
  if (is_fraction) return advice;
  std::string power =
      (fault.digits == "1" ? "" : std::string(fault.digits) + '*') + "10^" + std::string(exponent);
  const bool stands_free = (fault.before.empty() || is_one_of(fault.before.back(), "+-(")) &&
                           (rest.empty() || is_one_of(rest[0], "+-)"));
  if (!stands_free) power = '(' + power + ')';
  return advice + " or, if it is exact, write " +
         printable(std::string(fault.before) + power + std::string(rest));
}

// For 1,001 and 1001.0. The last two marks are the thin space and the narrow no-break space.
Advice on_separators(const Fault& fault) {
  if (fault.digits.empty()) return {};
  for (const std::string_view mark : {",", ".", " ", "'", "\u2009", "\u202f"}) {
    const size_t digits = fault.tail.starts_with(mark) ? count_digits(fault.tail.substr(mark.size())) : 0;
    if (digits == 0) continue;
    if (mark == ".") return "remove the decimal point or the thousands separators";
    if (digits == 3) return "remove the thousands separators";
    return "remove the thousands separators or the decimals, and give one number in each place";
  }
  return {};
}

// For M127, FFFFFFFB and 00:ff:fb.
Advice on_letters(std::string_view text, const Fault& fault) {
  const std::string_view number = without_sign(text);
  std::string advice;
  if (is_number_name(fault.word)) {
    advice = "programs disagree on names such as M127 and F12: write the formula, such as 2^127-1";
  }
  const std::string joint = advice.empty() ? "" : "; ";
  if (is_dump(number) && number.find_first_of("abcdefABCDEF:") != std::string_view::npos) {
    advice += joint + "if it is hexadecimal, " +
              (consists_of(number, is_hex_digit) ? "write 0x before it, or use --hex" : "use --hex");
  } else if (consists_of(fault.word, is_hex_digit) && !consists_of(fault.word, is_digit)) {
    advice += joint + "if " + excerpt(fault.word) + " is hexadecimal, write 0x before it";
  }
  return advice.empty() ? Advice() : advice;
}

// For a text such as 3×5 or 5².
Advice on_printed_sign(const Fault& fault) {
  const auto printed = printed_sign_at(trimmed(fault.tail));
  if (!printed) return {};
  return "for " + excerpt(printed->sign) + ", write " + std::string(printed->typed);
}

}  // namespace

Advice advice_on_symbol(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  const size_t bar = contains(text, "|") ? text.find('|') : text.rfind('/');
  if (bar == std::string_view::npos) return {};
  const std::string_view a = trimmed(text.substr(0, bar));
  const std::string_view b = trimmed(text.substr(bar + 1));
  const auto starts_as_number = [](std::string_view side) {
    side.remove_prefix(std::min(side.find_first_not_of("+-("), side.size()));
    return count_digits(side) > 0;
  };
  if (!starts_as_number(a) || !starts_as_number(b)) return {};
  return "if it is a symbol, write the two numbers apart: " + printable(a) + ' ' + printable(b);
}

std::optional<PrintedSign> printed_sign_at(std::string_view text) {
  static constexpr std::string_view kPower = "^ and plain digits, as in 2^64";
  static constexpr std::array<PrintedSign, 23> kSigns{
      {{"×", "*"},      {"·", "*"},      {"⋅", "*"},      {"∗", "*"},      {"÷", "/"},      {"⁄", "/"},
       {"∕", "/"},      {"\u2010", "-"}, {"\u2011", "-"}, {"\u2012", "-"}, {"\u2013", "-"}, {"\u2014", "-"},
       {"\uff0d", "-"}, {"⁰", kPower},   {"¹", kPower},   {"²", kPower},   {"³", kPower},   {"⁴", kPower},
       {"⁵", kPower},   {"⁶", kPower},   {"⁷", kPower},   {"⁸", kPower},   {"⁹", kPower}}};
  for (const PrintedSign& printed : kSigns) {
    if (text.starts_with(printed.sign)) return printed;
  }
  return {};
}

bool is_number_name(std::string_view word) {
  return (word.starts_with('M') || word.starts_with('F')) && consists_of(word.substr(1), is_digit);
}

std::string advice_for(std::string_view text, size_t offset) {
  const Fault fault(text, offset);
  if (fault.tail.empty() || (fault.tail.size() == 2 && has_radix_prefix(fault.tail)))
    return "digits are missing";
  if (const Advice advice = on_printed_sign(fault)) return *advice;
  if (const Advice advice = on_scientific_notation(fault)) return *advice;
  if (const Advice advice = on_letters(text, fault)) return *advice;
  if (const Advice advice = on_separators(fault)) return *advice;
  const std::string_view next = trimmed(fault.tail);
  if (const Advice advice = next.starts_with('|') ? advice_on_symbol(text) : Advice()) return *advice;
  const std::string unexpected = "unexpected " + excerpt_of_start(fault.tail);
  if (!fault.digits.empty() && !next.empty() &&
      (is_one_of(next[0], "+-*/^%") || is_one_of(next.substr(0, 2), {"<<", ">>"}))) {
    return unexpected + " (an operator has a space on both sides or on neither)";
  }
  return unexpected +
         " (write decimal, 0x hex, or an expression with + - * / // % ^ << >> ! # and parentheses)";
}

}  // namespace jacobi::cli
