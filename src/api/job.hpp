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
  Plan plan;
  size_t shorter;  // the operands' sizes
  size_t longer;
  size_t later_progress = 0;  // what the work reports after the reduction

  // A short job has no transforms, no threads and no reports.
  bool is_short() const { return longer <= kShortReduction.longest; }
  size_t longest() const { return is_short() ? 0 : longest_transform(shorter); }

  // What run_job() takes for itself, beside the work's scratch.
  size_t own_size(const Thresholds& thresholds) const {
    return Context::scratch_size(longest()) +
           (repays_threads(shorter, plan, thresholds) ? Team::scratch_size() : 0);
  }
};

// Calls work(context, scratch) in so many limbs, which include the job's own. With any status but JACOBI_OK,
// what work() has found is meaningless. The caller must not be inlined into a loop.
template <class Work>
JACOBI_INLINE jacobi_status run_job(const Config& config, const Job& job, size_t limbs, StackRoom room,
                                    const jacobi_options& options, const Work& work) {
  const Memory memory = JACOBI_MEMORY(limbs, room, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  Scratch scratch = memory.scratch();
  Context context(config, job.longest(), scratch);
  if (!job.is_short()) {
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
[[gnu::noinline]] typename Goal::Result run_reduction(const Config& config, const Symbol& symbol,
                                                      const Goal& goal, const jacobi_options& options,
                                                      jacobi_status& status) {
  const Job job{Plan::of(options.method, config.thresholds), symbol.shorter_size(), symbol.longer_size()};
  const StackPromise promise = options.method == JACOBI_METHOD_AUTO ? kShortReduction : kShortNamedReduction;
  const size_t limbs = job.is_short() ? promise.limbs : reduction_memory_size(job, config.thresholds);
  const StackRoom room = job.is_short() ? promise.room : StackRoom::usual;
  JACOBI_ASSERT(reduction_memory_size(job, config.thresholds) <= limbs);
  typename Goal::Result result = 0;
  status = run_job(config, job, limbs, room, options, [&](Context& context, Scratch scratch) {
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
  const Memory memory = JACOBI_MEMORY(limbs, StackRoom::usual, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;
  work(memory.scratch());
  return JACOBI_OK;
}

// run_job() for work that records its steps, and takes scratch_size().
template <class ScratchSize, class Work>
JACOBI_INLINE jacobi_status run_recording(const Config& config, const Job& job, const jacobi_options& options,
                                          const ScratchSize& scratch_size, const Work& work) {
  const auto memory_size = [&] { return job.own_size(config.thresholds) + scratch_size(); };
  const bool is_short = job.longer <= kShortCofactors.longest && options.method == JACOBI_METHOD_AUTO;
  JACOBI_ASSERT(!is_short || memory_size() <= kShortCofactors.limbs);
  const size_t limbs = is_short ? kShortCofactors.limbs : memory_size();
  return run_job(config, job, limbs, StackRoom::usual, options, work);
}

}  // namespace jacobi
