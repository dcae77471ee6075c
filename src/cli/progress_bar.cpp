#include "cli/progress_bar.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace jacobi::cli {
namespace {

// The bar uses no escape sequences and leaves the cursor visible, so it suits every terminal, and even
// SIGKILL leaves no mode to reset.
constexpr int kMostCells = 40;
constexpr int kLabelWidth = 7;
constexpr int kTextWidth = kLabelWidth + 8;  // with " [" and "] 100%"
constexpr int kEchoWidth = 2;                // of the ^C that the terminal adds
using Line = std::array<char, kTextWidth + kMostCells + kEchoWidth + 2>;

std::atomic<int> drawn_width{0};  // shared with the signal handler

// A bar that cannot be drawn is no reason to stop the job.
void put(const Line& line, int size) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, line.data(), static_cast<size_t>(size));
}

// Safe in a signal handler.
void erase() {
  const int width = drawn_width;
  if (width == 0) return;
  Line line;
  line.fill(' ');
  line[0] = line[1 + width + kEchoWidth] = '\r';
  put(line, width + kEchoWidth + 2);
  drawn_width = 0;
}

// The signal has its default action back by now. Dying of it tells a calling script to stop as well.
void erase_and_die(int signal) {
  erase();
  static_cast<void>(raise(signal));
}

void erase_on(int signal) {
  struct sigaction action {};
  if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = erase_and_die;
  action.sa_flags = SA_RESETHAND;
  sigaction(signal, &action, nullptr);
}

bool in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

// Few enough that the line never wraps, for then a carriage return would not lead back to its start.
int cells_that_fit() {
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) return kMostCells;
  return std::min(window.ws_col - kTextWidth - kEchoWidth - 1, kMostCells);
}

}  // namespace

ProgressBar::ProgressBar()
    : enabled_(isatty(STDERR_FILENO) != 0), shares_terminal_(isatty(STDOUT_FILENO) != 0) {
  if (!enabled_) return;
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM}) erase_on(signal);
}

ProgressBar::~ProgressBar() { erase(); }

void ProgressBar::show(std::string_view label, double fraction, Clock::time_point start) noexcept {
  using namespace std::chrono_literals;
  if (!enabled_) return;
  const Clock::time_point now = Clock::now();
  if (now - start < 1s || now - last_drawn_ < 100ms) return;
  last_drawn_ = now;
  const int cells = cells_that_fit();
  if (cells < 0 || in_background()) return;

  fraction = std::clamp(fraction, 0.0, 1.0);
  Line line;
  const int size = std::snprintf(line.data(), line.size(), "\r%-*.*s [%*s] %3d%%", kLabelWidth,
                                 std::min(static_cast<int>(label.size()), kLabelWidth), label.data(), cells,
                                 "", static_cast<int>(100 * fraction));
  std::fill_n(std::find(line.begin(), line.end(), '[') + 1, static_cast<int>(cells * fraction), '#');
  drawn_width = kTextWidth + cells;
  put(line, size);
}

void ProgressBar::make_way() const {
  if (shares_terminal_) erase();
}

}  // namespace jacobi::cli
