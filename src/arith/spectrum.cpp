#include "arith/spectrum.hpp"

#include <algorithm>

#include "arith/natural.hpp"

namespace jacobi {
namespace {

// A transform takes about as long as this many limb products for each coefficient.
constexpr size_t kEffortPerCoefficient = 16;

size_t threads_for(size_t length, const Context& context) {
  return length >= context.thresholds.parallel ? context.team.size() : 1;
}

template <class Turn>
void for_each_turn(size_t count, size_t threads, Context& context, const Turn& turn) {
  if (threads > 1) return context.team.share(count, turn);
  for (size_t i = 0; i < count; ++i) turn(i);
}

Part describe_part(size_t index, size_t length, Direction direction, const Context& context) {
  return {index / 2, index % 2, length / 2, context.twiddles.table(index / 2, direction).data()};
}

void invert_part(const InverseJob& job, size_t index, const Context& context) {
  const SumOfProducts sum{job.u.part(index), job.x.part(index), job.v.part(index), job.y.part(index),
                          job.operation == Operation::subtract};
  const Part part = describe_part(index, job.work.length(), Direction::inverse, context);
  context.kernels.inverse(job.work.part(index), sum, part);
}

// Where stretch `index` of a job's coefficients starts, out of `stretches`.
size_t stretch_start(const InverseJob& job, size_t index, size_t stretches) {
  const size_t count = std::min(job.coefficients, job.sum.size());
  return std::min(count, divide_up(count * index / stretches, kRecombineStep) * kRecombineStep);
}

SignedWide recombine_stretch(const InverseJob& job, size_t index, size_t stretches, const Context& context) {
  const size_t first = stretch_start(job, index, stretches);
  const Limbs sum = job.sum.slice(first, stretch_start(job, index + 1, stretches) - first);
  return sum.empty() ? 0 : context.kernels.recombine(sum, job.work.part(0), job.work.length(), first);
}

}  // namespace

void transform_forward(std::initializer_list<ForwardJob> jobs, Context& context) {
  const size_t length = jobs.begin()->spectrum.length();
  const size_t parts = jobs.begin()->spectrum.parts();
  context.twiddles.prepare(length, context.kernels);
  for_each_turn(jobs.size() * parts, threads_for(length, context), context, [&](size_t turn) {
    const ForwardJob& job = jobs.begin()[turn / parts];
    const Part part = describe_part(turn % parts, length, Direction::forward, context);
    context.kernels.forward(job.spectrum.part(turn % parts), job.number, part);
  });
  context.monitor.spend(jobs.size() * length * kEffortPerCoefficient);
}

void transform_back(std::initializer_list<InverseJob> jobs, Context& context) {
  const size_t length = jobs.begin()->work.length();
  const size_t parts = jobs.begin()->work.parts();
  const size_t threads = threads_for(length, context);
  if (jobs.size() % threads == 0) {
    // Whole jobs divide evenly, so no thread need wait for another's parts.
    for_each_turn(jobs.size(), threads, context, [&](size_t turn) {
      const InverseJob& job = jobs.begin()[turn];
      for (size_t part = 0; part < parts; ++part) invert_part(job, part, context);
      add_signed(job.sum.from(stretch_start(job, 1, 1)), recombine_stretch(job, 0, 1, context));
    });
  } else {
    context.team.share(jobs.size() * parts,
                       [&](size_t turn) { invert_part(jobs.begin()[turn / parts], turn % parts, context); });
    SignedWide carries[4 * Team::kMostThreads];
    context.team.share(jobs.size() * threads, [&](size_t turn) {
      carries[turn] = recombine_stretch(jobs.begin()[turn / threads], turn % threads, threads, context);
    });
    for (size_t turn = 0; turn < jobs.size() * threads; ++turn) {
      const InverseJob& job = jobs.begin()[turn / threads];
      add_signed(job.sum.from(stretch_start(job, turn % threads + 1, threads)), carries[turn]);
    }
  }
  context.monitor.spend(jobs.size() * length * kEffortPerCoefficient);
}

size_t cheapest_length(size_t fixed, size_t cut, size_t fixed_weight, size_t longest) {
  JACOBI_ASSERT(2 * fixed <= longest);
  const auto cost = [&](size_t length) {
    constexpr size_t kLinearWork = 4;  // conversions and pointwise products, in levels of butterflies
    const size_t pieces = divide_up(cut, length - fixed + 1);
    return (fixed_weight + 2 * pieces) * length * (bit_length(length) + kLinearWork);
  };
  size_t best = transform_length(fixed + 1);
  for (size_t length = 2 * best; length <= std::min(longest, transform_length(fixed + cut - 1));
       length *= 2) {
    if (cost(length) < cost(best)) best = length;
  }
  return best;
}

}  // namespace jacobi
