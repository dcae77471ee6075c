#include "cli/rows/table.hpp"

#include <utility>

#include "cli/expressions/expression.hpp"
#include "cli/rows/heading.hpp"
#include "cli/rows/list.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

// Whether two neighbours among the first `count` fields could be one number, cut at a thousands separator.
bool could_be_cut_number(const Row& row, size_t count) {
  const auto end = row.fields.begin() + std::min(count, row.fields.size());
  return is_one_of(row.separator, ", ") &&
         end != std::adjacent_find(row.fields.begin(), end, [](auto x, auto y) {
           return y.data() == x.data() + x.size() + 1 && could_be_groups(x, y);
         });
}

// Whether the field is like what a spreadsheet shows for a lost number: #NUM!, #N/A, #NV or #####.
bool is_error_value(std::string_view field) {
  const bool is_code = is_one_of(field.back(), "!?#") || contains(field, "/") || field.size() <= 4;
  return is_code && field.size() >= 3 && (field[1] == '#' || is_letter(field[1])) &&
         consists_of(field, [](char c) { return c != ' ' && (c < 'a' || c > 'z'); });
}

class TableReader {
 public:
  TableReader(LineReader& lines, const Layout& layout, const RowSink& answer)
      : lines_(lines), layout_(layout), answer_(answer) {}

  void read() {
    const std::function take_item = [&](std::string_view item) {
      split(item);
      take_row();
    };
    while (const auto line = lines_.next()) {
      const std::string_view text =
          line->substr(count_leading(*line, [](char c) { return is_one_of(c, kSeparators); }));
      if (text.empty()) continue;
      if (!has_rows_ && read_list(*line, lines_, layout_, take_item)) return;
      split(*line);
      const bool is_comment = text[0] == '#' || text.starts_with("\"#");
      const bool has_backslash = is_broken(*line);
      if (has_backslash) join_after_backslashes(*line);
      if (row_.has_open_quote && text[0] != '#')
        join_within_quotes(has_backslash ? std::string_view(joined_) : *line);
      if (is_comment) {
        check_comment();
      } else if (!row_.fields.empty() && (has_rows_ || has_backslash || !skips_heading())) {
        take_row();
      }
    }
    if (!has_rows_) headings_.finish(nullptr);
  }

 private:
  // With chosen columns, the others may hold any text, so the file has one separator: that of its header, or
  // else of its first row. That row may hold another in a note, as in "3,7,ok; checked".
  void split(std::string_view text) {
    row_.split(text, layout_, separator_);
    if (layout_.columns.empty() ||
        (separator_ && (has_rows_ || row_.width > std::max<size_t>(layout_.last_column(), 1))))
      return;
    row_.split(text, layout_);
    if (std::ranges::all_of(row_.operands, [&](auto x) { return looks_like_number(x, layout_.hex); })) return;
    const bool lacks_columns = row_.width <= layout_.last_column();
    for (const char separator : {'\t', ',', ' '}) {
      row_.split(text, layout_, separator);
      const bool gains_columns = lacks_columns && row_.width > layout_.last_column();
      // Any heading of several words has spaces, so those need both reasons.
      if (separator == ' ' ? gains_columns && row_.has_numbers(layout_)
                           : gains_columns || row_.has_numbers(layout_))
        return;
    }
    row_.split(text, layout_);
  }

  // Whether the line ends in the middle of an operand, as bc breaks it. A path such as C:\2024\ does not.
  bool is_broken(std::string_view line) const {
    if (!line.ends_with('\\') || without_comment(line).size() != line.size()) return false;
    if (!layout_.columns.empty() && row_.width > layout_.last_column() + 1) return false;
    line = trimmed(line.substr(0, line.size() - 1));
    return consists_of(line.substr(line.find_last_of(kSeparators) + 1),
                       [](char c) { return is_hex_digit(c) || is_one_of(c, kOperatorMarks) || c == 'x'; });
  }

  void join_after_backslashes(std::string_view line) {
    for (joined_ = line; is_broken(line);) {
      line = lines_.continuation().value_or("");
      if (line.empty()) throw InputError(kCutShort);
      joined_.replace(joined_.size() - 1, 1, line);
      if (!layout_.columns.empty() && contains(line, {&row_.separator, 1})) split(joined_);  // for its width
    }
    split(joined_);
  }

