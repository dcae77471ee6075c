// Runs a call of the library as Python expects: a long one lets other threads run and stops on Ctrl-C, and a
// status becomes an exception.
#pragma once

#include "python/python.hpp"

#include <algorithm>

#include "base/limb.hpp"
#include "jacobi.h"

namespace jacobi::python {

// About the nanoseconds that a pair of these sizes takes, up to some thousands of limbs. Beyond, it is too
// much.
constexpr size_t effort_of(size_t an, size_t bn) {
  return std::max({an, bn, size_t{1}}) * (std::min({an, bn, size_t{1} << 20}) + 8);
}

// Giving up the GIL may cost a wait of milliseconds to get it back, so a shorter job keeps it.
inline constexpr size_t kLongEffort = size_t{1} << 16;

// Sets the exception for a status other than JACOBI_OK.
void raise_for(jacobi_status status);

inline bool succeeded(jacobi_status status) {
  if (status != JACOBI_OK) raise_for(status);
  return status == JACOBI_OK;
}

// While one exists, this thread does not hold the GIL.
class LongJob {
 public:
  // Gives the options a callback that runs Python's signal handlers, and cancels the job if one of them
  // raises.
  explicit LongJob(jacobi_options& options);
  LongJob(const LongJob&) = delete;
  LongJob& operator=(const LongJob&) = delete;
  ~LongJob();

 private:
  static int handle_signals(double fraction, void* job);

  PyThreadState* thread_ = nullptr;
  std::int64_t due_ = 0;  // when to look for signals next, in milliseconds
};

// Calls work(options), which returns a status and must not touch Python's objects.
template <class Work>
bool run(size_t effort, unsigned threads, const Work& work) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  if (effort < kLongEffort) return succeeded(work(options));
  options.threads = threads;
  const jacobi_status status = [&] {
    LongJob job(options);  // NOLINT(misc-const-correctness): the callback changes it
    return work(options);
  }();
  return succeeded(status);
}

}  // namespace jacobi::python
