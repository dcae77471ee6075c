// Integer expressions, whose sizes are checked before any long computation starts.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/expressions/syntax.hpp"
#include "cli/numbers/integer.hpp"

namespace jacobi::cli {

// An expression or a part of one: its value, or else a bound on its size.
struct Part {
  Integer value;
  std::optional<double> bound = std::nullopt;  // for bits(), while the value is not computed

  bool is_computed() const { return !bound; }

  // An upper bound on log2 of the magnitude.
  double bits() const { return bound ? *bound : log2_of(value.magnitude); }
};

// An expression that is read and known to fit the size limit. If all its parts are short, or it is a lone
// number, it has its value. Otherwise it keeps its text, as the values of its parts may be far longer.
struct Expression : Part {
  std::string text;
  std::vector<Expression> terms;  // the text's files and long literals, which are read only once
};

// How numbers are read.
struct Reading {
  bool hex = false;  // a number that stands alone is hexadecimal
  Progress progress;
};

// Reads the file that a term @path names.
using FileReader = std::function<Expression(std::string_view path)>;

// Throws SyntaxError, or InputError for a part that has no integer value or could pass JACOBI_MAX_LIMBS.
// Without a file reader, @path is a syntax error.
Expression parse_expression(std::string_view text, const Reading& reading = {},
                            const FileReader& read_file = {});

// Whether the text has the form of a number.
bool is_operand(std::string_view text, bool hex);

// Throws InputError if --hex is about to read a lone number that looks decimal. Not for rows, of which some
// will by chance.
void require_clear_radix(std::string_view text, const Reading& reading);

// Computes the value, if that is still to do. Throws InputError for a long part that has no integer value.
void evaluate(Expression& expression, const Progress& progress = {});

}  // namespace jacobi::cli
