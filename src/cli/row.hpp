// One line of a table, split into cells.
#pragma once

#include <string_view>
#include <vector>

namespace jacobi::cli {

struct Row {
  std::string_view text;                // without its comment
  char separator = ' ';                 // the first of ; tab , space that parts anything on this line
  std::vector<std::string_view> cells;  // unquoted, without the empty ones at either end
  size_t indent = 0;                    // empty cells before the first, where ; or , is the separator

  // Reuses the vector. Throws InputError for a spreadsheet's error value, which would pass for a comment.
  void split(std::string_view line);
};

}  // namespace jacobi::cli
