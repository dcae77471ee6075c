// Shares the items of a batch or a table among threads, and reports how many are done.
//
// The items are cut into pieces of a fraction of a millisecond. Each thread takes the next piece whenever it
// is free, so neither easy items nor a slow core hold the others up.
#pragma once

#include <algorithm>
#include <atomic>

#include "jacobi.h"
#include "runtime/monitor.hpp"
#include "runtime/team.hpp"

namespace jacobi {

// What a Crew is to do.
struct Workload {
  // The effort of a piece, in the unit of Monitor::spend(). It is a few times that of starting a thread.
  static constexpr size_t kPieceEffort = size_t{1} << 18;

  size_t count;             // of items
  size_t effort;            // of one item, roughly, and at least 1
  size_t grain;             // a piece has a multiple of this many items, unless it is the last
  size_t thread_limbs = 0;  // of scratch, for each thread
  size_t shared_limbs = 0;  // of scratch, for all

  bool is_light(size_t items) const { return Wide{items} * effort <= kPieceEffort; }
  bool fits_one_piece(size_t items) const { return items <= grain || is_light(items); }
  size_t piece_items() const { return divide_up(divide_up(kPieceEffort, effort), grain) * grain; }

  // How many threads to use, for the option `threads` of jacobi.h.
  size_t threads(unsigned allowed) const;

  size_t memory_size(size_t threads) const {
    return (threads > 1 ? Team::scratch_size() : 0) + threads * thread_limbs + shared_limbs;
  }
};

// The items [first, end), and what the thread that takes them may use. Long work on one piece should spend
// its effort on the monitor, and leave early once that is cancelled.
struct Piece {
  size_t first;
  size_t end;
  Monitor& monitor;
  Scratch scratch;

  size_t count() const { return end - first; }
};

class Crew {
 public:
  // Takes workload.memory_size(threads) limbs of the scratch, less the shared ones.
  JACOBI_INLINE Crew(const Workload& workload, size_t threads, const jacobi_options& options,
                     Scratch& scratch)
      : workload_(workload),
        options_(options),
        spaces_(scratch.take(threads * workload.thread_limbs)),
        callers_monitor_(monitor_of(report)) {
    if (threads > 1) team_.start(static_cast<unsigned>(threads), scratch);
  }

  // Calls body(piece) for pieces that cover the items [first, end), and returns when all are done or the job
  // is cancelled. Items that fit one piece stay on the calling thread.
  template <class Body>
  JACOBI_INLINE void share(size_t first, size_t end, const Body& body) {
    if (!workload_.fits_one_piece(end - first)) {
      return share_pieces(first, end, &body, [](const void* closure, const Piece& piece) {
        (*static_cast<const Body*>(closure))(piece);
      });
    }
    body(Piece{first, end, callers_monitor_, scratch_of(0)});
    done_.store(done_.load(std::memory_order_relaxed) + end - first, std::memory_order_relaxed);
  }

  bool cancelled() const { return cancelled_.load(std::memory_order_relaxed); }

 private:
  void share_pieces(size_t first, size_t end, const void* closure, void (*body)(const void*, const Piece&));

  Scratch scratch_of(size_t thread) const {
    return Scratch(spaces_.slice(thread * workload_.thread_limbs, workload_.thread_limbs));
  }

  // Each thread has a Monitor, which calls one of these two every few milliseconds. That of the calling
  // thread reports to the program. The others only look whether that has cancelled the job.
  static int report(double fraction, void* crew);
  static int look(double fraction, void* crew);
  Monitor monitor_of(Monitor::Callback callback) {
    return {options_.progress != nullptr ? callback : nullptr, this, 0, Monitor::Growth::nearly_linear};
  }

  const Workload& workload_;
  const jacobi_options& options_;
  Limbs spaces_;
  Monitor callers_monitor_;
  Team team_;
  std::atomic<size_t> done_ = 0;  // items
  std::atomic<bool> cancelled_ = false;
};

}  // namespace jacobi
