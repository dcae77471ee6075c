// What the command reports when it cannot use its input.
#pragma once

#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

namespace jacobi::cli {

inline constexpr const char* kNoMemory = "memory ran out";

class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Text in quotes, safe for a terminal: a long one loses its middle, and all but printable ASCII is escaped.
std::string excerpt(std::string_view text);

// Returns work(). If that fails, the message gains place(), which is not called otherwise.
template <class Place, class Work>
auto located(const Place& place, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(place() + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw InputError(place() + ": " + kNoMemory);
  }
}

}  // namespace jacobi::cli
