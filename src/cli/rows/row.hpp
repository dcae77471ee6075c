// One row of a table, split into fields.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

namespace jacobi::cli {

// What the options say about the rows of a file.
struct Layout {
  size_t operands = 2;          // in each row: a and b, or a alone against one modulus
  std::vector<size_t> columns;  // of each operand, from 0; empty if the rows hold nothing else
  bool hex = false;             // a number needs no 0x
  bool has_order = true;        // the answer depends on which operand comes first

  // Needs columns.
  size_t last_column() const { return std::max(columns.front(), columns.back()); }
};

struct Row {
  std::string_view text;                 // without its comment
  char separator = ' ';                  // one of | ; tab , space
  std::vector<std::string_view> fields;  // unquoted, without the empty ones at either end
  size_t indent = 0;                     // how many empty fields stand before the first
  size_t width = 0;                      // how many fields there are, with all the empty ones
  bool has_open_quote = false;           // the last field goes on in the next line
  // The fields in the chosen columns, or else the first ones. One that the row lacks is empty.
  std::vector<std::string_view> operands;

  // Without a given separator, the line's own is taken. A line that is all comment is split as it stands.
  void split(std::string_view line, const Layout& layout, std::optional<char> given = {});

  // Whether every operand has the form of a number.
  bool has_numbers(const Layout& layout) const;

 private:
  void split_text(std::string_view line, const Layout& layout, std::optional<char> given);
};

// A # starts a comment only where a field could start, so that of the primorial 31# does not. None starts
// before `from`.
std::string_view without_comment(std::string_view line, size_t from = 0);

// The position of the double quote that ends a quoted field, which is open at `from`, or npos. Within the
// field, a quote is written twice.
size_t closing_quote(std::string_view text, size_t from);

// The next position after i at which a separator could stand: none does in quotes or among digits.
size_t next_position(std::string_view text, size_t i);

// A row or a list in brackets, or in NumPy's "array([...])". Parentheses without a comma are arithmetic.
struct Bracketed {
  std::string_view inside;  // as far as the matching bracket, or else to the end
  std::string_view after;
  bool is_closed;
};
std::optional<Bracketed> bracketed(std::string_view text);

// Whether the text may follow the closing bracket of a row or a list: PARI's ~, NumPy's ", dtype=int8)", or
// the mark that ends an item or a statement.
bool is_trailer(std::string_view text);

// Whether two fields are like 12 and 345, and what to say if they may be one number.
bool could_be_groups(std::string_view left, std::string_view right);
inline constexpr const char* kMayBeOneNumber =
    " may be one number with a thousands separator; if it is two, put ', ' between them";

}  // namespace jacobi::cli
