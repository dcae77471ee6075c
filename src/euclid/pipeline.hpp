// The outermost loop for several threads: one applies a matrix to the rest of the pair, while the others find
// the next matrix from the top.
//
// If threads only shared transforms, the workers would idle while the caller is in Lehmer's algorithm. So the
// pair is reduced by many small matrices, and a worker applies each to the low limbs while the caller finds
// the next. That is more work in all, but it is done in idle time. The worker breaks off to help whenever the
// caller has a long transform.
#pragma once

#include <atomic>
#include <utility>

#include "euclid/half_gcd.hpp"
#include "euclid/sizes.hpp"

namespace jacobi {

// A worker with a context of its own, which follows the caller's in being cancelled.
class BackgroundWorker {
 public:
  explicit BackgroundWorker(Context& caller) : caller_(caller), context_(Context::beside(caller)) {
    const auto is_stopped = [](double /*fraction*/, void* flag) {
      return static_cast<std::atomic<bool>*>(flag)->load(std::memory_order_relaxed) ? 1 : 0;
    };
    context_.monitor = Monitor(is_stopped, &stopped_, 1, Monitor::Growth::nearly_linear);
  }

  // Calls aside(its context) on the worker, and own() here.
  template <class Aside, class Own>
  void side_by_side(const Aside& aside, const Own& own) {
    caller_.team.side_by_side([&] { aside(context_); }, context_.team,
                              [&] {
                                own();
                                stopped_.store(caller_.monitor.cancelled(), std::memory_order_relaxed);
                              });
  }

 private:
  Context& caller_;
  Context context_;
  std::atomic<bool> stopped_ = false;
};

// The transforms that apply a matrix of this capacity. Two blocks then hold all that decides the next one.
constexpr size_t pipeline_length(size_t capacity) { return transform_length(2 * capacity); }

inline size_t pipeline_scratch_size(size_t size, size_t record_capacity, const Thresholds& thresholds,
                                    size_t longest) {
  const size_t surplus = pipeline_surplus(size, /*has_record=*/true, thresholds, longest);
  if (surplus == 0) return 0;
  const size_t length = pipeline_length(limbs_for(surplus));
  const size_t top_size = 2 * length;
  const size_t overlapped = Multiplier::scratch_size(length) + Multiplier::blocks_scratch_size(length) +
                            2 * top_size + half_gcd_scratch_size(surplus, thresholds, longest);
  return 2 * Matrix::scratch_size(limbs_for(surplus)) +
         std::max(overlapped,
                  Multiplier::total_scratch_size(std::max(size, record_capacity), longest, longest));
}

// Applies `matrix`, and meanwhile finds `next`, a reduction of the result to this floor.
//
// The top that is formed first lies within the result. A surplus is at most a quarter of its pair, so the
// limbs that decide `next` are at most half of the result, and a few guards. Filling up adds less than a
// block. The matrix has at least 15/16 of its capacity, so a block has less than 1.1 capacities, of the three
// or more that are left.
template <QuotientObserver Observer>
void overlapped_step(Pair& pair, const Matrix& matrix, size_t floor, Matrix& next, Observer& observer,
                     BackgroundWorker& worker, Context& context, Scratch scratch) {
  const size_t length = pipeline_length(matrix.capacity());
  Multiplier multiplier(matrix, length, context, scratch);
  const size_t skipped =
      multiplier.fill_blocks(pair, undecisive_limbs(matrix.bits_left_of(pair.bits()), floor));
  const Scratch blocks(scratch.take(Multiplier::blocks_scratch_size(length)));
  const Pair top = multiplier.reduce(pair, skipped, blocks).copy(scratch);
  if (context.monitor.cancelled()) return;
  JACOBI_ASSERT(top.size() <= 2 * length);
  worker.side_by_side(
      [&](Context& its_own) { pair = Multiplier(multiplier, its_own).complete(pair, skipped, blocks); },
      [&] { half_gcd(top, floor + 1 - skipped * kLimbBits, next, observer, context, scratch); });
}

// The surplus of the next matrix for a pair of so many bits, or 0 if the pair is too short or too near the
// floor.
inline size_t pipeline_surplus_above(size_t floor, size_t bits, bool has_record, const Context& context) {
  const size_t surplus =
      pipeline_surplus(limbs_for(bits), has_record, context.thresholds, context.twiddles.longest());
  return floor + surplus <= bits ? surplus : 0;
}

// Goes on for as long as there is such a surplus, as there is at first, and no huge quotient keeps a matrix
// from removing all but a sixteenth of it. Returns the floor of the last matrix.
template <StepRecord Record, QuotientObserver Observer>
size_t pipelined_steps(Pair& pair, size_t lowest_floor, Record* record, Observer& observer, Context& context,
                       Scratch scratch) {
  size_t surplus = pipeline_surplus_above(lowest_floor, pair.bits(), record != nullptr, context);
  Matrix matrix(limbs_for(surplus), scratch);
  Matrix next(limbs_for(surplus), scratch);
  BackgroundWorker worker(context);

  size_t floor = pair.bits() - surplus;
  half_gcd(pair, floor, matrix, observer, context, scratch);
  while (!context.monitor.cancelled()) {
    if (record != nullptr) record->append(matrix, context, scratch);
    const size_t bits = matrix.bits_left_of(pair.bits());
    const bool stopped_early =
        bits > floor + surplus / 16 || matrix.size() <= context.thresholds.matrix_transform;
    surplus = pipeline_surplus_above(lowest_floor, bits, record != nullptr, context);
    if (surplus == 0 || stopped_early) {
      pair = reduce_whole(pair, matrix, context, scratch);
      break;
    }
    floor = bits - surplus;
    next.reset(limbs_for(surplus));
    overlapped_step(pair, matrix, floor, next, observer, worker, context, scratch);
    std::swap(matrix, next);
  }
  return floor;
}

}  // namespace jacobi
