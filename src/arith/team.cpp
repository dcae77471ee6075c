#include "arith/team.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <new>

#include "kernels/carry.hpp"

namespace jacobi {
namespace {

size_t available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<size_t>(CPU_COUNT(&allowed));
#endif
  return static_cast<size_t>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

// Waits a moment, ever more cheaply: it spins, then lets other threads have the core, then naps.
class Patience {
 public:
  void wait() {
    constexpr size_t kSpins = 1024;         // some tens of microseconds
    constexpr size_t kYields = 8 * kSpins;  // some milliseconds
    constexpr timespec kNap{0, 100'000};
    if (++waits_ < kSpins) {
      relax();
    } else if (waits_ < kYields) {
      sched_yield();
    } else {
      nanosleep(&kNap, nullptr);
    }
  }

 private:
  size_t waits_ = 0;
};

}  // namespace

void Team::Worker::offer(const Loop& whole, size_t from, size_t to) {
  loop = whole;
  first = from;
  last = to;
  state.store(State::offered, std::memory_order_release);
}

void Team::Worker::await() const {
  for (Patience patience; state.load(std::memory_order_acquire) != State::idle;) patience.wait();
}

bool Team::Worker::try_to_run() {
  State expected = State::offered;
  if (!state.compare_exchange_strong(expected, State::running, std::memory_order_acquire)) return false;
  for (size_t i = first; i < last; ++i) loop.turn(loop.closure, i);
  state.store(State::idle, std::memory_order_release);
  return true;
}

void* Team::work(void* worker) {
  Worker& self = *static_cast<Worker*>(worker);
  for (Patience patience;; patience.wait()) {
    const State state = self.state.load(std::memory_order_relaxed);
    if (state == State::dismissed) return nullptr;
    if (state == State::offered) {
      self.try_to_run();
      patience = {};
    }
  }
}

void Team::start(unsigned threads) {
  const size_t wanted = std::min(threads == 0 ? available_cores() : threads, kMostThreads);
  // Workers inherit a full mask, so that the program's signals stay with the program's threads.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  for (; size() < wanted; ++started_) {
    Worker* const worker = new (&workers_[started_]) Worker{};
    if (pthread_create(&worker->thread, nullptr, work, worker) != 0) break;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

Team::~Team() {
  for (size_t i = 0; i < started_; ++i) workers_[i].state.store(State::dismissed, std::memory_order_relaxed);
  for (size_t i = 0; i < started_; ++i) pthread_join(workers_[i].thread, nullptr);
}

void Team::run(const Loop& loop) {
  const size_t helpers = std::min(size(), loop.count) - 1;
  const auto boundary = [&](size_t thread) { return thread * loop.count / (helpers + 1); };
  for (size_t i = 0; i < helpers; ++i) workers_[i].offer(loop, boundary(i + 1), boundary(i + 2));
  for (size_t i = 0; i < boundary(1); ++i) loop.turn(loop.closure, i);
  for (size_t i = 0; i < helpers; ++i) workers_[i].try_to_run();
  for (size_t i = 0; i < helpers; ++i) workers_[i].await();
}

}  // namespace jacobi
