#include "python/job.hpp"

#include <ctime>

// Whether this thread runs the signal handlers. Every CPython exports it, but newer ones declare it only in
// their internal headers.
#if PY_VERSION_HEX >= 0x030d0000
extern "C" PyAPI_FUNC(int) _PyOS_IsMainThread();
#endif

namespace jacobi::python {
namespace {

// Each look for signals takes the GIL, which a busy thread hands over only after 5 ms.
constexpr std::int64_t kMillisecondsBetweenLooks = 50;

std::int64_t milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

}  // namespace

void raise_for(jacobi_status status) {
  switch (status) {
    case JACOBI_CANCELLED:  // by an exception
      break;
    case JACOBI_NO_MEMORY:
      PyErr_NoMemory();
      break;
    case JACOBI_TOO_LARGE:
      PyErr_SetString(PyExc_OverflowError, "too many digits in integer");
      break;
    case JACOBI_NOT_INVERTIBLE:
      PyErr_SetString(PyExc_ValueError, "base is not invertible for the given modulus");
      break;
    case JACOBI_NO_FRACTION:
      PyErr_SetString(PyExc_ValueError, "no fraction within the bounds has this residue");
      break;
    default:
      PyErr_SetString(PyExc_SystemError, jacobi_status_string(status));
  }
}

// Only the main thread runs signal handlers. Nor may any other ask for the GIL in a callback: Python would
// end it there, if the program were exiting.
LongJob::LongJob(jacobi_options& options) {
  if (_PyOS_IsMainThread() != 0) {
    options.progress = handle_signals;
    options.context = this;
    due_ = milliseconds() + kMillisecondsBetweenLooks;
  }
  thread_ = PyEval_SaveThread();
}

LongJob::~LongJob() { PyEval_RestoreThread(thread_); }

int LongJob::handle_signals(double /*fraction*/, void* job) {
  LongJob& self = *static_cast<LongJob*>(job);
  if (milliseconds() < self.due_) return 0;
  PyEval_RestoreThread(self.thread_);
  const int raised = PyErr_CheckSignals();
  PyEval_SaveThread();
  self.due_ = milliseconds() + kMillisecondsBetweenLooks;
  return raised;
}

}  // namespace jacobi::python
