#include "cli/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "cli/error.hpp"
#include "cli/system.hpp"

namespace jacobi::cli {
namespace {

// How many of these bytes to move in one call. Windows and macOS refuse 2 GiB or more.
unsigned bytes_for_one_call(size_t size) { return static_cast<unsigned>(std::min(size, size_t{1} << 30)); }

[[noreturn]] void fail_to_write(int cause) {
  throw std::system_error(cause, std::generic_category(), "cannot write to standard output");
}

}  // namespace

InputFile::InputFile(std::string_view path) : name_(path == "-" ? "standard input" : path) {
  static bool is_input_taken = false;
  if (path != "-") {
    descriptor_ = open_for_reading(name_);
    if (const int cause = errno; descriptor_ < 0)
      throw InputError("cannot open '" + name_ + "': " + std::generic_category().message(cause));
  } else if (std::exchange(is_input_taken, true)) {
    throw InputError("standard input can be read only once: for one @-, or for the rows");
  }
}

InputFile::~InputFile() {
  if (descriptor_ != STDIN_FILENO) close(descriptor_);
}

size_t InputFile::size() const {
  struct stat status {};
  return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size)
                                                                     : 0;
}

size_t InputFile::read(char* bytes, size_t size) const {
  for (;;) {
    const ssize_t count = ::read(descriptor_, bytes, bytes_for_one_call(size));
    if (count >= 0) return static_cast<size_t>(count);
    const int cause = cause_of_failure(descriptor_);
    if (cause != EINTR) throw InputError("cannot read: " + std::generic_category().message(cause));
  }
}

void write_output(std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(STDOUT_FILENO, text.data(), bytes_for_one_call(text.size()));
    if (count >= 0) {
      text.remove_prefix(static_cast<size_t>(count));
    } else if (const int cause = cause_of_failure(STDOUT_FILENO); cause != EINTR) {
      fail_to_write(cause);
    }
  }
}

void close_output() {
  if (close(STDOUT_FILENO) != 0) fail_to_write(errno);
}

}  // namespace jacobi::cli
