// A file that is one list in brackets, as JSON, Python, NumPy or PARI print it. Each item is a row.
#pragma once

#include "cli/lines.hpp"
#include "cli/rows/row.hpp"

namespace jacobi::cli {

// If the current line opens a list, and is neither a title nor one row in brackets: hands over each item,
// reads to the end of the file and returns true. Throws InputError.
bool read_list(std::string_view line, LineReader& lines, const Layout& layout,
               const std::function<void(std::string_view item)>& take);

}  // namespace jacobi::cli
