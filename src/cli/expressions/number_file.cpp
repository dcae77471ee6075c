#include "cli/expressions/number_file.hpp"

#include "cli/numbers/literal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

// What one line adds to the number.
struct Piece {
  size_t offset;  // in the joined text
  size_t line;
};

// Whether the line shows that the next may go on with its number.
bool is_continued(std::string_view line) {
  return is_one_of(line.back(), "\\+-*/%^<>(:") ||
         (contains_any(line, " \t:") && is_dump(without_sign(line)));
}

// Whether the pieces are what wrapping gives: of one width, but for a shorter last one. The name, sign and
// radix prefix on the first line may or may not count towards its width.
bool is_wrapped(std::string_view text, const std::vector<Piece>& pieces, size_t first_line_size) {
  constexpr size_t kNarrowest = 30;
  constexpr size_t kWidest = 200;
  const std::string_view first = without_sign(text.substr(0, pieces[1].offset));
  const size_t digits = first.size() - (has_radix_prefix(first) ? 2 : 0);
  const size_t width = pieces.size() > 2 ? pieces[2].offset - pieces[1].offset : digits;
  for (size_t i = 2; i < pieces.size(); ++i) {
    if (pieces[i].offset - pieces[i - 1].offset != width) return false;
  }
  return (width == digits || width == pieces[1].offset || width == first_line_size) && width >= kNarrowest &&
         width <= kWidest && text.size() - pieces.back().offset < width &&
         !contains_any(without_sign(text), kOperatorMarks);
}

Expression read_number(LineReader& lines, const Reading& reading) {
  const std::string one_number =
      "; @FILE takes one, so end each line that goes on with a backslash, or read a list with --modulus N -f "
      "FILE";
  std::string text;
  std::vector<Piece> pieces;
  size_t first_line_size = 0;
  size_t unmarked_line = 0;  // the first that follows one which showed no sign of going on
  bool has_name = false;
  bool goes_on = true;
  bool is_bare = true;         // of backslashes
  bool has_backslash = false;  // at the end of the last piece
  while (const auto next = lines.next()) {
    const std::string_view line = trimmed(*next);
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view value = without_name(line);
    const bool is_named = value.size() != line.size();
    const bool follows_gap = !pieces.empty() && !has_backslash && lines.line() > pieces.back().line + 1;
    if (follows_gap || (is_named && (has_name || !pieces.empty())))
      throw InputError(excerpt(line) + " starts a second number" + one_number);
    has_name = has_name || is_named;
    if (value.empty()) continue;
    if (pieces.empty()) first_line_size = line.size();
    if (!goes_on && unmarked_line == 0) unmarked_line = lines.line();
    goes_on = is_continued(value);
    has_backslash = value.ends_with('\\');
    is_bare = is_bare && !has_backslash;
    pieces.push_back({text.size(), lines.line()});
    text += has_backslash ? trimmed(value.substr(0, value.size() - 1)) : value;
    if (value.size() > 2 && !has_backslash && goes_on && is_blank(value.end()[-2])) text += ' ';  // "2^127 -"
  }
  if (pieces.empty()) throw InputError("the file holds no number", 1);
  if (has_backslash) throw InputError(kCutShort, pieces.back().line);
  if (has_name && text.ends_with(';')) text.pop_back();  // the end of a statement
  if (unmarked_line != 0 && !(is_bare && is_wrapped(text, pieces, first_line_size)))
    throw InputError("this line may start a second number" + one_number, unmarked_line);

  const std::string_view number = unquoted(text);
  try {
    require_clear_radix(number, reading);
    return parse_expression(number, reading);
  } catch (const SyntaxError& error) {
    const size_t offset = static_cast<size_t>(number.data() - text.data()) + error.offset();
    throw InputError(error.what(), std::ranges::upper_bound(pieces, offset, {}, &Piece::offset)[-1].line);
  } catch (const InputError& error) {
    throw InputError(error.what(), pieces[0].line);
  }
}

}  // namespace

Expression read_number_file(LineReader& lines, const Reading& reading) {
  return lines.locating_errors([&] { return read_number(lines, reading); });
}

}  // namespace jacobi::cli
