#include "gcd/multiplier.hpp"

#include "arith/multiply.hpp"

namespace jacobi {
namespace {

constexpr Formula kInverseTimesColumn{{3, 0}, {1, 2}, Operation::subtract};
constexpr Formula kRowTimesMatrix{{0, 3}, {2, 1}, Operation::add};

// A carry out of the products that are left out is below 2^92 (see primes.hpp), so it dies within two limbs.
constexpr size_t kGuardLimbs = 2;

// Blocks are run two at a time, which halves the waits between threads and the reading of the entries.
constexpr size_t kBlocksAtOnce = kMostJobs;

}  // namespace

size_t Multiplier::blocks_scratch_size(size_t length) {
  return 2 * kBlocksAtOnce * Spectrum::scratch_size(length);
}

// It works by transforms or by products, never both. An entry is at most half as long as the numbers, rounded
// up.
size_t Multiplier::total_scratch_size(size_t size, size_t length, size_t longest) {
  const size_t product = size + size / 2 + 1;
  return std::max(scratch_size(length) + blocks_scratch_size(length),
                  2 * size + product + multiply_scratch_size(product, longest));
}

Multiplier::Multiplier(const Matrix& matrix, size_t length, Context& context, Scratch& scratch)
    : matrix_(matrix), context_(context) {
  const bool transforms = length != 0 && matrix.size() >= context.thresholds.matrix_transform;
  JACOBI_ASSERT(!transforms || matrix.size() < length);
  for (size_t i = 0; i < 4; ++i)
    entries_[i] = {matrix(i / 2, i % 2), transforms ? Spectrum(length, scratch) : Spectrum()};
}

// The limbs above cancel, so they are not computed. The one more bit has room for the error.
size_t Multiplier::reduced_size(const Pair& pair) const {
  return std::min(pair.size(), limbs_for(matrix_.bits_left_of(pair.bits()) + 1));
}

Pair Multiplier::reduce(const Pair& pair, size_t skipped, Scratch scratch) {
  if (matrix_.is_identity()) return pair.above(skipped);
  const size_t size = reduced_size(pair);
  const size_t first = skipped - std::min(skipped, kGuardLimbs);
  apply({kInverseTimesColumn, pair.a().first(size), pair.b().first(size), size, first}, scratch);
  set_zero(pair.a().from(size));
  set_zero(pair.b().from(size));
  return pair.above(skipped);
}

size_t Multiplier::fill_blocks(const Pair& pair, size_t skipped) const {
  const size_t end = reduced_size(pair) + kGuardLimbs;
  const size_t filled = divide_up(end - skipped, block_size()) * block_size();
  JACOBI_ASSERT(length() != 0 && filled + kGuardLimbs <= end);
  return end - filled;
}

// Transforms have left the limbs below the guard as they were, and the products that land there read no
// others.
Pair Multiplier::complete(const Pair& pair, size_t skipped, Scratch scratch) {
  JACOBI_ASSERT(length() != 0 && skipped >= kGuardLimbs && !matrix_.is_identity());
  const size_t end = skipped - kGuardLimbs;
  apply_by_transforms({kInverseTimesColumn, pair.a(), pair.b(), end, 0}, end, scratch);
  return pair.above(0);
}

void Multiplier::append_to(Matrix& left, const Multiplier* ready, Scratch scratch) {
  if (matrix_.is_identity()) return;
  const size_t used = left.size();
  const size_t coefficients = used + matrix_.size() - 1;
  if (ready != nullptr && ready->entries_[0].transformed && ready->length() == length() &&
      coefficients <= length()) {
    const Operand* const old = ready->entries_.data();
    const ProductJob rows[] = {{kRowTimesMatrix,
                                {old[0], old[1]},
                                {left.entry(0, 0), left.entry(0, 1)},
                                0,
                                coefficients,
                                Sums::replace},
                               {kRowTimesMatrix,
                                {old[2], old[3]},
                                {left.entry(1, 0), left.entry(1, 1)},
                                0,
                                coefficients,
                                Sums::replace}};
    run_products({entries_.data(), 4}, {rows, 2}, Keep::nothing, context_);
  } else {
    for (size_t row = 0; row < 2; ++row)
      apply({kRowTimesMatrix, left.entry(row, 0), left.entry(row, 1), used, 0}, scratch);
  }
  if (!context_.monitor.cancelled()) left.measure(coefficients + 2);
}

void Multiplier::apply(const Target& target, Scratch scratch) {
  if (length() == 0) return apply_by_products(target, scratch);
  apply_by_transforms(target, std::min(target.x.size(), target.used + matrix_.size() - 1), scratch);
}

void Multiplier::apply_by_products(const Target& target, Scratch scratch) const {
  const size_t start = reach(target.first);
  const Limbs numbers[2] = {target.x.from(start), target.y.from(start)};
  const size_t count = target.used - start;
  const Limbs old[2] = {scratch.take(count), scratch.take(count)};
  const Limbs product = scratch.take(count + matrix_.size());
  for (size_t i = 0; i < 2; ++i) {
    copy_padded(old[i], numbers[i].first(count));
    set_zero(numbers[i].first(count));
  }
  const auto& [u, v, operation] = target.formula;
  for (size_t i = 0; i < 2; ++i) {
    const Limbs sum = numbers[i];
    const ConstLimbs term = product.first(std::min(product.size(), sum.size()));
    multiply(product, old[i], entries_[u[i]].number, context_, scratch);
    add(sum, sum, term);
    multiply(product, old[1 - i], entries_[v[i]].number, context_, scratch);
    (operation == Operation::add ? add : subtract)(sum, sum, term);
  }
}

// Each block of coefficients is the middle of a product that wraps around: what wraps lands only on the ones
// below the block. Blocks go from the top down, so each replaces limbs that no later one reads.
void Multiplier::apply_by_transforms(const Target& target, size_t end, Scratch scratch) {
  size_t blocks = divide_up(end - target.first, block_size());
  while (blocks > 0 && !context_.monitor.cancelled()) {
    Scratch space = scratch;
    ProductJob jobs[kBlocksAtOnce];
    size_t count = 0;
    for (; count < kBlocksAtOnce && blocks > 0; ++count, --blocks) {
      const size_t first = end - (end - target.first) / blocks;
      const size_t start = reach(first);
      const auto operand = [&](Limbs number) {
        return Operand{number.first(std::min(end, target.used)).from(start), Spectrum(length(), space)};
      };
      jobs[count] = {target.formula,
                     {operand(target.x), operand(target.y)},
                     {target.x.from(first), target.y.from(first)},
                     first - start,
                     end - first,
                     Sums::replace};
      end = first;
    }
    run_products({entries_.data(), 4}, {jobs, count}, Keep::factors, context_);
  }
}

Pair reduce_whole(const Pair& pair, const Matrix& matrix, Context& context, Scratch scratch) {
  const size_t longest = context.twiddles.longest();
  const size_t length =
      longest == 0 ? 0 : cheapest_length(matrix.size(), pair.size() - matrix.size(), 2, longest);
  Multiplier multiplier(matrix, length, context, scratch);
  return multiplier.reduce(pair, 0, scratch);
}

}  // namespace jacobi
