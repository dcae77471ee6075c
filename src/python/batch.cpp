#include "python/batch.hpp"

#include <atomic>
#include <cstdlib>

#include "python/job.hpp"
#include "runtime/memory.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi::python {
namespace {

// One thread's share of a round. A pair that takes more is a job of its own, with the library's threads and
// reports.
constexpr size_t kRoundEffort = size_t{1} << 23;

// Less does not repay starting a thread.
constexpr size_t kLeastSharedEffort = size_t{1} << 19;

// Of each side of a block.
constexpr size_t kBlockLimbs = 2048;

JACOBI_INLINE void pad(Limb* to, ConstLimbs number, size_t width) {
  for (size_t i = 0; i < width; ++i) to[i] = i < number.size() ? number[i] : 0;
}

}  // namespace

// The padded operands of one call of the library, and what their signs do to its results. The library may
// take most of a call's stack, so this is on the heap.
struct Batch::Block {
  Limb tops[kBlockLimbs];
  Limb bottoms[kBlockLimbs];
  Sign signs[kBlockLimbs];
};

size_t Batch::effort_at(size_t i) const { return effort_of(a_.size_at(i), b_.size_at(i)); }

// The limbs to which a pair must be padded. Against words, a single a is not copied, and may have any length.
size_t Batch::width_at(size_t i) const {
  if (a_.is_single() && b_.size_at(i) <= 1) return 1;
  return std::max({a_.size_at(i), b_.size_at(i), size_t{1}});
}

// The end of the pairs from `first` on that together stay within the effort, and are no jobs of their own.
size_t Batch::end_of_round(size_t first, size_t effort) const {
  size_t end = first;
  for (; end < results_.size() && effort_at(end) <= std::min(effort, kRoundEffort); ++end)
    effort -= effort_at(end);
  return end;
}

bool Batch::takes(size_t effort) const { return end_of_round(0, effort) < results_.size(); }

jacobi_status Batch::run(const jacobi_options& options) const {
  if (options.threads == 1 || !takes(kLeastSharedEffort)) {
    Team alone;
    return run_rounds(alone, options);
  }
  const Memory records(Team::scratch_size(), options);
  if (records.failed()) return JACOBI_NO_MEMORY;
  Scratch scratch = records.scratch();
  Team team;
  team.start(options.threads, scratch);
  return run_rounds(team, options);
}

jacobi_status Batch::run_rounds(Team& team, const jacobi_options& options) const {
  std::atomic<jacobi_status> status = JACOBI_OK;
  for (size_t first = 0, end = 0; first < results_.size() && status == JACOBI_OK; first = end) {
    const size_t parts = team.size();
    end = end_of_round(first, parts * kRoundEffort);
    if (end == first) {
      status = run_pair(end++, &options);
    } else {
      const auto boundary = [&](size_t part) { return first + (end - first) * part / parts; };
      team.share(parts, parts, [&](size_t part) {
        if (const jacobi_status own = run_part(boundary(part), boundary(part + 1)); own != JACOBI_OK)
          status = own;
      });
    }
    if (status == JACOBI_OK && options.progress != nullptr && options.progress(0, options.context) != 0)
      status = JACOBI_CANCELLED;
  }
  return status;
}

jacobi_status Batch::run_part(size_t first, size_t end) const {
  // Python's own allocators may want the GIL.
  const std::unique_ptr<Block, decltype(&std::free)> block(static_cast<Block*>(std::malloc(sizeof(Block))),
                                                           std::free);
  if (!block) return JACOBI_NO_MEMORY;
  jacobi_status status = JACOBI_OK;
  for (size_t count = 0; first < end && status == JACOBI_OK; first += count) {
    size_t width = width_at(first);
    for (count = 1; first + count < end; ++count) {
      const size_t wider = std::max(width, width_at(first + count));
      if (wider * (count + 1) > kBlockLimbs) break;
      width = wider;
    }
    status = count == 1 ? run_pair(first, nullptr) : run_block(*block, first, count, width);
  }
  return status;
}

jacobi_status Batch::run_block(Block& block, size_t first, size_t count, size_t width) const {
  JACOBI_ASSERT(count * width <= kBlockLimbs);
  auto& [tops, bottoms, signs] = block;
  Limb a_word = 0;
  Limb b_word = 0;
  const bool against_words = a_.is_single() && width == 1;
  for (size_t i = 0; i < count; ++i) {
    const Signed a = a_.at(first + i, a_word);
    const Signed b = b_.at(first + i, b_word);
    pad(tops + i * width, a.magnitude, width);
    pad(bottoms + i * width, b.magnitude, width);
    signs[i] = symbol_of_signs(a.negative, b.negative, b.magnitude);
  }

  std::int8_t* const results = &results_[first];
  const Signed a = a_.at(first, a_word);
  const jacobi_status status =
      against_words
          ? jacobi_batch_n_1(results, a.limbs(), static_cast<std::ptrdiff_t>(a.size()), bottoms, count)
          : (b_.is_single() ? jacobi_batch_mod : jacobi_batch)(results, tops, bottoms, width, count);
  for (size_t i = 0; i < count; ++i)
    results[i] = static_cast<std::int8_t>(results[i] * symbol_from(signs[i], true));
  return status;
}

jacobi_status Batch::run_pair(size_t i, const jacobi_options* options) const {
  Limb a_word = 0;
  Limb b_word = 0;
  const Signed a = a_.at(i, a_word);
  const Signed b = b_.at(i, b_word);
  int symbol = 0;
  const jacobi_status status =
      jacobi_symbol_with(&symbol, a.limbs(), a.signed_size(), b.limbs(), b.signed_size(), options);
  results_[i] = static_cast<std::int8_t>(symbol);
  return status;
}

}  // namespace jacobi::python
