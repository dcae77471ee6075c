// A progress bar on standard error, if that is a terminal.
#pragma once

#include <chrono>

namespace jacobi::cli {

// It erases itself when it is destroyed, and when a signal ends the program. One may exist at a time.
class ProgressBar {
 public:
  using Clock = std::chrono::steady_clock;

  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  bool enabled() const { return enabled_; }

  // Draws the bar if the job that began at `start` is over a second old, at most ten times a second.
  void show(const char* label, double fraction, Clock::time_point start) noexcept;

  // Call before writing to standard output, which may be the same terminal.
  void make_way_for_output() const;

 private:
  bool enabled_;
  bool shares_terminal_;
  Clock::time_point last_drawn_;
};

}  // namespace jacobi::cli
