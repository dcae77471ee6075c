// A shared library that is loaded at run time, with its names kept apart from the program's.
#pragma once

#include <string>

namespace jacobi::tune {

// It stays loaded until the process ends.
class SharedLibrary {
 public:
  // Throws std::runtime_error with the cause.
  explicit SharedLibrary(const std::string& path);

  // The address of one of its functions, or null if it has none of that name.
  void* find(const char* name) const;

  // Whether the library's own calls of this function would reach a namesake elsewhere in the process.
  static bool is_interposed(const char* name);

 private:
  void* handle_;
};

}  // namespace jacobi::tune
