#include "cli/error.hpp"

namespace jacobi::cli {
namespace {

std::string escaped(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      result += c;
    } else if (c == '\t') {
      result += "\\t";
    } else {
      result += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
    }
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) {
  constexpr size_t kEnd = 24;  // bytes kept at each end of a long text
  if (text.size() <= 3 * kEnd) return escaped(text);
  return escaped(text.substr(0, kEnd)) + "..." + escaped(text.substr(text.size() - kEnd));
}

}  // namespace jacobi::cli
