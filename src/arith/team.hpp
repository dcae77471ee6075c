// The threads of one call.
#pragma once

#include <pthread.h>

#include <atomic>

#include "kernels/limb.hpp"
#include "kernels/pause.hpp"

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

  size_t size() const { return 1 + helpers_; }

  // Without a worker on an errand, who takes turns only when it pauses.
  size_t idle_size() const {
    return size() - (helpers_ > 0 && !workers_[helpers_ - 1].errand.is_idle() ? 1 : 0);
  }

  // Calls turn(i) for each i < count on at most so many threads, and returns when all are done. Each thread
  // is offered the same stretch of every loop, so that it finds its own data in its cache.
  template <class Turn>
  void share(size_t threads, size_t count, const Turn& turn) {
    run(threads, loop_of(count, turn));
  }

  // Sends a worker on an errand, calls `own`, and returns when both are done. Each helps with the other's
  // loops: the worker whenever it pauses, and the caller once it is free. The errand shares its loops out to
  // `its_team`, which has not been started. Needs size() > 1.
  template <class Errand, class Own>
  void side_by_side(const Errand& errand, Team& its_team, const Own& own) {
    const auto turn = [&](size_t /*i*/) { errand(); };
    send(loop_of(1, turn), its_team);
    own();
    help(its_team);
  }

  // What an errand calls between its passes, to help the team that sent it. Empty for any other team.
  Pause pause() const { return pause_; }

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

  // Whoever moves an offer's state on from `offered` runs its stretch: the worker, or a caller who got there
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
    Offer stretch;
    Offer errand;
    pthread_t thread;
  };

  static void* work(void* worker);
  void run(size_t threads, const Loop& loop);
  void send(const Loop& errand, Team& its_team);
  void help(Team& its_team);

  size_t helpers_ = 0;
  Pause pause_;
  union {
    Worker
        workers_[kMostThreads - 1];  // each is made as it starts, so that a call without threads pays nothing
  };
};

}  // namespace jacobi
