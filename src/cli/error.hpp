// What the command reports about its input.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace jacobi::cli {

inline constexpr const char* kNoMemory = "memory ran out";

class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Told of input that is used, but perhaps not as its writer meant.
using Warn = std::function<void(const std::string& message)>;

// Text that is safe for a terminal: a long one loses its middle, and all but printable ASCII is escaped.
std::string printable(std::string_view text);

// The same in quotes.
inline std::string excerpt(std::string_view text) { return '\'' + printable(text) + '\''; }

}  // namespace jacobi::cli
