// Tells the titles and headers above the data from a first row of data, even a mistyped one.
#pragma once

#include "cli/error.hpp"
#include "cli/rows/row.hpp"

namespace jacobi::cli {

// Whether the field starts as a number does, however mistyped.
bool looks_like_number(std::string_view field, bool hex);

// Judges the lines of a file from its top, until one is a row. Both functions throw InputError.
class Headings {
 public:
  explicit Headings(const Layout& layout) : layout_(layout) {}

  // Whether the line may be a heading. A later heading makes it a title; else finish() has the last word.
  bool skips(const Row& row, size_t line);

  // Call with the first row, or with null if there is none.
  void finish(const Row* row) const;

 private:
  // The last line that had a name for each operand. A short title can pass for it, unless it is sure.
  struct Header {
    size_t line;
    char separator;
    size_t fields;
    bool is_sure;
    bool has_modulus_first;
  };

  bool is_below_header(const Row& row, size_t line) const;

  const Layout& layout_;
  size_t count_ = 0;
  std::optional<Header> header_;
  std::optional<InputError> doubt_;  // due if no heading follows
};

}  // namespace jacobi::cli
