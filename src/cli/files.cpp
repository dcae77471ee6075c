#include "cli/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>

#include "cli/error.hpp"

namespace jacobi::cli {
namespace {

// After a failed read or write: whether to try again. Waits if the descriptor was inherited as non-blocking.
bool should_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, -1) >= 0 || errno == EINTR;
}

[[noreturn]] void fail_to_write() {
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

}  // namespace

InputFile::InputFile() : name_("standard input"), descriptor_(STDIN_FILENO) {}

InputFile::InputFile(const std::string& path) : name_(path), descriptor_(open(path.c_str(), O_RDONLY)) {
  if (descriptor_ >= 0) return;
  const std::string cause = std::generic_category().message(errno);
  throw InputError("cannot open '" + path + "': " + cause);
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
    const ssize_t count = ::read(descriptor_, bytes, size);
    if (count >= 0) return static_cast<size_t>(count);
    if (!should_retry(descriptor_, POLLIN)) {
      throw InputError("cannot read: " + std::generic_category().message(errno));
    }
  }
}

void survive_failed_writes() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
}

void write_output(std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(STDOUT_FILENO, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<size_t>(count));
    } else if (!should_retry(STDOUT_FILENO, POLLOUT)) {
      fail_to_write();
    }
  }
}

void close_output() {
  if (close(STDOUT_FILENO) != 0) fail_to_write();
}

}  // namespace jacobi::cli
