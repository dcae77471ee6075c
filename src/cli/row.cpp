#include "cli/row.hpp"

#include <algorithm>

#include "cli/decimal.hpp"
#include "cli/error.hpp"
#include "cli/lines.hpp"

namespace jacobi::cli {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_separator(char c) { return is_blank(c) || c == ',' || c == ';'; }

// The position after the digits or the quoted stretch at i, or else after the one character there.
size_t step(std::string_view text, size_t i) {
  if (text[i] == '"') return std::min(text.find('"', i + 1), text.size() - 1) + 1;
  return i + std::max<size_t>(count_digits(text.substr(i)), 1);
}

// #N/A, #NUM! and their kin in any language, or the ##### of a column too narrow for its number.
bool is_error_value(std::string_view comment) {
  const std::string_view word = comment.substr(0, comment.find_first_of(" \t,;\""));
  if (word.size() < 3) return false;
  if (word.find_first_not_of('#') == std::string_view::npos) {
    const std::string_view rest = comment.substr(word.size());
    return rest.find_first_of("123456789") != std::string_view::npos &&
           rest.find_first_not_of("0123456789-\t,;\"") == std::string_view::npos;
  }
  const bool is_capitals =
      std::none_of(word.begin(), word.end(), [](char c) { return c >= 'a' && c <= 'z'; });
  return word == "#N/A" || word == "#NV" || (is_capitals && (word.ends_with('!') || word.ends_with('?')));
}

// A comment starts where a cell could, so the primorial 31# is an error and not 31. A spreadsheet quotes a
// comment that holds its separator.
std::string_view without_comment(std::string_view line) {
  if (line.starts_with("```")) return {};  // the fence around a table that was pasted from Markdown
  if (line.find('#') == std::string_view::npos) return line;
  for (size_t i = 0; i < line.size(); i = step(line, i)) {
    if (i > 0 && !is_separator(line[i - 1])) continue;
    const std::string_view rest = line.substr(line[i] == '"' ? i + 1 : i);
    if (!rest.starts_with('#')) continue;
    if (is_error_value(rest)) throw InputError(excerpt(line) + " holds a spreadsheet's error value");
    return line.substr(0, i);
  }
  return line;
}

// The strongest separator wins, so that a weaker one inside a number stays there and is reported. Blanks
// beside a comma only pad it.
char separator_of(std::string_view text) {
  char separator = ' ';
  for (size_t i = 0; i < text.size(); i = step(text, i)) {
    if (text[i] == ';') return ';';
    if (text[i] == ',' && separator == ' ') separator = ',';
    if (is_blank(text[i])) {
      const size_t start = i;
      while (is_blank(text[i + 1])) ++i;  // the text is trimmed, so this stops inside it
      const bool has_tab = text.substr(start, i + 1 - start).find('\t') != std::string_view::npos;
      if (has_tab && text[start - 1] != ',' && text[i + 1] != ',') separator = '\t';
    }
  }
  return separator;
}

}  // namespace

void Row::split(std::string_view line) {
  text = trimmed(without_comment(line));
  separator = separator_of(text);
  cells.clear();
  indent = 0;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && text[end] != separator;) end = step(text, end);
    const std::string_view cell = trimmed(text.substr(start, end - start));
    if (cell.empty() && is_blank(separator)) continue;  // a run of blanks is one separator
    if (!cells.empty() || !unquoted(cell).empty()) {
      cells.push_back(unquoted(cell));
    } else if (!is_blank(separator)) {
      ++indent;
    }
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

}  // namespace jacobi::cli
