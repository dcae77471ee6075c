#include "cli/error.hpp"

#include <algorithm>
#include <array>

namespace jacobi::cli {
namespace {

bool is_continuation(char c) { return (c & 0xc0) == 0x80; }

// The greatest position, not above i, at which the text can be cut between characters of UTF-8.
size_t boundary_at(std::string_view text, size_t i) {
  for (int steps = 0; steps < 3 && i > 0 && is_continuation(text[i]); ++steps) --i;
  return i;
}

// The size of the character past ASCII that starts the text. It is 0 if the bytes are not UTF-8, or if a
// terminal would show nothing for them, or a mere blank.
size_t visible_size(std::string_view text) {
  struct Range {
    std::string_view first;
    std::string_view last;
  };
  // UTF-8 sorts as its code points do. The gaps hold controls, spaces, marks of direction and surrogates.
  static constexpr std::array<Range, 11> kVisible{{{"\u00a1", "\u00ac"},
                                                   {"\u00ae", "\u061b"},
                                                   {"\u061d", "\u07ff"},
                                                   {"\u0800", "\u1fff"},
                                                   {"\u2010", "\u2027"},
                                                   {"\u2030", "\u205e"},
                                                   {"\u2070", "\u2fff"},
                                                   {"\u3001", "\ud7ff"},
                                                   {"\uf900", "\ufdff"},
                                                   {"\uff01", "\uffee"},
                                                   {"\U00010000", "\U0003ffff"}}};
  for (const auto& [first, last] : kVisible) {
    const std::string_view bytes = text.substr(0, first.size());
    if (bytes.size() == first.size() && first <= bytes && bytes <= last &&
        std::all_of(bytes.begin() + 1, bytes.end(), is_continuation)) {
      return bytes.size();
    }
  }
  return 0;
}

std::string escaped(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string result;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const size_t size = byte >= ' ' && byte <= '~' ? 1 : visible_size(text);
    if (size > 0) {
      result += text.substr(0, size);
    } else if (byte == '\t') {
      result += "\\t";
    } else {
      result += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
    }
    text.remove_prefix(std::max<size_t>(size, 1));
  }
  return result;
}

}  // namespace

std::string excerpt(std::string_view text) {
  constexpr size_t kEnd = 24;  // bytes kept at each end of a long text
  if (text.size() <= 3 * kEnd) return '\'' + escaped(text) + '\'';
  return '\'' + escaped(text.substr(0, boundary_at(text, kEnd))) + "..." +
         escaped(text.substr(boundary_at(text, text.size() - kEnd))) + '\'';
}

}  // namespace jacobi::cli
