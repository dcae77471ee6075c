#include "gcd/history.hpp"

#include "reduce/sizes.hpp"

namespace jacobi {

// docs/internals/cofactors.md derives this. Each limb that the pair loses takes at most 5.5 limbs here,
// or 24 once the pair is so short that the half-GCD's slack is more than a sixteenth of its surplus.
size_t History::size_for_phases(size_t size) {
  constexpr size_t kLongestWithWideSlack = 192;
  return 11 * size / 2 + 19 * std::min(size, kLongestWithWideSlack) + 3 * kFirstDivisions + 8;
}

Limbs History::push(Kind kind, size_t size) {
  used_ += size + 1;
  space_[used_ - 1] = kKinds * size + kind;
  return space_.slice(used_ - 1 - size, size);
}

Limbs History::pop() {
  const auto size = static_cast<size_t>(space_[used_ - 1] / kKinds);
  used_ -= size + 1;
  return space_.slice(used_, size);
}

void History::record(Side side, ConstLimbs q, Context& /*context*/, Scratch /*scratch*/) {
  copy_padded(push(side == Side::a ? kQuotientOfA : kQuotientOfB, q.size()), q);
  last_side_ = side;
}

// Transposed, because M (x; y) is the row (x, y) times the transpose of M, and a Matrix multiplies rows.
void History::append(const Matrix& steps, Context& /*context*/, Scratch /*scratch*/) {
  if (steps.is_identity()) return;
  const size_t size = steps.size();
  const Limbs entries = push(kTransposedMatrix, 4 * size);
  for (size_t i = 0; i < 4; ++i) copy_padded(entries.slice(i * size, size), steps(i % 2, i / 2));
  last_side_ = steps.last_side();
}

// Takes off the last matrix, or the product of the last two if that is sure to fit `most` limbs.
Matrix History::pop_matrices(size_t most, Context& context, Scratch& scratch) {
  const Matrix later(pop());
  if (used_ == 0 || last_kind() != kTransposedMatrix) return later;
  const size_t capacity = later.size() + Matrix(History(*this).pop()).size() + 1;
  if (capacity > most) return later;
  Matrix product(capacity, scratch);
  for (size_t i = 0; i < 4; ++i) copy_padded(product.entry(i / 2, i % 2), later(i / 2, i % 2));
  product.measure(later.size());
  product.append(Matrix(pop()), context, scratch);
  return product;
}

size_t History::replay_scratch_size(size_t size, size_t longest) {
  return std::max(Matrix::record_scratch_size(size, longest),
                  Matrix::scratch_size(longest / 2) + Matrix::append_scratch_size(size, longest));
}

// A pass over the column costs about the same for any matrix of up to a third of its length that the longest
// transform allows. The pipeline's are often less than half of that, and then two of them share a pass.
void History::replay(Matrix& column, Context& context, Scratch scratch) {
  while (used_ > 0 && !context.monitor.cancelled()) {
    if (const Kind kind = last_kind(); kind != kTransposedMatrix) {
      // The transpose of a step is the same step of the other side.
      column.record(kind == kQuotientOfA ? Side::b : Side::a, pop(), context, scratch);
      continue;
    }
    Scratch rest = scratch;
    const Matrix steps =
        pop_matrices(std::min(column.size() / 3, context.twiddles.longest() / 2), context, rest);
    column.append(steps, context, rest);
    context.monitor.advance(replay_progress(steps.size()));
  }
}

}  // namespace jacobi
