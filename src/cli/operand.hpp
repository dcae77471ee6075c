// An operand: a number, or @FILE for the one number that a file holds.
#pragma once

#include "cli/formula.hpp"
#include "cli/lines.hpp"

namespace jacobi::cli {

// Both throw InputError.
Formula read_operand(std::string_view text, const Progress& progress = {});

// The number may be wrapped over lines, with or without bc's backslashes.
Formula read_wrapped_number(LineReader& lines, const Progress& progress = {});

}  // namespace jacobi::cli
