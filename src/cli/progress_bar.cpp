#include "cli/progress_bar.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>

#include "cli/system.hpp"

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

void put(const Line& line, int size) {
  [[maybe_unused]] const auto ignored = write(STDERR_FILENO, line.data(), size);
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

}  // namespace

ProgressBar::ProgressBar()
    : enabled_(is_terminal(STDERR_FILENO)), shares_terminal_(is_terminal(STDOUT_FILENO)) {
  if (enabled_) before_interruption(erase);
}

ProgressBar::~ProgressBar() { erase(); }

void ProgressBar::show(const char* label, double fraction, Clock::time_point start) noexcept {
  using namespace std::chrono_literals;
  if (!enabled_) return;
  const Clock::time_point now = Clock::now();
  if (now - start < 1s || now - last_drawn_ < 100ms) return;
  last_drawn_ = now;
  // The line must never wrap: a carriage return would not lead back to its start.
  const int cells = std::min(terminal_columns() - kTextWidth - kEchoWidth - 1, kMostCells);
  if (cells < 0) return;

  fraction = std::clamp(fraction, 0.0, 1.0);
  Line line;
  const int size = std::snprintf(line.data(), line.size(), "\r%-*.*s [%*s] %3d%%", kLabelWidth, kLabelWidth,
                                 label, cells, "", static_cast<int>(100 * fraction));
  std::fill_n(std::find(line.begin(), line.end(), '[') + 1, static_cast<int>(cells * fraction), '#');
  drawn_width = kTextWidth + cells;
  put(line, size);
}

void ProgressBar::make_way_for_output() const {
  if (shares_terminal_) erase();
}

}  // namespace jacobi::cli
