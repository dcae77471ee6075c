#include "cli/rows/row.hpp"

#include "cli/expressions/expression.hpp"
#include "cli/numbers/decimal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

// The position after i, or a later one if only digits lie between: a long number is passed at speed.
JACOBI_INLINE size_t past_digits(std::string_view text, size_t i) {
  const bool may_be_long =
      text.size() - i > 8 && is_digit(text[i]) && is_digit(text[i + 1]) && is_digit(text[i + 2]);
  return i + (may_be_long ? count_digits(text.substr(i)) : 1);
}

// The first of these that the text holds: semicolon, tab, comma, bar, space. A later one may be a thousands
// separator, as in "1,001;7", so it stays in its field and is reported there. Blanks beside a comma pad it.
char separator_of(std::string_view text) {
  char separator = ' ';
  for (size_t i = count_digits(text); i < text.size();
       i = text[i] == '"' ? next_position(text, i) : past_digits(text, i)) {
    if (text[i] == ';') return ';';
    if (text[i] == ',' && separator == ' ') separator = ',';
    if (is_blank(text[i])) {
      const size_t start = i;
      while (is_blank(text[i + 1])) ++i;  // the text is trimmed, so this stops inside it
      const bool has_tab = text.substr(start, i + 1 - start).find('\t') != kNowhere;
      if (has_tab && text[start - 1] != ',' && text[i + 1] != ',') separator = '\t';
    }
  }
  return separator == ' ' && contains(text, " | ") ? '|' : separator;
}

}  // namespace

std::string_view without_comment(std::string_view line, size_t from) {
  if (line.find('#') == kNowhere) return line;
  for (size_t i = from; i < line.size(); i = next_position(line, i)) {
    const bool starts_field = i == 0 || is_one_of(line[i - 1], kSeparators);
    const bool is_quoted = line.substr(i).starts_with("\"#") && closing_quote(line, i + 1) != kNowhere;
    if (starts_field && (line[i] == '#' || is_quoted)) return line.substr(0, i);
  }
  return line;
}

size_t closing_quote(std::string_view text, size_t from) {
  size_t i = text.find('"', from);
  while (i != kNowhere && text.substr(i + 1).starts_with('"')) i = text.find('"', i + 2);
  return i;
}

size_t next_position(std::string_view text, size_t i) {
  const bool opens_quote = text[i] == '"' && (i == 0 || is_one_of(text[i - 1], " \t,;|=([{"));
  return opens_quote ? std::min(closing_quote(text, i + 1), text.size() - 1) + 1 : past_digits(text, i);
}

std::optional<Bracketed> bracketed(std::string_view text) {
  if (text.starts_with("array([") || text.starts_with("np.array([")) text.remove_prefix(text.find('['));
  if (text.empty() || !is_one_of(text[0], "([{")) return std::nullopt;
  const size_t end = closing_bracket(text, 1, text[0]);
  const std::string_view inside = trimmed(text.substr(1, end - 1));
  if (text[0] == '(' && text != "(" && inside.find_first_of(",;") == kNowhere) return std::nullopt;
  return Bracketed{inside, text.substr(std::min(end + 1, text.size())), end < text.size()};
}

bool could_be_groups(std::string_view left, std::string_view right) {
  left = without_sign(left);
  return left.size() <= 3 && consists_of(left, is_digit) && left[0] != '0' && right.size() == 3 &&
         consists_of(right, is_digit);
}

bool is_trailer(std::string_view text) {
  if (text.ends_with(',') || text.ends_with(';')) text.remove_suffix(1);
  if (text.starts_with(", dtype=") || text.starts_with("dtype=")) return text.find(')') == text.size() - 1;
  return text.empty() || text == "~" || text == ")";
}

void Row::split(std::string_view line, const Layout& layout, std::optional<char> given) {
  const std::string_view body = without_comment(line);
  split_text(body, layout, given);
  if (body.size() == line.size()) return;
  const size_t last =
      !layout.columns.empty() && layout.columns[0] == layout.last_column() ? 0 : layout.operands - 1;
  if (!operands[last].empty()) return;
  // The # stands before an operand, so it may be part of a column that is not read, as in "Run #5".
  split_text(line, layout, given);
  if (layout.columns.empty() || operands[last].empty()) return;
  const auto from = static_cast<size_t>(operands[last].data() - line.data());
  split_text(without_comment(line, from + 1), layout, separator);
}

bool Row::has_numbers(const Layout& layout) const {
  return std::ranges::all_of(operands, [&](auto field) { return is_operand(field, layout.hex); });
}

// If columns are chosen, two tabs in a row have an empty field between them. Otherwise they line fields up.
void Row::split_text(std::string_view line, const Layout& layout, std::optional<char> given) {
  const bool counts_tabs = !layout.columns.empty();
  text = trimmed(line);
  const auto row = bracketed(text);
  std::string_view body =
      row && row->is_closed && is_trailer(row->after) && !row->inside.empty() ? row->inside : text;
  if (body.starts_with('|') && given.value_or('|') == '|') {  // a row of a Markdown table
    body.remove_prefix(1);
    if (body.ends_with('|')) body.remove_suffix(1);
    given = '|';
  }
  separator = given ? *given : separator_of(body);
  // Before fields that spaces separate, tabs are only a margin.
  if (counts_tabs && !given && line.starts_with('\t') && body.find_first_of(" ,;|") == kNowhere)
    separator = '\t';
  indent = counts_tabs && separator == '\t' ? count_leading(line, [](char c) { return c == '\t'; }) : 0;
  fields.clear();
  has_open_quote = false;
  const bool counts_empty_fields = !is_blank(separator) || (separator == '\t' && counts_tabs);
  const auto ends_field = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  for (size_t start = 0, end = 0; start <= body.size(); start = end + 1) {
    end = start + count_digits(body.substr(start));
    if (end > start && (end == body.size() || body[end] == separator)) {  // most fields are plain digits
      fields.push_back(body.substr(start, end - start));
      continue;
    }
    end = start + count_leading(body.substr(start), [&](char c) { return is_blank(c) && !ends_field(c); });
    if (body.substr(end).starts_with("=\"")) ++end;
    if (body.substr(end).starts_with('"')) {
      end = std::min(closing_quote(body, end + 1), body.size());
      has_open_quote = end == body.size();
    }
    while (end < body.size() && !ends_field(body[end])) end = past_digits(body, end);
    const std::string_view field = trimmed(body.substr(start, end - start));
    if (field.empty() && !counts_empty_fields) continue;
    if (const std::string_view content = unquoted(field); !fields.empty() || !content.empty()) {
      fields.push_back(content);
    } else if (counts_empty_fields || counts_tabs) {
      ++indent;
    }
  }
  // The blanks in a lone "2^127 - 1" separate nothing.
  if (layout.operands == 1 && !counts_tabs && separator == ' ' && fields.size() > 1 && is_expression(body))
    fields = {body};
  width = indent + fields.size();
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  operands.resize(layout.operands);
  for (size_t i = 0; i < layout.operands; ++i) {
    const size_t column = counts_tabs ? layout.columns[i] : indent + i;
    operands[i] = column >= indent && column - indent < fields.size() ? fields[column - indent] : "";
  }
}

}  // namespace jacobi::cli
