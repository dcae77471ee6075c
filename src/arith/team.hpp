// The threads of one call.
#pragma once

#include <pthread.h>

#include <atomic>

#include "kernels/limb.hpp"

namespace jacobi {

// Shares out loops whose turns take microseconds, so its workers wait by spinning.
class Team {
 public:
  // More threads than this would find few turns to take.
  static constexpr size_t kMostThreads = 32;

  Team() {}  // NOLINT(modernize-use-equals-default): the union has no default
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  // Grows to that many threads, the caller included, or as many as will start; 0 is one for each core.
  void start(unsigned threads);

  size_t size() const { return 1 + started_; }

  // Calls turn(i) for each i < count, and returns when all are done. Each thread is offered the same stretch
  // of every loop, so that it finds its own data in its cache.
  template <class Turn>
  void share(size_t count, const Turn& turn) {
    run({[](const void* closure, size_t i) { (*static_cast<const Turn*>(closure))(i); }, &turn, count});
  }

 private:
  struct Loop {
    void (*turn)(const void* closure, size_t i);
    const void* closure;
    size_t count;
  };

  // Whoever moves a worker's state on from `offered` runs its stretch: the worker, or a caller who got there
  // first. So a worker that is asleep or has no core holds nobody up.
  enum class State : std::uint8_t { idle, offered, running, dismissed };

  struct alignas(64) Worker {
    std::atomic<State> state;
    Loop loop;
    size_t first;
    size_t last;
    pthread_t thread;

    bool try_to_run();
  };

  static void* work(void* worker);
  void run(const Loop& loop);

  size_t started_ = 0;
  union {
    Worker
        workers_[kMostThreads - 1];  // each is made as it starts, so that a call without threads pays nothing
  };
};

}  // namespace jacobi
