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

  // The threads that can take turns now.
  size_t size() const {
    const bool one_is_busy =
        started_ > 0 && workers_[started_ - 1].state.load(std::memory_order_acquire) != State::idle;
    return 1 + started_ - (one_is_busy ? 1 : 0);
  }

  // Calls turn(i) for each i < count, and returns when all are done. Each thread is offered the same stretch
  // of every loop, so that it finds its own data in its cache.
  template <class Turn>
  void share(size_t count, const Turn& turn) {
    run(loop_of(count, turn));
  }

  // Gives `aside` to a worker, calls `own`, and returns when both are done. `own` may share out loops, in
  // which that worker joins once it is free. Needs size() > 1.
  template <class Aside, class Own>
  void side_by_side(const Aside& aside, const Own& own) {
    const auto turn = [&](size_t /*i*/) { aside(); };
    Worker& worker = workers_[started_ - 1];
    worker.offer(loop_of(1, turn), 0, 1);
    own();
    worker.try_to_run();
    worker.await();
  }

 private:
  struct Loop {
    void (*turn)(const void* closure, size_t i);
    const void* closure;
    size_t count;
  };

  template <class Turn>
  static Loop loop_of(size_t count, const Turn& turn) {
    return {[](const void* closure, size_t i) { (*static_cast<const Turn*>(closure))(i); }, &turn, count};
  }

  // Whoever moves a worker's state on from `offered` runs its stretch: the worker, or a caller who got there
  // first. So a worker that is asleep or has no core holds nobody up.
  enum class State : std::uint8_t { idle, offered, running, dismissed };

  struct alignas(64) Worker {
    std::atomic<State> state;
    Loop loop;
    size_t first;
    size_t last;
    pthread_t thread;

    void offer(const Loop& whole, size_t from, size_t to);
    bool try_to_run();
    void await() const;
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
