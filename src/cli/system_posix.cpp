// system.hpp for Linux, macOS and the BSDs.
#ifndef _WIN32

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <system_error>

#include "cli/system.hpp"

namespace jacobi::cli {
namespace {

std::atomic<void (*)()> registered_clean_up{nullptr};

// The signal has its default action back by now. Dying of it tells a calling script to stop as well.
void clean_up_and_die(int signal) {
  registered_clean_up.load()();
  static_cast<void>(raise(signal));
}

}  // namespace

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

int open_for_reading(const std::string& path) { return open(path.c_str(), O_RDONLY); }

void use_binary_mode(int /*descriptor*/) {}

void survive_failed_writes() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
}

bool should_retry(int descriptor, Transfer transfer) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request{descriptor, transfer == Transfer::read ? short{POLLIN} : short{POLLOUT}, 0};
  return poll(&request, 1, -1) >= 0 || errno == EINTR;
}

bool pipe_is_closed() { return errno == EPIPE; }

void print_message(const char* message) { static_cast<void>(std::fprintf(stderr, "jacobi: %s\n", message)); }

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }
bool output_goes_to_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool is_in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

int terminal_columns() {
  winsize window{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
}

void write_to_terminal(std::string_view text) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, text.data(), text.size());
}

void before_interruption(void (*clean_up)()) {
  registered_clean_up = clean_up;
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM}) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = clean_up_and_die;
    action.sa_flags = SA_RESETHAND;
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace jacobi::cli

#endif
