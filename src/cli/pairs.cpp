#include "cli/pairs.hpp"

#include <algorithm>

#include "cli/decimal.hpp"
#include "cli/error.hpp"
#include "cli/heading.hpp"

namespace jacobi::cli {
namespace {

// Whether two neighbouring cells could be the end of one number, cut at a thousands separator.
bool could_be_groups(std::string_view left, std::string_view right) {
  if (left.starts_with('-') || left.starts_with('+')) left.remove_prefix(1);
  return !left.empty() && left.size() <= 3 && count_digits(left) == left.size() && !left.starts_with('0') &&
         right.size() == 3 && count_digits(right) == 3;
}

bool could_be_cut_number(const Row& row) {
  if (row.separator != ',' && row.separator != ' ') return false;
  const auto left = std::adjacent_find(row.cells.begin(), row.cells.end(), could_be_groups);
  // The groups of a number have the separator between them and nothing else.
  return left != row.cells.end() && left[1].data() == left[0].data() + left[0].size() + 1;
}

std::string wrong_count(const Row& row) {
  const std::string start = "expected two fields, but " + excerpt(row.text);
  if (row.cells.size() == 1) return start + " has one: a number is missing";
  if (std::find(row.cells.begin(), row.cells.end(), "") != row.cells.end()) {
    return start + " has an empty one between others";
  }
  return start + " has " + std::to_string(row.cells.size()) + ": remove the extra fields" +
         (could_be_cut_number(row) ? " or the thousands separators" : "");
}

bool names_b_first(const Row& row) {
  return row.cells.size() == 2 && (row.cells[0] == "b" || row.cells[0] == "B") &&
         (row.cells[1] == "a" || row.cells[1] == "A");
}

}  // namespace

std::optional<PairText> PairReader::next() {
  if (!(separators_.empty() ? skip_headings() : next_row())) return std::nullopt;
  return located([&] { return lines_.place(); }, [&] { return checked_pair(); });
}

// Moves to the next row that has cells. False at the end.
bool PairReader::next_row() {
  return located([&] { return lines_.place(); },
                 [&] {
                   while (const auto line = lines_.next()) {
                     row_.split(*line);
                     if (!row_.cells.empty()) return true;
                   }
                   return false;
                 });
}

// Moves to the first row of data. False if the file has neither data nor headings.
bool PairReader::skip_headings() {
  std::string doubt;     // the message for the first doubtful row since the last heading
  std::string no_pairs;  // the message for a file of headings alone
  while (next_row()) {
    const RowKind kind = kind_of(row_);
    if (kind == RowKind::data) {
      no_pairs.clear();
      break;
    }
    const std::string subject = lines_.place() + ": " + excerpt(row_.text);
    if (names_b_first(row_)) throw InputError(subject + " puts b first; the columns of (a|b) are a, then b");
    if (no_pairs.empty()) no_pairs = subject + " is not a pair of integers, and none follows";
    if (kind == RowKind::heading) {
      doubt.clear();
    } else if (doubt.empty()) {
      doubt = subject + " is not a pair of integers; if it is a title, put # before it";
    }
  }
  if (!doubt.empty()) throw InputError(doubt);
  if (!no_pairs.empty()) throw InputError(no_pairs);
  return !row_.cells.empty();
}

PairText PairReader::checked_pair() {
  if (row_.cells.size() != 2) throw InputError(wrong_count(row_));
  if (separators_.find(row_.separator) == std::string::npos) {
    // 12,345 is a pair unless the file has been using another separator; 1,001 is one only if it has used
    // this.
    if (could_be_cut_number(row_) && (!separators_.empty() || row_.cells[1].starts_with('0'))) {
      throw InputError(
          excerpt(row_.text) +
          " may be one number with a thousands separator; if it is a pair, separate it with ';'");
    }
    separators_ += row_.separator;
  }
  if (row_.separator == ',' || row_.separator == ';') {
    if (indent_.value_or(row_.indent) != row_.indent) {
      throw InputError(excerpt(row_.text) + " is not in the columns of the pairs above: a field is missing");
    }
    indent_ = row_.indent;
  }
  return {row_.cells[0], row_.cells[1]};
}

}  // namespace jacobi::cli
