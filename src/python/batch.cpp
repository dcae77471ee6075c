#include "python/batch.hpp"

#include "python/job.hpp"
#include "runtime/memory.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi::python {
namespace {

// The limbs of each side of a block. One thread keeps it in the cache. Several need one that repays starting
// them.
constexpr size_t kBlockLimbs = size_t{1} << 12;
constexpr size_t kSharedBlockLimbs = size_t{1} << 18;

// A longer pair is a call of its own, whose threads share that one pair.
constexpr size_t kWidestInBlock = size_t{1} << 13;

constexpr size_t limbs_for_flags(size_t count) { return divide_up(count, sizeof(Limb)); }

}  // namespace

size_t Batch::effort() const {
  size_t effort = 0;
  for (size_t i = 0; i < results_.size() && effort < kLongEffort; ++i)
    effort += effort_of(a_.size_at(i), b_.size_at(i));
  return effort;
}

// The limbs to which a pair must be padded. Against words, a single a is not copied, and may have any length.
size_t Batch::width_for(size_t a_size, size_t b_size) const {
  return a_.is_single() && b_size <= 1 ? 1 : std::max({a_size, b_size, size_t{1}});
}

// The longest block that fits. One that outgrows the cache also ends before it is mostly padding.
Batch::Block Batch::block_from(size_t first, size_t most_limbs) const {
  const size_t left = results_.size() - first;
  if (width_for(a_.widest(), b_.widest()) == 1) return {first, std::min(left, most_limbs), 1};
  Block block{first, 0, 1};
  for (size_t unpadded = 0; block.count < left; ++block.count) {
    const size_t own = width_for(a_.size_at(first + block.count), b_.size_at(first + block.count));
    const size_t width = std::max(block.width, own);
    unpadded += own;
    const size_t room = std::min(most_limbs, std::max(kBlockLimbs, 4 * unpadded));
    if (block.count > 0 && (width > kWidestInBlock || width * (block.count + 1) > room)) break;
    block.width = width;
  }
  return block;
}

// The library may take most of a call's stack, so the block is on the heap.
jacobi_status Batch::run(const jacobi_options& options) const {
  if (results_.empty()) return JACOBI_OK;
  const size_t limit = options.threads == 1 ? kBlockLimbs : kSharedBlockLimbs;
  const size_t most_limbs =
      std::min(limit, std::min(limit, results_.size()) * width_for(a_.widest(), b_.widest()));
  const Memory memory(2 * (most_limbs + limbs_for_flags(most_limbs)), options);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  for (size_t first = 0; first < results_.size();) {
    const Block block = block_from(first, most_limbs);
    const jacobi_status status =
        block.count == 1 ? run_pair(first, options) : run_block(block, options, memory.scratch());
    if (status != JACOBI_OK) return status;
    // A block may be too short for the library to report on.
    if (options.progress != nullptr && options.progress(0, options.context) != 0) return JACOBI_CANCELLED;
    first += block.count;
  }
  return JACOBI_OK;
}

jacobi_status Batch::run_block(Block block, const jacobi_options& options, Scratch scratch) const {
  const size_t width = block.width;
  const auto read = [&](const Column& column, size_t count) {
    Limb* const limbs = scratch.take(count * width).data();
    bool* const negative = reinterpret_cast<bool*>(scratch.take(limbs_for_flags(count)).data());
    return column.magnitudes(block.first, count, width, limbs, negative);
  };
  std::int8_t* const results = &results_[block.first];
  const size_t b_step = b_.is_single() ? 0 : 1;
  const Column::Magnitudes b = read(b_, b_.is_single() ? 1 : block.count);
  const auto with_negative_a = [&](size_t i) {
    const ConstLimbs modulus = ConstLimbs(b.limbs + i * b_step * width, width).trimmed();
    const Sign sign = symbol_of_signs(true, b.negative != nullptr && b.negative[i * b_step], modulus);
    return static_cast<std::int8_t>(results[i] * symbol_from(sign, true));
  };

  if (a_.is_single() && width == 1) {
    JACOBI_ASSERT(!b_.is_single());
    Limb word = 0;
    const Signed a = a_.at(0, word);
    const jacobi_status status = jacobi_batch_n_1_with(
        results, a.limbs(), static_cast<std::ptrdiff_t>(a.size()), b.limbs, block.count, &options);
    for (size_t i = 0; a.negative && i < block.count; ++i) results[i] = with_negative_a(i);
    return status;
  }
  const Column::Magnitudes a = read(a_, block.count);
  const auto call = b_.is_single() ? jacobi_batch_mod_with : jacobi_batch_with;
  const jacobi_status status = call(results, a.limbs, b.limbs, width, block.count, &options);
  for (size_t i = 0; a.negative != nullptr && i < block.count; ++i) {
    const std::int8_t choices[] = {results[i],
                                   with_negative_a(i)};  // signs may be random, so no branch chooses
    results[i] = choices[a.negative[i] ? 1 : 0];
  }
  return status;
}

jacobi_status Batch::run_pair(size_t i, const jacobi_options& options) const {
  Limb a_word = 0;
  Limb b_word = 0;
  const Signed a = a_.at(i, a_word);
  const Signed b = b_.at(i, b_word);
  int symbol = 0;
  const jacobi_status status =
      jacobi_symbol_with(&symbol, a.limbs(), a.signed_size(), b.limbs(), b.signed_size(), &options);
  results_[i] = static_cast<std::int8_t>(symbol);
  return status;
}

}  // namespace jacobi::python
