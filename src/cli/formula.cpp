#include "cli/formula.hpp"

#include <algorithm>
#include <utility>

#include "cli/decimal.hpp"
#include "jacobi.h"

namespace jacobi::cli {
namespace {

constexpr size_t kMostBits = JACOBI_MAX_LIMBS * kLimbBits;

bool is_hex_digit(char c) { return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f'); }
bool has_hex_prefix(std::string_view text) { return text.starts_with("0x") || text.starts_with("0X"); }

Natural from_hex(std::string_view digits) {
  constexpr size_t kPerLimb = kLimbBits / 4;
  Natural result(divide_up(digits.size(), kPerLimb));
  for (Limb& limb : result) {
    const size_t count = std::min(digits.size(), kPerLimb);
    // Letters have bit 6 set, and in either case their low four bits count from 1.
    for (const char c : digits.substr(digits.size() - count)) {
      limb = limb << 4 | static_cast<Limb>((c & 15) + 9 * (c >> 6));
    }
    digits.remove_suffix(count);
  }
  drop_high_zeros(result);
  return result;
}

// Whether the text goes on as 1.23457E+18 or 1e6 do after their first digits.
bool is_scientific_tail(std::string_view tail) {
  if (tail.starts_with('.') || tail.starts_with(',')) tail.remove_prefix(1 + count_digits(tail.substr(1)));
  if (!tail.starts_with('e') && !tail.starts_with('E')) return false;
  tail.remove_prefix(1);
  if (tail.starts_with('+') || tail.starts_with('-')) tail.remove_prefix(1);
  return !tail.empty() && count_digits(tail) == tail.size();
}

// Why a number cannot go on with this tail.
std::string fault_of(std::string_view tail) {
  if (is_scientific_tail(tail)) {
    return "scientific notation may have been rounded; write every digit (in a spreadsheet, format the cells "
           "as text)";
  }
  // The last two are the thin space and the narrow no-break space.
  for (const std::string_view mark : {",", ".", " ", "'", "_", "\u2009", "\u202f"}) {
    if (!tail.starts_with(mark) || count_digits(tail.substr(mark.size())) == 0) continue;
    if (mark == ".") return "remove the decimal point or the thousands separators";
    if (count_digits(tail.substr(mark.size())) == 3) return "remove the thousands separators";
    return "remove the thousands separators or the decimals, and give one number in each place";
  }
  return "unexpected " + excerpt(tail.substr(0, 12)) + " (write decimal, 0x hex or k*b^n+c)";
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text), rest_(text) {}

  // The whole text is checked before any part of it is converted.
  Formula parse(const Progress& progress) {
    Formula formula;
    formula.negative = accept('-');
    if (!formula.negative) accept('+');
    std::string_view factor;
    std::string_view base = literal();
    if (accept_operator('*')) factor = std::exchange(base, literal());
    const std::string_view exponent = accept_operator('^') ? literal() : "";
    formula.addend.negative = accept_operator('-');
    const std::string_view addend = formula.addend.negative || accept_operator('+') ? literal() : "";
    if (!rest_.empty()) reject(fault_of(rest_));

    const auto value = [&](std::string_view part) {
      return has_hex_prefix(part) ? from_hex(part.substr(2)) : from_decimal(part, progress);
    };
    formula.base = value(base);
    if (!factor.empty()) formula.factor = value(factor);
    if (!exponent.empty()) formula.exponent = saturated(value(exponent));
    if (!addend.empty()) formula.addend.magnitude = value(addend);
    if ((formula.factor || formula.exponent > 1) && formula.bits() >= static_cast<double>(kMostBits)) {
      throw SyntaxError(excerpt(text_) + " is too large: the limit is " + std::to_string(kMostBits) + " bits",
                        0);
    }
    return formula;
  }

 private:
  // Only 0 and 1 have so high a power within the limit, and for them every such exponent is alike.
  static Limb saturated(const Natural& exponent) {
    if (exponent.size() > 1) return ~Limb{0};
    return exponent.empty() ? 0 : exponent[0];
  }

  bool accept(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  // A space on one side only is refused: "5 -3" is more likely two numbers than a difference.
  bool accept_operator(char c) {
    if (rest_.size() < 3 || rest_[0] != ' ' || rest_[1] != c || rest_[2] != ' ') return accept(c);
    rest_.remove_prefix(3);
    return true;
  }

  std::string_view literal() {
    const std::string_view start = rest_;
    size_t digits = 0;
    if (has_hex_prefix(rest_)) {
      rest_.remove_prefix(2);
      while (digits < rest_.size() && is_hex_digit(rest_[digits])) ++digits;
    } else {
      digits = count_digits(rest_);
    }
    if (digits == 0) {
      reject(rest_.empty() ? "digits are missing" : "expected a digit at " + excerpt(rest_.substr(0, 12)));
    }
    rest_.remove_prefix(digits);
    return start.substr(0, start.size() - rest_.size());
  }

  [[noreturn]] void reject(const std::string& cause) const {
    throw SyntaxError(excerpt(text_) + " is not an integer: " + cause, text_.size() - rest_.size());
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

double Formula::bits() const {
  return log2_of(base) * static_cast<double>(exponent) + (factor ? log2_of(*factor) : 0);
}

Formula parse_formula(std::string_view text, const Progress& progress) {
  return Parser(text).parse(progress);
}

Integer evaluate(Formula formula, const Progress& progress) {
  Natural term =
      formula.exponent == 1 ? std::move(formula.base) : power(formula.base, formula.exponent, progress);
  if (formula.factor) term = product(term, *formula.factor);
  return sum({std::move(term), formula.negative}, std::move(formula.addend));
}

}  // namespace jacobi::cli
