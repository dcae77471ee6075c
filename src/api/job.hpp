// A job: a reduction of copies of two operands, with the memory, the threads and the progress reports that
// the caller's options ask for.
#pragma once

#include "api/arguments.hpp"
#include "reduce/first_division.hpp"
#include "reduce/sizes.hpp"
#include "runtime/memory.hpp"
#include "symbol/reduce.hpp"

namespace jacobi {

struct Job {
  // Up to 6 KiB, a job's memory is on the stack. With the frames, that leaves room on a thread of 16 KiB.
  // Only a named method takes more, to keep short operands off the heap.
  static constexpr size_t kSmallMemory = 768;
  // With the automatic method, the shortest jobs do not add up their sizes, which would take a tenth of a
  // call. A symbol or a GCD of up to Memory::kLongestOnStack limbs takes this many limbs,
  static constexpr size_t kShortReductionMemory = 592;
  // and cofactors of up to this many take kSmallMemory.
  static constexpr size_t kLongestSmallWithCofactors = 32;

  Plan plan;
  size_t shorter;  // the operands' sizes
  size_t longer;
  size_t later_progress = 0;  // what the work reports after the reduction

  size_t longest() const { return longer <= Memory::kLongestOnStack ? 0 : longest_transform(shorter); }

  // What run_job() takes for itself, beside the work's scratch.
  size_t own_size(const Thresholds& thresholds) const {
    return Context::scratch_size(longest()) +
           (repays_threads(shorter, plan, thresholds) ? Team::scratch_size() : 0);
  }
};

// Calls work(context, scratch) in so many limbs, which include the job's own. They are on the stack if they
// are at most `most_on_stack`. With any status but JACOBI_OK, what work() has found is meaningless. The
// caller must not be inlined into a loop.
template <class Work>
JACOBI_INLINE jacobi_status run_job(const Config& config, const Job& job, size_t limbs, size_t most_on_stack,
                                    const jacobi_options& options, const Work& work) {
  const Memory memory(limbs, options, limbs <= most_on_stack ? JACOBI_STACK_LIMBS(limbs) : nullptr);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  Scratch scratch = memory.scratch();
  Context context(config, job.longest(), scratch);
  if (job.longer > Memory::kLongestOnStack) {
    const auto growth =
        job.plan.half_gcd == Plan::kNever ? Monitor::Growth::quadratic : Monitor::Growth::nearly_linear;
    const size_t total_bits =
        job.shorter * kLimbBits + remainder_progress(job.longer - job.shorter) + job.later_progress;
    context.monitor = Monitor(options.progress, options.context, total_bits, growth);
    if (options.threads != 1 && repays_threads(job.shorter, job.plan, config.thresholds))
      context.team.start(options.threads, scratch);
  }
  work(context, scratch);
  return context.monitor.cancelled() ? JACOBI_CANCELLED : JACOBI_OK;
}

// The limbs that run_reduction() takes.
inline size_t reduction_memory_size(const Job& job, const Thresholds& thresholds) {
  return job.own_size(thresholds) + 2 * job.shorter +
         std::max(first_division_scratch_size(job.shorter, job.longer, thresholds),
                  reduce_scratch_size(job.shorter, 0, job.plan, thresholds));
}

// The job of a symbol or a GCD. Returns the goal's result, which is meaningless unless the status is
// JACOBI_OK. It stays out of line, so that shorter ways do not pay for its stack frame.
template <class Goal>
[[gnu::noinline]] typename Goal::Result run_reduction(const Config& config, const Symbol<ConstLimbs>& symbol,
                                                      const Goal& goal, const jacobi_options& options,
                                                      jacobi_status& status) {
  const Job job{Plan::of(options.method, config.thresholds), symbol.shorter_size(), symbol.longer_size()};
  const bool is_short = job.longer <= Memory::kLongestOnStack;
  const size_t if_short =
      options.method == JACOBI_METHOD_AUTO ? Job::kShortReductionMemory : Memory::kStackLimbs;
  const size_t limbs = is_short ? if_short : reduction_memory_size(job, config.thresholds);
  const size_t most_on_stack = is_short ? limbs : Job::kSmallMemory;
  JACOBI_ASSERT(reduction_memory_size(job, config.thresholds) <= limbs);
  typename Goal::Result result = 0;
  status = run_job(config, job, limbs, most_on_stack, options, [&](Context& context, Scratch scratch) {
    const Limbs space = scratch.take(2 * job.shorter);
    auto observer = symbol.observer<typename Goal::Observer>();
    const Pair pair =
        first_division(space, symbol.numerator, symbol.denominator, {}, observer, context, scratch);
    if (!context.monitor.cancelled())
      result = reduce_in_memory(pair, observer, goal, job.plan, context, scratch);
  });
  return result;
}

// Calls work(scratch) in so many limbs, for work that needs no context. The caller must not be inlined into a
// loop.
template <class Work>
JACOBI_INLINE jacobi_status run_in_limbs(size_t limbs, const jacobi_options& options, const Work& work) {
  const Memory memory(limbs, options, limbs <= Job::kSmallMemory ? JACOBI_STACK_LIMBS(limbs) : nullptr);
  if (memory.failed()) return JACOBI_NO_MEMORY;
  work(memory.scratch());
  return JACOBI_OK;
}

// run_job() for work that records its steps, and takes scratch_size().
template <class ScratchSize, class Work>
JACOBI_INLINE jacobi_status run_recording(const Config& config, const Job& job, const jacobi_options& options,
                                          const ScratchSize& scratch_size, const Work& work) {
  const auto memory_size = [&] { return job.own_size(config.thresholds) + scratch_size(); };
  const bool is_small = job.longer <= Job::kLongestSmallWithCofactors && options.method == JACOBI_METHOD_AUTO;
  JACOBI_ASSERT(!is_small || memory_size() <= Job::kSmallMemory);
  return run_job(config, job, is_small ? Job::kSmallMemory : memory_size(), Job::kSmallMemory, options, work);
}

}  // namespace jacobi
