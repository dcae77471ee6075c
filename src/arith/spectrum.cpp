#include "arith/spectrum.hpp"

#include <algorithm>

#include "arith/natural.hpp"

namespace jacobi {
namespace {

// A job takes about as long as this many limb products for each coefficient.
constexpr size_t kEffortPerCoefficient = 64;

class ProductRun {
 public:
  ProductRun(Span<Operand> factors, Span<const ProductJob> jobs, Context& context)
      : factors_(factors),
        jobs_(jobs),
        context_(context),
        length_(factors[0].spectrum.length()),
        parts_(factors[0].spectrum.parts()),
        threads_(length_ >= context.thresholds.parallel ? context.team.size() : 1) {}

  // A part goes all the way there and back while it is in one core's cache. If the parts do not divide evenly
  // among the threads, each transform is a turn of its own instead.
  void there_and_back(Keep keep) const {
    if (parts_ % threads_ == 0) {
      share(threads_, [&](size_t thread) {
        const size_t first = thread * parts_ / threads_;
        for (size_t part = first; part < first + parts_ / threads_; ++part) {
          const size_t place = keep == Keep::factors || factors_[0].transformed ? part : first;
          for (const Operand& factor : factors_) forward(factor, part, place);
          for (const ProductJob& job : jobs_) {
            for (size_t i = 0; i < job.width(); ++i) forward(job.operands[i], part, part);
            inverse(job, part, place);
          }
        }
      });
      return;
    }
    const size_t operands = factors_.size() + 2 * jobs_.size();
    share(parts_ * operands,
          [&](size_t turn) { forward(operand(turn % operands), turn / operands, turn / operands); });
    share(parts_ * jobs_.size(), [&](size_t turn) {
      inverse(jobs_[turn % jobs_.size()], turn / jobs_.size(), turn / jobs_.size());
    });
  }

  // Two threads take a sum each. More cut the sums into stretches, whose carries are added afterwards.
  void add_to_sums() const {
    const size_t width = jobs_[0].width();
    if (threads_ <= width) {
      share(width, [&](size_t i) {
        for (const ProductJob& job : jobs_) add_signed(beyond(job, i, 0, 1), add_stretch(job, i, 0, 1));
      });
      return;
    }
    for (const ProductJob& job : jobs_) {
      SignedWide carries[2 * Team::kMostThreads];
      share(width * threads_,
            [&](size_t turn) { carries[turn] = add_stretch(job, turn % width, turn / width, threads_); });
      for (size_t turn = 0; turn < width * threads_; ++turn) {
        add_signed(beyond(job, turn % width, turn / width, threads_), carries[turn]);
      }
    }
  }

 private:
  template <class Turn>
  void share(size_t count, const Turn& turn) const {
    if (threads_ > 1) return context_.team.share(count, turn);
    for (size_t i = 0; i < count; ++i) turn(i);
  }

  // The factors, then two for each job.
  const Operand& operand(size_t i) const {
    return i < factors_.size() ? factors_[i]
                               : jobs_[(i - factors_.size()) / 2].operands[(i - factors_.size()) % 2];
  }

  Part describe(size_t part, Direction direction) const {
    return {part / 2, part % 2, length_ / 2, context_.twiddles.table(part / 2, direction).data()};
  }

  // `place` is the part whose room holds the transform.
  void forward(const Operand& operand, size_t part, size_t place) const {
    if (operand.transformed || operand.spectrum.length() == 0) return;
    context_.kernels.forward(operand.spectrum.part(place), operand.number,
                             describe(part, Direction::forward));
  }

  void inverse(const ProductJob& job, size_t part, size_t place) const {
    JACOBI_ASSERT(std::min(factors_[0].number.size(), job.operands[0].number.size()) <=
                  most_terms(primes_for(length_)));
    const auto factor = [&](size_t index) { return factors_[index].spectrum.part(place); };
    const auto& [u, v, operation] = job.formula;
    const Pointwise pointwise{job.operands[0].spectrum.part(part),
                              job.operands[1].spectrum.part(part),
                              {factor(u[0]), factor(u[1])},
                              {factor(v[0]), factor(v[1])},
                              operation == Operation::subtract};
    context_.kernels.inverse(pointwise, describe(part, Direction::inverse));
  }

  // Where one of so many stretches of sum i ends.
  static size_t end_of(const ProductJob& job, size_t i, size_t stretch, size_t stretches) {
    return std::min(job.count, job.sums[i].size()) * (stretch + 1) / stretches;
  }

  static Limbs beyond(const ProductJob& job, size_t i, size_t stretch, size_t stretches) {
    return job.sums[i].from(end_of(job, i, stretch, stretches));
  }

  SignedWide add_stretch(const ProductJob& job, size_t i, size_t stretch, size_t stretches) const {
    const size_t first = stretch == 0 ? 0 : end_of(job, i, stretch - 1, stretches);
    const Limbs sum = job.sums[i].first(end_of(job, i, stretch, stretches)).from(first);
    return context_.kernels.recombine(sum, job.operands[i].spectrum.part(0), length_, job.first + first,
                                      job.mode);
  }

  Span<Operand> factors_;
  Span<const ProductJob> jobs_;
  Context& context_;
  size_t length_;
  size_t parts_;
  size_t threads_;
};

}  // namespace

void run_products(Span<Operand> factors, Span<const ProductJob> jobs, Keep keep, Context& context) {
  const size_t length = factors[0].spectrum.length();
  context.twiddles.prepare(length, context.kernels);
  const ProductRun run(factors, jobs, context);
  run.there_and_back(keep);
  run.add_to_sums();
  for (Operand& factor : factors) factor.transformed = keep == Keep::factors;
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
  if (fixed > most_terms(primes_for(best))) best *= 2;
  for (size_t length = 2 * best; length <= std::min(longest, transform_length(fixed + cut - 1));
       length *= 2) {
    if (cost(length) < cost(best)) best = length;
  }
  return best;
}

}  // namespace jacobi
