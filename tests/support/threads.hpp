// For the tests of threads: starting callers, and counting and refusing the library's workers.
#pragma once

#include <pthread.h>

#include <functional>

#include "tests/harness.hpp"

namespace jacobi::test {

// Runs a job on a thread of its own, and joins it at the end of the scope.
class Thread {
 public:
  explicit Thread(std::function<void()> job, Limbs stack = {}) : job_(std::move(job)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (!stack.empty()) pthread_attr_setstack(&attributes, stack.data(), stack.size() * sizeof(Limb));
    EXPECT_EQ(pthread_create(&thread_, &attributes, run, this), 0);
    pthread_attr_destroy(&attributes);
  }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread() { pthread_join(thread_, nullptr); }

 private:
  static void* run(void* self) {
    static_cast<Thread*>(self)->job_();
    return nullptr;
  }

  std::function<void()> job_;
  pthread_t thread_{};
};

// Runs a job on a thread that has been asked to cancel. True if it reaches its end, with cancellation still
// enabled.
bool survives_pending_cancellation(const std::function<void()>& job);

// Thresholds under which operands of 600 limbs share their work, and those of 1,200 are pipelined.
Config parallel_config(const Backend* backend);

// Runs a job, and checks that no worker outlives it. Returns how many it asked for, of which only `allowed`
// could start.
size_t workers_asked_for(const std::function<void()>& job, size_t allowed = SIZE_MAX);

// The same for a symbol on that many threads, whose answer it checks.
size_t check_threads(const Config& config, const Operands& operands, unsigned threads,
                     size_t allowed = SIZE_MAX);

}  // namespace jacobi::test
