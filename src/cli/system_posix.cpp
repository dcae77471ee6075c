// system.hpp for Linux, macOS and the BSDs.
#ifndef _WIN32

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <system_error>

#include "cli/system.hpp"

namespace jacobi::cli {

std::vector<std::string> command_line(int argc, char** argv) {
  return {argv + (argc > 0 ? 1 : 0), argv + argc};
}

size_t append_utf16(std::string& text, std::string_view bytes, std::endian order) {
  size_t room = 2 * bytes.size();  // two bytes become three at most
  text.resize(text.size() + room);
  iconv_t converter = iconv_open("UTF-8", order == std::endian::little ? "UTF-16LE" : "UTF-16BE");
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw std::system_error(errno, std::generic_category(), "cannot convert from UTF-16");
  char* source = const_cast<char*>(bytes.data());
  char* target = &text[text.size() - room];
  size_t left = bytes.size();
  iconv(converter, &source, &left, &target, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return bytes.size() - left;
}

void prepare_streams() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
}

int open_for_reading(const std::string& path) { return open(path.c_str(), O_RDONLY); }

int cause_of_failure(int descriptor) {
  pollfd request{descriptor, descriptor == STDOUT_FILENO ? short{POLLOUT} : short{POLLIN}, 0};
  return errno == EAGAIN && poll(&request, 1, -1) >= 0 ? EINTR : errno;
}

void print_message(const char* message) { static_cast<void>(std::fprintf(stderr, "jacobi: %s\n", message)); }

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

int terminal_columns() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  if (foreground > 0 && foreground != getpgrp()) return 0;
  winsize window{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
}

void before_interruption(void (*clean_up)()) {
  static const auto kCleanUp = clean_up;
  const auto handler = [](int signal) {
    kCleanUp();
    // Dying of the signal tells a calling script to stop as well.
    if (std::signal(signal, SIG_DFL) != SIG_ERR) static_cast<void>(std::raise(signal));
  };
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM}) {
    if (std::signal(signal, handler) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

}  // namespace jacobi::cli

#endif
