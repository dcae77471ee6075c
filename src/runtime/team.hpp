// The threads of one call: the caller, and the workers that it has started. They share work in two ways:
// - a parallel loop, whose iterations are dealt out in chunks, one to each thread;
// - a background task, which one worker runs while the caller does something else.
#pragma once

#include <pthread.h>

#include <atomic>

#include "base/limb.hpp"
#include "runtime/yield_point.hpp"

namespace jacobi {

// An iteration takes only microseconds, so idle workers wait by spinning.
class Team {
 public:
  // More threads than this would find few iterations to take.
  static constexpr size_t kMostThreads = 32;

  Team() {}  // NOLINT(modernize-use-equals-default): the union has no default
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team() {
    if (helpers_ > 0) dismiss();
  }

  // Grows to that many threads, the caller included, or as many as will start; 0 is one for each core.
  void start(unsigned threads);

  size_t size() const { return 1 + helpers_; }

  // The threads that can start on a loop at once. A worker with a background task is not among them: it joins
  // a loop only at its next yield point.
  size_t idle_size() const {
    return size() - (helpers_ > 0 && !workers_[helpers_ - 1].task.is_idle() ? 1 : 0);
  }

  // Calls body(i) for each i < count on at most so many threads, and returns when all are done. Each thread
  // is offered the same chunk of every loop, so that it finds its own data in its cache.
  template <class Body>
  void share(size_t threads, size_t count, const Body& body) {
    run(threads, loop_of(count, body));
  }

  // Gives a worker a background task, calls `own`, and returns when both are done. Each helps with the
  // other's loops: the worker whenever it yields, and the caller once it is free. The task shares its loops
  // out to `its_team`, which has not been started. Needs size() > 1.
  template <class Task, class Own>
  void side_by_side(const Task& task, Team& its_team, const Own& own) {
    const auto body = [&](size_t /*i*/) { task(); };
    send(loop_of(1, body), its_team);
    own();
    help(its_team);
  }

  // What a background task calls between its passes, to help the team that sent it. Empty for any other team.
  YieldPoint yield_point() const { return yield_point_; }

 private:
  struct Loop {
    void (*body)(const void* closure, size_t i);
    const void* closure;
    size_t count;
  };

  template <class Body>
  static Loop loop_of(size_t count, const Body& body) {
    return {[](const void* closure, size_t i) { (*static_cast<const Body*>(closure))(i); }, &body, count};
  }

  // Whoever moves an offer's state on from `offered` runs its chunk: the worker, or a caller who got there
  // first. So a worker that is asleep or has no core holds nobody up.
  enum class State : std::uint8_t { idle, offered, running, dismissed };

  struct Offer {
    std::atomic<State> state;
    Loop loop;
    size_t first;
    size_t last;

    void make(const Loop& whole, size_t from, size_t to);
    bool try_to_run();
    bool is_idle() const { return state.load(std::memory_order_acquire) == State::idle; }
  };

  struct alignas(64) Worker {
    Offer chunk;
    Offer task;
    pthread_t thread;
  };

  void dismiss();
  static void* work(void* worker);
  void run(size_t threads, const Loop& loop);
  void send(const Loop& task, Team& its_team);
  void help(Team& its_team);

  size_t helpers_ = 0;
  YieldPoint yield_point_;
  union {
    Worker
        workers_[kMostThreads - 1];  // each is made as it starts, so that a call without threads pays nothing
  };
};

}  // namespace jacobi
