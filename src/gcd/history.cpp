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
  const Limbs limbs = space_.slice(used_, size);
  space_[used_ + size] = kKinds * size + static_cast<size_t>(kind);
  used_ += size + 1;
  return limbs;
}

History::Entry History::last() const {
  const auto tag = static_cast<size_t>(space_[used_ - 1]);
  return {static_cast<Kind>(tag % kKinds), space_.slice(used_ - 1 - tag / kKinds, tag / kKinds)};
}

History::Entry History::pop() {
  const Entry entry = last();
  used_ -= entry.limbs.size() + 1;
  return entry;
}

void History::record(Side side, ConstLimbs q, Context& /*context*/, Scratch /*scratch*/) {
  copy_padded(push(side == Side::a ? Kind::quotient_of_a : Kind::quotient_of_b, q.size()), q);
}

// Transposed, because M (x; y) is the row (x, y) times the transpose of M, and a Matrix multiplies rows.
void History::append(const Matrix& steps, Context& /*context*/, Scratch /*scratch*/) {
  if (steps.is_identity()) return;
  const size_t size = steps.size();
  const Limbs entries = push(Kind::transposed_matrix, 4 * size);
  for (size_t i = 0; i < 4; ++i) copy_padded(entries.slice(i * size, size), steps(i % 2, i / 2));
}

Side History::last_side() const {
  const auto [kind, limbs] = last();
  if (kind != Kind::transposed_matrix) return kind == Kind::quotient_of_a ? Side::a : Side::b;
  const Matrix transposed(limbs);
  return compare(transposed(1, 0), transposed(0, 0)) >= 0 ? Side::a : Side::b;  // as Matrix::last_side()
}

// Takes off the last entry and returns its product with a later matrix, if it is a matrix too and the product
// is sure to fit `most` limbs. Otherwise returns the later one.
Matrix History::merged_with_last(const Matrix& later, size_t most, Context& context, Scratch& scratch) {
  if (used_ == 0 || last().kind != Kind::transposed_matrix) return later;
  const Matrix earlier(last().limbs);
  const size_t capacity = later.size() + earlier.size() + 1;
  if (capacity > most) return later;
  pop();
  Matrix product(capacity, scratch);
  for (size_t i = 0; i < 4; ++i) copy_padded(product.entry(i / 2, i % 2), later(i / 2, i % 2));
  product.measure(later.size());
  product.append(earlier, context, scratch);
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
    const auto [kind, limbs] = pop();
    if (kind == Kind::transposed_matrix) {
      Scratch rest = scratch;
      const size_t most = std::min(column.size() / 3, context.twiddles.longest() / 2);
      const Matrix steps = merged_with_last(Matrix(limbs), most, context, rest);
      column.append(steps, context, rest);
      context.monitor.advance(replay_progress(steps.size()));
    } else {
      // The transpose of a step is the same step of the other side.
      column.record(kind == Kind::quotient_of_a ? Side::b : Side::a, limbs, context, scratch);
    }
  }
}

}  // namespace jacobi
