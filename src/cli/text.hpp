// Small questions about text. None depends on the locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace jacobi::cli {

inline constexpr std::string_view kSeparators = " \t,;";

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_alphanumeric(char c) { return is_digit(c) || is_ascii_letter(c); }
inline char lowercase(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
inline bool is_hex_digit(char c) { return is_digit(c) || (lowercase(c) >= 'a' && lowercase(c) <= 'f'); }

// Every byte past ASCII counts, whatever the encoding.
inline bool is_letter(char c) { return static_cast<unsigned char>(c) >= 0x80 || is_ascii_letter(c); }

inline bool is_one_of(char c, std::string_view set) {
  bool is_found = false;
  for (const char member : set) is_found |= member == c;
  return is_found;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> set) {
  return std::find(set.begin(), set.end(), word) != set.end();
}

inline std::string lowercased(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lowercase);
  return result;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// Unlike find_first_of(), this passes a long text at speed.
inline bool contains_any(std::string_view text, std::string_view set) {
  return std::ranges::any_of(set, [&](char c) { return text.find(c) != std::string_view::npos; });
}

// How many characters at the start of the text pass the test.
template <class Test>
inline size_t count_leading(std::string_view text, Test test) {
  size_t count = 0;
  while (count < text.size() && test(text[count])) ++count;
  return count;
}

// Whether the text has characters, and all pass the test.
template <class Test>
bool consists_of(std::string_view text, Test test) {
  return !text.empty() && count_leading(text, test) == text.size();
}

// The position of the bracket that closes one that is open at `from`, or else the text's size.
inline size_t closing_bracket(std::string_view text, size_t from, char opening) {
  const char closing = opening == '(' ? ')' : opening == '[' ? ']' : '}';
  for (size_t depth = 1; from < text.size(); ++from) {
    if (text[from] == opening) ++depth;
    if (text[from] == closing && --depth == 0) break;
  }
  return from;
}

// Without blanks at either end.
inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// Without the blanks and the quotes around it: "x", 'x', Markdown's `x`, or a spreadsheet's ="x".
inline std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const std::string_view inner = text.substr(text.starts_with("=\"") ? 1 : 0);
  const bool is_quoted = inner.size() >= 2 && inner.back() == inner[0] && is_one_of(inner[0], "\"'`");
  return is_quoted ? trimmed(inner.substr(1, inner.size() - 2)) : text;
}

inline std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

// What follows the name in "p = 9907", "p := 9907", "n: 9907" or PARI's "%1 = 9907"; the whole text if it
// starts with no name. The "ff" of "ff:fb" is a byte, not a name.
inline std::string_view without_name(std::string_view text) {
  const auto is_in_name = [](char c) { return is_alphanumeric(c) || is_one_of(c, "_%$[]"); };
  if (text.empty() || is_digit(text[0]) || !is_in_name(text[0])) return text;
  const std::string_view name = text.substr(0, count_leading(text, is_in_name));
  const std::string_view rest = trimmed(text.substr(name.size()));
  if (rest.starts_with('=') || rest.starts_with(":=")) return trimmed(rest.substr(rest.find('=') + 1));
  const bool could_be_bytes = name.size() >= 2 && consists_of(name, is_hex_digit);
  return rest.starts_with(':') && !could_be_bytes ? trimmed(rest.substr(1)) : text;
}

}  // namespace jacobi::cli