  // A stray quote would swallow the rows up to the next one, so no line within quotes may be like a row.
  void join_within_quotes(std::string_view line) {
    const auto separator = layout_.columns.empty() ? std::nullopt : std::optional(row_.separator);
    const std::string refusal = excerpt(line) + " has a double quote that is not closed";
    joined_ = std::string(line);
    for (bool is_open = true; is_open;) {
      const auto next = lines_.continuation();
      if (!next) throw InputError(refusal);
      joined_.append(" ").append(*next);
      const size_t end = closing_quote(*next, 0);
      row_.split(next->substr(0, end), layout_, separator);
      if (row_.has_numbers(layout_)) throw InputError(refusal + " before the row " + excerpt(*next));
      if (end == std::string_view::npos) continue;
      if (end + 1 < next->size() && !is_one_of((*next)[end + 1], kSeparators)) throw InputError(refusal);
      row_.split(next->substr(end + 1), layout_, separator);
      is_open = row_.has_open_quote;
    }
    split(joined_);
  }

  // The # of "#1,3,7" may belong to a column that is not read, and that of "#N/A,7" to a lost number.
  void check_comment() const {
    const size_t marks = row_.text.find_first_not_of("#\"");
    if (marks == std::string_view::npos || row_.text[marks] == ' ') return;
    if (layout_.columns.empty() ? row_.width < layout_.operands || row_.fields.size() > layout_.operands
                                : row_.width <= layout_.last_column())
      return;
    const auto holds_number = [&](std::string_view x) {
      return x.starts_with('#') ? is_error_value(x)
                                : is_operand(x, layout_.hex) || looks_like_number(x, false);
    };
    const size_t numbers = std::ranges::count_if(row_.operands, holds_number);
    if (numbers > 0 && numbers + std::ranges::count(row_.operands, "") == layout_.operands)
      throw InputError(excerpt(row_.text) +
                       " could be a row; put a space after the # of a comment, or a number in its place");
  }

  bool skips_heading() {
    if (!headings_.skips(row_, lines_.line())) return false;
    if (!layout_.columns.empty() && row_.separator != ' ' && std::ranges::count(row_.operands, "") == 0) {
      separator_ = row_.separator;
      width_ = row_.width;
    }
    return true;
  }

  void take_row() {
    if (!std::exchange(has_rows_, true)) {
      headings_.finish(&row_);
      if (std::exchange(separator_, std::nullopt) != row_.separator) width_ = row_.width;
    }
    layout_.columns.empty() ? check_whole_row() : check_chosen_columns();
    for (const std::string_view x : row_.operands) {
      if (x.starts_with('(') && x.ends_with(')') && consists_of(x.substr(1, x.size() - 2), is_digit) &&
          !layout_.hex)
        throw InputError(excerpt(x) + " is negative in bookkeeping; write a minus sign, or no parentheses");
    }
    answer_(row_);
  }

  void check_whole_row() {
    if (row_.fields.size() < layout_.operands)
      refuse(" lacks a field; for one value a line, give --modulus N");
    if (row_.fields.size() > layout_.operands) {
      refuse(" has the extra field " + excerpt(row_.fields[layout_.operands]) +
             "; remove it or any thousands separators, or give --columns");
    }
    if (!is_one_of(row_.separator, separators_)) {
      // On the first use of a separator, the row may be one number instead. That is likely if the rows above
      // have used another separator, or if the second field starts with a zero, as in 1,001.
      if (could_be_cut_number(row_, 2) && (!separators_.empty() || row_.fields[1][0] == '0'))
        refuse(kMayBeOneNumber);
      separators_ += row_.separator;
    }
    if (is_blank(row_.separator)) return;
    if (indent_.value_or(row_.indent) != row_.indent) refuse(" is not in the columns of the rows above");
    indent_ = row_.indent;
  }

  void check_chosen_columns() {
    for (size_t i = 0; i < layout_.operands; ++i) {
      if (!row_.operands[i].empty()) continue;
      refuse(" has nothing in column " + std::to_string(layout_.columns[i] + 1) + " if separated by " +
             excerpt({&row_.separator, 1}));
    }
    if (row_.width > 1) separator_ = row_.separator;
    // A gap between spaces leaves no trace, and a thousands separator adds a field: both shift the columns.
    const size_t to_next_column = layout_.last_column() + 2 - row_.indent;
    if (row_.separator == ' ' ? row_.width != width_
                              : row_.width > width_ && could_be_cut_number(row_, to_next_column))
      refuse(" is not as wide as the first row, so its columns may have shifted; separate them with ';'");
  }

  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(excerpt(row_.text) + cause); }

  LineReader& lines_;
  const Layout& layout_;
  const RowSink& answer_;
  Headings headings_{layout_};
  Row row_;
  std::string joined_;  // the row's text, if it has several lines
  bool has_rows_ = false;
  // What the rows so far have had. A row that differs may have lost or gained a field.
  std::optional<char> separator_;  // with chosen columns
  std::string separators_;         // without
  std::optional<size_t> indent_;
  size_t width_ = 0;  // of the header, or else of the first row
};

}  // namespace

void read_rows(LineReader& lines, const Layout& layout, const RowSink& answer) {
  lines.locating_errors([&] { TableReader(lines, layout, answer).read(); });
}

}  // namespace jacobi::cli
