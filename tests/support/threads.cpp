#include "tests/support/threads.hpp"

#include <atomic>
#include <cerrno>

namespace {

std::atomic<size_t> threads_asked_for{0};
std::atomic<size_t> threads_allowed{SIZE_MAX};
std::atomic<size_t> threads_running{0};

struct ThreadStart {
  void* (*routine)(void*);
  void* argument;
};

void* run_counted(void* boxed) {
  const ThreadStart start = *static_cast<ThreadStart*>(boxed);
  delete static_cast<ThreadStart*>(boxed);
  void* const result = start.routine(start.argument);
  --threads_running;
  return result;
}

int create_counted_thread(pthread_t* thread, const pthread_attr_t* attributes, void* (*routine)(void*),
                          void* argument) {
  if (threads_asked_for++ >= threads_allowed) return EAGAIN;
  ++threads_running;
  auto* const start = new ThreadStart{routine, argument};
  const int error = pthread_create(thread, attributes, run_counted, start);
  if (error != 0) {
    delete start;
    --threads_running;
  }
  return error;
}

}  // namespace

// The library's system layer once more, with its threads counted. This defines every name that the archive's
// copy does, so the linker leaves that one out.
#define pthread_create create_counted_thread
#include "runtime/system_posix.cpp"  // NOLINT(bugprone-suspicious-include)
#undef pthread_create

namespace jacobi::test {

bool survives_pending_cancellation(const std::function<void()>& job) {
  int state = PTHREAD_CANCEL_DISABLE;
  const auto cancelled_job = [&] {
    pthread_cancel(pthread_self());
    job();
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  };
  { const Thread thread(cancelled_job); }
  return state == PTHREAD_CANCEL_ENABLE;
}

Config parallel_config(const Backend* backend) {
  Config config{backend, smallest_thresholds()};
  config.thresholds.matrix_transform = 16;
  config.thresholds.recursion = config.thresholds.transform = 32;
  config.thresholds.parallel = 64;
  return config;
}

size_t workers_asked_for(const std::function<void()>& job, size_t allowed) {
  threads_asked_for = 0;
  threads_allowed = allowed;
  job();
  EXPECT_EQ(threads_running, 0U) << "a thread outlived the call";
  threads_allowed = SIZE_MAX;
  return threads_asked_for;
}

size_t check_threads(const Config& config, const Operands& operands, unsigned threads, size_t allowed) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = threads;
  Outcome outcome;
  const size_t workers =
      workers_asked_for([&] { outcome = outcome_of(config, operands, &options); }, allowed);
  EXPECT_TRUE(is_right(outcome, operands)) << describe(config) << " threads=" << threads;
  return workers;
}

}  // namespace jacobi::test
