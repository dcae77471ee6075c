// What the command reports about its input.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace jacobi::cli {

inline constexpr const char* kNoMemory = "memory ran out";
inline constexpr const char* kCutShort = "nothing follows the backslash; is the file cut short?";

struct InputError : std::runtime_error {
  explicit InputError(const std::string& cause, size_t at = 0) : std::runtime_error(cause), line(at) {}
  size_t line;  // of the fault; 0 for the one that is being read
};

// The text in quotes, and safe for a terminal: a long one loses its middle, and control characters, invisible
// ones and bytes that are not UTF-8 are escaped.
std::string excerpt(std::string_view text);

}  // namespace jacobi::cli
