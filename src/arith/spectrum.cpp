#include "arith/spectrum.hpp"

#include <algorithm>

#include "arith/natural.hpp"

namespace jacobi {
namespace {

// A job takes about as long as this many limb products for each coefficient.
constexpr size_t kEffortPerCoefficient = 64;

constexpr size_t kMostOperands = kMostFactors + 2 * kMostJobs;

// A convolution has at most this many independent blocks.
constexpr size_t kSlices = 4;

// Most of an errand's pauses are as far apart as it takes to recombine this many coefficients, or less.
constexpr size_t kBetweenPauses = 2048;

// A worker on an errand joins in late, which is worth it only if the others have long shares.
size_t threads_for(size_t length, const Context& context) {
  if (length < context.thresholds.parallel) return 1;
  const size_t idle = context.team.idle_size();
  return length < idle * kBetweenPauses ? idle : context.team.size();
}

class ProductRun {
 public:
  ProductRun(Span<Operand> factors, Span<const ProductJob> jobs, Context& context)
      : factors_(factors),
        jobs_(jobs),
        context_(context),
        length_(factors[0].spectrum.length()),
        parts_(factors[0].spectrum.parts()),
        threads_(threads_for(length_, context)),
        yield_(context.team.yield_point()) {
    for (const Operand& factor : factors) {
      if (!factor.transformed) fresh_[fresh_count_++] = &factor;
    }
    fresh_factors_ = fresh_count_;
    for (const ProductJob& job : jobs) {
      JACOBI_ASSERT(std::min(factors[0].number.size(), job.operands[0].number.size()) <=
                    most_terms(primes_for(length_)));
      for (size_t i = 0; i < job.width(); ++i) {
        if (!job.operands[i].transformed) fresh_[fresh_count_++] = &job.operands[i];
      }
    }
  }

  // A part goes all the way there and back while it is in one core's cache. If the parts do not divide evenly
  // among the threads, each pass and each slice of a convolution is a turn of its own instead.
  void there_and_back(Keep keep) const {
    if (parts_ % threads_ == 0) {
      share(threads_, [&](size_t thread) {
        const size_t first = thread * parts_ / threads_;
        for (size_t part = first; part < first + parts_ / threads_; ++part) {
          const size_t place = keep == Keep::factors || factors_[0].transformed ? part : first;
          for (size_t i = 0; i < fresh_count_; ++i) first_pass(i, part, place);
          convolve(part, place, {0, 1});
          for (size_t i = 0; i < results(); ++i) last_pass(i, part);
        }
      });
      return;
    }
    share(parts_ * fresh_count_,
          [&](size_t turn) { first_pass(turn % fresh_count_, turn / fresh_count_, turn / fresh_count_); });
    share(parts_ * kSlices, [&](size_t turn) {
      convolve(turn / kSlices, turn / kSlices, {turn % kSlices, kSlices});
    });
    share(parts_ * results(), [&](size_t turn) { last_pass(turn % results(), turn / results()); });
  }

  // Two threads take a sum each. More cut the sums into stretches, whose carries are added afterwards.
  void add_to_sums() const {
    const size_t width = jobs_[0].width();
    if (threads_ <= width) {
      share(width, [&](size_t i) {
        for (const ProductJob& job : jobs_) add_to_sum(job, i);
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
    if (threads_ > 1) return context_.team.share(threads_, count, turn);
    for (size_t i = 0; i < count; ++i) turn(i);
  }

  size_t results() const { return jobs_.size() * jobs_[0].width(); }

  Part describe(size_t part) const {
    const auto table = [&](Direction direction) {
      return context_.twiddles.table(part / 2, direction).data();
    };
    return {part / 2, part % 2, length_ / 2, {table(Direction::forward), table(Direction::inverse)}};
  }

  // `place` is the part whose room holds the factors' transforms.
  Limb* fresh_words(size_t i, size_t part, size_t place) const {
    return fresh_[i]->spectrum.part(i < fresh_factors_ ? place : part);
  }

  void first_pass(size_t i, size_t part, size_t place) const {
    context_.config.backend->ntt.first_pass(fresh_words(i, part, place), fresh_[i]->number, describe(part));
    yield_();
  }

  void convolve(size_t part, size_t place, Slice slice) const {
    Limb* unfinished[kMostOperands];
    for (size_t i = 0; i < fresh_count_; ++i) unfinished[i] = fresh_words(i, part, place);
    const auto factor = [&](size_t index) { return factors_[index].spectrum.part(place); };
    Pointwise products[kMostJobs];
    for (size_t i = 0; i < jobs_.size(); ++i) {
      const auto& [u, v, operation] = jobs_[i].formula;
      products[i] = {jobs_[i].operands[0].spectrum.part(part),
                     jobs_[i].operands[1].spectrum.part(part),
                     {factor(u[0]), factor(u[1])},
                     {factor(v[0]), factor(v[1])},
                     operation == Operation::subtract};
    }
    context_.config.backend->ntt.convolve(
        {describe(part), {unfinished, fresh_count_}, {products, jobs_.size()}, yield_}, slice);
  }

  void last_pass(size_t result, size_t part) const {
    const Spectrum& spectrum = jobs_[result % jobs_.size()].operands[result / jobs_.size()].spectrum;
    context_.config.backend->ntt.last_pass(spectrum.part(part), describe(part));
    yield_();
  }

  // Where one of so many stretches of sum i ends.
  static size_t end_of(const ProductJob& job, size_t i, size_t stretch, size_t stretches) {
    return std::min(job.count, job.sums[i].size()) * (stretch + 1) / stretches;
  }

  static Limbs limbs_of(const ProductJob& job, size_t i, size_t stretch, size_t stretches) {
    return job.sums[i]
        .first(end_of(job, i, stretch, stretches))
        .from(stretch == 0 ? 0 : end_of(job, i, stretch - 1, stretches));
  }

  static Limbs beyond(const ProductJob& job, size_t i, size_t stretch, size_t stretches) {
    return job.sums[i].from(end_of(job, i, stretch, stretches));
  }

  SignedWide add_stretch(const ProductJob& job, size_t i, size_t stretch, size_t stretches) const {
    const Limbs sum = limbs_of(job, i, stretch, stretches);
    const size_t first = end_of(job, i, stretch, stretches) - sum.size();
    return context_.config.backend->ntt.recombine(sum, job.operands[i].spectrum.part(0), length_,
                                                  job.first + first, job.mode);
  }

  // Each stretch takes the carry of those below, so that no carry runs through a limb twice.
  void add_to_sum(const ProductJob& job, size_t i) const {
    const size_t stretches = yield_ ? 1 + job.count / kBetweenPauses : 1;
    SignedWide carry = add_stretch(job, i, 0, stretches);
    for (size_t stretch = 1; stretch < stretches; ++stretch) {
      yield_();
      const SignedWide own = add_stretch(job, i, stretch, stretches);
      carry = own + add_signed(limbs_of(job, i, stretch, stretches), carry);
    }
    add_signed(beyond(job, i, 0, 1), carry);
  }

  Span<Operand> factors_;
  Span<const ProductJob> jobs_;
  Context& context_;
  size_t length_;
  size_t parts_;
  size_t threads_;
  YieldPoint yield_;
  const Operand* fresh_[kMostOperands];  // those that are not yet transformed, with the factors first
  size_t fresh_count_ = 0;
  size_t fresh_factors_;
};

}  // namespace

void run_products(Span<Operand> factors, Span<const ProductJob> jobs, Keep keep, Context& context) {
  const size_t length = factors[0].spectrum.length();
  context.twiddles.prepare(length, context.config.backend->ntt);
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
