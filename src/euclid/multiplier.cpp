#include "euclid/multiplier.hpp"

#include "arith/multiply.hpp"

namespace jacobi {
namespace {

constexpr Formula kInverseTimesColumn{{3, 0}, {1, 2}, Operation::subtract};
constexpr Formula kRowTimesMatrix{{0, 3}, {2, 1}, Operation::add};

// Blocks are run two at a time, which halves the waits between threads and the reading of the entries.
constexpr size_t kBlocksAtOnce = kMostEvaluations;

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

// reduce() starts this many limbs below those that it returns, so that the carries which it leaves out die
// there. They are below 2^31 from the FFT (see arith/fft/digits-inl.hpp), and otherwise below 2^92 (see
// arith/ntt/primes.hpp).
size_t Multiplier::guard_limbs() const { return length() != 0 && context_.uses_fft(length()) ? 1 : 2; }

// The limbs that the reduced pair can need. Higher ones cancel in u x - v y, and are not computed. One spare
// bit allows for the error where low limbs are skipped.
size_t Multiplier::reduced_size(const Pair& pair) const {
  return std::min(pair.size(), limbs_for(matrix_.bits_left_of(pair.bits()) + 1));
}

Pair Multiplier::reduce(const Pair& pair, size_t skipped, Scratch scratch) {
  if (matrix_.is_identity()) return pair.above(skipped);
  const size_t size = reduced_size(pair);
  const size_t first = skipped - std::min(skipped, guard_limbs());
  apply({kInverseTimesColumn, pair.a().first(size), pair.b().first(size), size, first}, scratch);
  set_zero(pair.a().from(size));
  set_zero(pair.b().from(size));
  return pair.above(skipped);
}

size_t Multiplier::fill_blocks(const Pair& pair, size_t skipped) const {
  const size_t end = reduced_size(pair) + guard_limbs();
  const size_t filled = divide_up(end - skipped, block_size()) * block_size();
  JACOBI_ASSERT(length() != 0 && filled + guard_limbs() <= end);
  return end - filled;
}

// reduce() has summed the coefficients from limb `end` on, and left the old limbs below that untouched. The
// lower coefficients depend on those limbs alone, so they can be formed now, and their carry added to the
// top.
Pair Multiplier::complete(const Pair& pair, size_t skipped, Scratch scratch) {
  JACOBI_ASSERT(length() != 0 && skipped >= guard_limbs() && !matrix_.is_identity());
  const size_t end = skipped - guard_limbs();
  apply_by_transforms({kInverseTimesColumn, pair.a(), pair.b(), end, 0}, end, scratch);
  return pair.above(0);
}

void Multiplier::append_to(Matrix& left, const Multiplier* ready, Scratch scratch) {
  if (matrix_.is_identity()) return;
  const size_t used = left.size();
  const size_t coefficients = used + matrix_.size();
  if (coefficients <= length()) {
    // Nothing wraps around, so a row is a single block.
    const bool is_ready = ready != nullptr && ready->entries_[0].transformed && ready->length() == length();
    const auto operand = [&](size_t row, size_t column) {
      return is_ready ? ready->entries_[2 * row + column]
                      : Operand{left(row, column), Spectrum(length(), scratch)};
    };
    Evaluation rows[2];
    for (size_t row = 0; row < left.rows(); ++row) {
      rows[row] = {kRowTimesMatrix,
                   {operand(row, 0), operand(row, 1)},
                   {left.entry(row, 0), left.entry(row, 1)},
                   0,
                   coefficients,
                   Sums::replace};
    }
    run_products({entries_.data(), 4}, {rows, left.rows()}, Keep::nothing, context_);
  } else {
    for (size_t row = 0; row < left.rows(); ++row)
      apply({kRowTimesMatrix, left.entry(row, 0), left.entry(row, 1), used, 0}, scratch);
  }
  if (!context_.monitor.cancelled()) left.measure(coefficients + 1);
}

void Multiplier::apply(const Numbers& numbers, Scratch scratch) {
  if (length() == 0) return apply_by_products(numbers, scratch);
  apply_by_transforms(numbers, std::min(numbers.x.size(), numbers.used + matrix_.size()), scratch);
}

void Multiplier::apply_by_products(const Numbers& numbers, Scratch scratch) const {
  const size_t start = reach(numbers.first);
  const Limbs sums[2] = {numbers.x.from(start), numbers.y.from(start)};
  const size_t count = numbers.used - start;
  const Limbs old[2] = {scratch.take(count), scratch.take(count)};
  const Limbs product = scratch.take(count + matrix_.size());
  for (size_t i = 0; i < 2; ++i) {
    copy_padded(old[i], sums[i].first(count));
    set_zero(sums[i].first(count));
  }
  const auto& [u, v, operation] = numbers.formula;
  for (size_t i = 0; i < 2; ++i) {
    const Limbs sum = sums[i];
    const ConstLimbs term = product.first(std::min(product.size(), sum.size()));
    multiply(product, old[i], entries_[u[i]].number, context_, scratch);
    add(sum, sum, term);
    multiply(product, old[1 - i], entries_[v[i]].number, context_, scratch);
    (operation == Operation::add ? add : subtract)(sum, sum, term);
  }
}

// Each block of coefficients is the middle of a product that wraps around: what wraps lands only on the ones
// below the block. Blocks go from the top down, so each replaces limbs that no later one reads.
void Multiplier::apply_by_transforms(const Numbers& numbers, size_t end, Scratch scratch) {
  size_t blocks = divide_up(end - numbers.first, block_size());
  while (blocks > 0 && !context_.monitor.cancelled()) {
    Scratch space = scratch;
    Evaluation evaluations[kBlocksAtOnce];
    size_t count = 0;
    for (; count < kBlocksAtOnce && blocks > 0; ++count, --blocks) {
      const size_t first = end - (end - numbers.first) / blocks;
      const size_t start = reach(first);
      const auto operand = [&](Limbs number) {
        return Operand{number.first(std::min(end, numbers.used)).from(start), Spectrum(length(), space)};
      };
      evaluations[count] = {numbers.formula,
                            {operand(numbers.x), operand(numbers.y)},
                            {numbers.x.from(first), numbers.y.from(first)},
                            first - start,
                            end - first,
                            Sums::replace};
      end = first;
    }
    run_products({entries_.data(), 4}, {evaluations, count}, Keep::factors, context_);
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
