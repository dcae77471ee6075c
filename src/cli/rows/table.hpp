// A file of rows, as people and spreadsheets save them. docs/command.md states the grammar.
#pragma once

#include "cli/lines.hpp"
#include "cli/rows/row.hpp"

namespace jacobi::cli {

using RowSink = std::function<void(const Row& row)>;

// Hands over each row as soon as it is read. Any other line is blank, a comment or a heading, or else is an
// InputError that names it.
void read_rows(LineReader& lines, const Layout& layout, const RowSink& answer);

}  // namespace jacobi::cli
