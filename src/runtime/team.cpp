#include "runtime/team.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <new>

#include "base/carry.hpp"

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
class Backoff {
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

void Team::Offer::make(const Loop& whole, size_t from, size_t to) {
  loop = whole;
  first = from;
  last = to;
  state.store(State::offered, std::memory_order_release);
}

// It looks before it swaps, since even a swap that fails takes the cache line.
bool Team::Offer::try_to_run() {
  State seen = state.load(std::memory_order_relaxed);
  if (seen != State::offered ||
      !state.compare_exchange_strong(seen, State::running, std::memory_order_acquire))
    return false;
  for (size_t i = first; i < last; ++i) loop.body(loop.closure, i);
  state.store(State::idle, std::memory_order_release);
  return true;
}

void* Team::work(void* worker) {
  Worker& self = *static_cast<Worker*>(worker);
  for (Backoff backoff; self.chunk.state.load(std::memory_order_relaxed) != State::dismissed;
       backoff.wait()) {
    if (self.chunk.try_to_run() || self.task.try_to_run()) backoff = {};
  }
  return nullptr;
}

void Team::start(unsigned threads) {
  const size_t wanted = std::min(threads == 0 ? available_cores() : threads, kMostThreads);
  // Workers inherit a full mask, so that the program's signals stay with the program's threads.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  for (; size() < wanted; ++helpers_) {
    Worker* const worker = new (&workers_[helpers_]) Worker{};
    if (pthread_create(&worker->thread, nullptr, work, worker) != 0) break;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

void Team::dismiss() {
  for (size_t i = 0; i < helpers_; ++i)
    workers_[i].chunk.state.store(State::dismissed, std::memory_order_relaxed);
  for (size_t i = 0; i < helpers_; ++i) pthread_join(workers_[i].thread, nullptr);
}

void Team::run(size_t threads, const Loop& loop) {
  JACOBI_ASSERT(threads <= size());
  const size_t helpers = std::min(threads, loop.count) - 1;
  const auto boundary = [&](size_t thread) { return thread * loop.count / (helpers + 1); };
  for (size_t i = 0; i < helpers; ++i) workers_[i].chunk.make(loop, boundary(i + 1), boundary(i + 2));
  for (size_t i = 0; i < boundary(1); ++i) loop.body(loop.closure, i);
  for (size_t i = 0; i < helpers; ++i) workers_[i].chunk.try_to_run();
  for (size_t i = 0; i < helpers; ++i) {
    for (Backoff backoff; !workers_[i].chunk.is_idle();) backoff.wait();
  }
}

// For the length of the task, its team has one helper with no thread of its own: the caller.
void Team::send(const Loop& task, Team& its_team) {
  JACOBI_ASSERT(size() > 1 && its_team.size() == 1);
  Worker& worker = workers_[helpers_ - 1];
  new (&its_team.workers_[0]) Worker{};
  its_team.helpers_ = 1;
  its_team.yield_point_ = {[](void* offer) { static_cast<Offer*>(offer)->try_to_run(); }, &worker.chunk};
  worker.task.make(task, 0, 1);
}

void Team::help(Team& its_team) {
  Offer& task = workers_[helpers_ - 1].task;
  task.try_to_run();
  for (Backoff backoff; !task.is_idle(); backoff.wait()) {
    if (its_team.workers_[0].chunk.try_to_run()) backoff = {};
  }
  its_team.helpers_ = 0;
  its_team.yield_point_ = {};
}

}  // namespace jacobi
