#include "cli/rows/list.hpp"

#include <utility>

#include "cli/expressions/expression.hpp"
#include "cli/rows/heading.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

// What separates the items of the list that the text opens, or 0 if it opens none. Where a row has several
// fields, the items are in brackets themselves, or are the rows of PARI's matrix [3, 7; 5, 9].
char item_separator(std::string_view text, const Layout& layout) {
  const auto list = bracketed(text);
  if (!list || list->after.ends_with(',') || !is_trailer(list->after)) return 0;
  const std::string_view inside = list->inside;
  if (inside.empty() || bracketed(inside)) return ',';
  const std::string_view first = unquoted(inside.substr(0, inside.find_first_of(",; ")));
  if (!is_operand(first, layout.hex) && !looks_like_number(first, layout.hex)) return 0;
  const bool holds_values = layout.operands == 1 && layout.columns.empty();
  if (contains(inside, ";") && text[0] == '[' && (holds_values || contains(inside, ","))) return ';';
  const bool is_one_value = is_expression(unquoted(inside.substr(0, inside.size() - inside.ends_with(','))));
  return holds_values && !(list->is_closed && is_one_value) ? ',' : 0;
}

}  // namespace

bool read_list(std::string_view line, LineReader& lines, const Layout& layout,
               const std::function<void(std::string_view item)>& take) {
  line = without_name(trimmed(without_comment(line)));
  const char separator = item_separator(line, layout);
  if (separator == 0) return false;
  std::string item;
  size_t depth = 1;  // of brackets, with the list's own
  bool has_separators = false;
  bool follows_item = false;  // with no separator since
  const auto end_item = [&] {
    if (item.empty()) return;
    if (follows_item && has_separators)
      throw InputError("the list lacks a separator before " + excerpt(item));
    follows_item = true;
    take(item);
    item.clear();
  };
  for (std::optional next = line.substr(line.find_first_of(line[0] == '(' ? "(" : "[{") + 1); next;
       next = lines.next()) {
    std::string_view rest = trimmed(without_comment(*next));
    // NumPy prints [1 2 3].
    const bool blanks_separate =
        !has_separators && rest.find(separator) == std::string_view::npos && !is_expression(unquoted(rest));
    while (depth > 0 && !rest.empty()) {
      const std::string_view piece = rest.substr(0, next_position(rest, 0));
      rest.remove_prefix(piece.size());
      depth += is_one_of(piece[0], "([{") - is_one_of(piece[0], ")]}");
      if (depth == 1 && piece[0] == separator) {
        if (could_be_groups(item, rest.substr(0, count_leading(rest, is_alphanumeric))) && rest[0] == '0')
          throw InputError(excerpt(item + separator + std::string(rest.substr(0, 3))) + kMayBeOneNumber);
        end_item();
        if (!std::exchange(follows_item, false)) throw InputError("the list has an empty item");
        has_separators = true;
      } else if (depth == 0 || (depth == 1 && is_blank(piece[0]) && (blanks_separate || item.empty()))) {
        end_item();
      } else {
        item += piece;
      }
    }
    if (!is_trailer(rest))
      throw InputError(excerpt(rest) + " follows the list; a file holds one list, or rows");
    depth > 1 ? item.push_back(' ') : end_item();
  }
  if (depth > 0) throw InputError("the list's closing bracket is missing; is the file cut short?");
  return true;
}

}  // namespace jacobi::cli
