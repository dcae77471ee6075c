#include "runtime/crew.hpp"

namespace jacobi {

// A thread is started only for two pieces or more. Nor may the bytes of all the scratch overflow.
size_t Workload::threads(unsigned allowed) const {
  if (fits_one_piece(count)) return 1;
  const size_t most = std::min({count / piece_items() / 2, Team::kMostThreads,
                                size_t{PTRDIFF_MAX} / sizeof(Limb) / (thread_limbs + 1)});
  return most <= 1 ? 1 : std::min<size_t>(most, allowed == 0 ? system::available_cores() : allowed);
}

// Team::share() runs iteration 0 on the calling thread.
void Crew::share_pieces(size_t first, size_t end, const void* closure,
                        void (*body)(const void*, const Piece&)) {
  const size_t items = workload_.piece_items();
  std::atomic<size_t> next = first;
  team_.share(team_.size(), team_.size(), [&](size_t thread) {
    Monitor workers_monitor = monitor_of(look);
    Monitor& monitor = thread == 0 ? callers_monitor_ : workers_monitor;
    while (!cancelled()) {
      const size_t from = next.fetch_add(items, std::memory_order_relaxed);
      if (from >= end) break;
      const Piece piece{from, std::min(from + items, end), monitor, scratch_of(thread)};
      body(closure, piece);
      done_.fetch_add(piece.count(), std::memory_order_relaxed);
      monitor.spend(piece.count() * workload_.effort);
    }
  });
}

int Crew::report(double /*fraction*/, void* crew) {
  Crew& self = *static_cast<Crew*>(crew);
  if (self.cancelled()) return 1;
  Monitor whole(self.options_.progress, self.options_.context, self.workload_.count,
                Monitor::Growth::nearly_linear);
  whole.advance(self.done_.load(std::memory_order_relaxed));
  whole.report();
  self.cancelled_.store(whole.cancelled(), std::memory_order_relaxed);
  return whole.cancelled() ? 1 : 0;
}

int Crew::look(double /*fraction*/, void* crew) { return static_cast<Crew*>(crew)->cancelled() ? 1 : 0; }

}  // namespace jacobi
