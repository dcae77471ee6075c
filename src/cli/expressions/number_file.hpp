// The one number that a file holds.
#pragma once

#include "cli/expressions/expression.hpp"
#include "cli/lines.hpp"

namespace jacobi::cli {

// The number may have a name before it, as in "p = 9907", and may be wrapped over lines. Lines that could be
// a list of numbers are refused. Throws InputError, naming the file and the line.
Expression read_number_file(LineReader& lines, const Reading& reading = {});

}  // namespace jacobi::cli
