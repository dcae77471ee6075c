// The threads of one call: the caller, and the workers that it has started. They share work in two ways:
// - a parallel loop, whose iterations are dealt out in chunks, one to each thread;
// - a background task, which one worker runs while the caller does something else.
#pragma once

#include <atomic>

#include "base/scratch.hpp"
#include "runtime/system.hpp"
#include "runtime/yield_point.hpp"

namespace jacobi {

// A team starts as the calling thread alone, and its workers end when it does. An iteration takes only
// microseconds, less than waking a thread would, so idle workers poll for work and use no locks.
class Team {
 public:
  // More threads would find no work in a product. Its convolution is a loop of at most 32 iterations: four
  // primes, with two halves each, in four slices. jacobi.h states this limit.
  static constexpr size_t kMostThreads = 32;

  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team() {
    if (worker_count_ > 0) dismiss();
  }

  // Starts workers until the team has that many threads, the caller included, or the system refuses one.
  // 0 means one thread for each core, and no team exceeds kMostThreads. The team keeps what it takes from the
  // scratch, for the workers' records.
  static constexpr size_t scratch_size() {
    return kWorkerLimbs * (kMostThreads - 1) + Scratch::kAlignmentSlack;
  }
  void start(unsigned threads, Scratch& scratch);

  size_t size() const { return 1 + worker_count_; }

  // How many threads could begin a loop right now. A worker that is busy with a background task does not
  // count: it would join the loop only at the task's next yield point.
  size_t idle_size() const {
    return size() - (worker_count_ > 0 && !workers_[worker_count_ - 1].task.is_idle() ? 1 : 0);
  }

  // The parallel loop: calls body(i) for each i < count, on at most `threads` <= size() threads, and returns
  // when all are done. The count is not zero. The k-th chunk is offered to the k-th thread, so in a series of
  // loops over the same data each thread usually finds its part in its own cache.
  template <class Body>
  void share(size_t threads, size_t count, const Body& body) {
    run(threads, loop_of(count, body));
  }

  // Runs task() in the background on a worker and own() on the calling thread, and returns when both are
  // done. Needs size() > 1.
  //
  // Both may have parallel loops, and each thread helps with the other's. Those of own() run on this team,
  // and the worker takes its chunk at the task's next yield point. Those of task() run on `its_team`, which
  // must not have been started, and the caller takes chunks of them once own() has returned.
  template <class Task, class Own>
  void side_by_side(const Task& task, Team& its_team, const Own& own) {
    const auto body = [&](size_t /*i*/) { task(); };
    Worker caller{};
    send(loop_of(1, body), its_team, caller);
    own();
    help(its_team);
  }

  // On the team of a background task: what the task should call every few microseconds, so that its thread
  // can take a chunk of the caller's loop. On any other team it is empty.
  YieldPoint yield_point() const { return yield_point_; }

 private:
  // A loop with the type of its body erased: iteration i is body(closure, i).
  struct Loop {
    void (*body)(const void* closure, size_t i);
    const void* closure;
    size_t count;
  };

  template <class Body>
  static Loop loop_of(size_t count, const Body& body) {
    return {[](const void* closure, size_t i) { (*static_cast<const Body*>(closure))(i); }, &body, count};
  }

  // An offer goes from idle to offered to running, and back to idle. `dismissed` tells its worker to end.
  enum class State : std::uint8_t { idle, offered, running, dismissed };

  // Iterations [first, last) of a loop, put out for one worker. Whichever thread changes the state from
  // offered to running runs them: that worker, or the caller if it is free first. So a worker that is asleep
  // or has no core holds nobody up.
  struct Offer {
    std::atomic<State> state;
    Loop loop;
    size_t first;
    size_t last;

    void make(const Loop& whole, size_t from, size_t to);
    bool try_to_run();  // false if nothing was on offer, or another thread took it
    bool is_idle() const { return state.load(std::memory_order_acquire) == State::idle; }
  };

  // Aligned to a cache line, so that one worker's polling does not slow down another's.
  struct alignas(64) Worker {
    Offer chunk;  // of a parallel loop
    Offer task;   // a background task, as a loop of one iteration
    system::Thread thread;
  };

  static constexpr size_t kWorkerLimbs = sizeof(Worker) / sizeof(Limb);

  void dismiss();
  static void work(void* worker);
  void run(size_t threads, const Loop& loop);
  void send(const Loop& task, Team& its_team, Worker& caller);
  void help(Team& its_team);

  Worker* workers_ = nullptr;
  size_t worker_count_ = 0;
  YieldPoint yield_point_;
};

}  // namespace jacobi
