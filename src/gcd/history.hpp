// The steps of a long reduction, kept as they come and not multiplied out.
//
// Cofactors are one column of the product M1 M2 ... Mk of the steps' matrices. From the left, each factor
// would multiply two whole rows, which are soon as long as the operands. From the right, a single column goes
// through them, and grows just as the pair shrank. That costs what applying the matrices to the pair did.
#pragma once

#include "euclid/matrix.hpp"
#include "reduce/sizes.hpp"

namespace jacobi {

class History {
 public:
  // For subquadratic_phases() on a pair of this size, and one division after them. Each limb that the pair
  // loses takes at most 5.5 limbs here, or 24 once the pair is so short that the half-GCD's slack is more
  // than a sixteenth of its surplus. docs/internals/cofactors.md derives this.
  static size_t size_for_phases(size_t size) {
    constexpr size_t kLongestWithWideSlack = 192;
    return 11 * size / 2 + 19 * std::min(size, kLongestWithWideSlack) + 3 * kFirstDivisions + 8;
  }

  History(size_t size, Scratch& scratch) : space_(scratch.take(size)) {}

  // These three are as a Matrix has them.
  Side last_side() const { return last_side_; }

  void record(Side side, ConstLimbs q, Context& /*context*/, Scratch /*scratch*/) {
    copy_padded(push(side == Side::a ? kQuotientOfA : kQuotientOfB, q.size()), q);
    last_side_ = side;
  }

  // Transposed, because M (x; y) is the row (x, y) times the transpose of M, and a Matrix multiplies rows.
  void append(const Matrix& steps, Context& /*context*/, Scratch /*scratch*/) {
    if (steps.is_identity()) return;
    const size_t size = steps.size();
    const Limbs entries = push(kTransposedMatrix, 4 * size);
    for (size_t i = 0; i < 4; ++i) copy_padded(entries.slice(i * size, size), steps(i % 2, i / 2));
    last_side_ = steps.last_side();
  }

  // For the size of the pair that the steps started from. A replay takes about a quarter of the time of
  // finding and applying the matrices, and advances the monitor by as much.
  static constexpr size_t replay_progress(size_t size) { return size * kLimbBits / 4; }
  static size_t replay_scratch_size(size_t size, size_t longest) {
    return std::max(Matrix::record_scratch_size(size, longest),
                    Matrix::scratch_size(longest / 2) + Matrix::append_scratch_size(size, longest));
  }

  // Multiplies a column, given as a Matrix of one row, by all the steps from the last to the first.
  void replay(Matrix& column, Context& context, Scratch scratch) {
    while (used_ > 0 && !context.monitor.cancelled()) {
      if (const Kind kind = last_kind(); kind != kTransposedMatrix) {
        // The transpose of a step is the same step of the other side.
        column.record(kind == kQuotientOfA ? Side::b : Side::a, pop(), context, scratch);
        continue;
      }
      Scratch rest = scratch;
      const Matrix steps = pop_matrices(column.size(), context, rest);
      column.append(steps, context, rest);
      context.monitor.advance(replay_progress(steps.size()));
    }
  }

 private:
  // An entry is its limbs, and then a tag that holds their count and its kind.
  enum Kind : std::uint8_t { kQuotientOfB, kQuotientOfA, kTransposedMatrix, kKinds };

  Kind last_kind() const { return static_cast<Kind>(space_[used_ - 1] % kKinds); }
  size_t last_size() const { return static_cast<size_t>(space_[used_ - 1] / kKinds); }

  Limbs push(Kind kind, size_t size) {
    used_ += size + 1;
    space_[used_ - 1] = kKinds * size + kind;
    return space_.slice(used_ - 1 - size, size);
  }

  Limbs pop() {
    const size_t size = last_size();
    return space_.slice(used_ -= size + 1, size);
  }

  // A pass over a column costs about the same for any matrix of up to a third of its size that the longest
  // transform allows. The pipeline's are often less than half of that, and then two are taken as one.
  Matrix pop_matrices(size_t column_size, Context& context, Scratch& scratch) {
    const Matrix later(pop());
    if (used_ == 0 || last_kind() != kTransposedMatrix) return later;
    const size_t capacity = later.size() + last_size() / 4 + 1;
    if (capacity > std::min(column_size / 3, context.twiddles.longest() / 2)) return later;
    Matrix product(capacity, scratch);
    for (size_t i = 0; i < 4; ++i) copy_padded(product.entry(i / 2, i % 2), later(i / 2, i % 2));
    product.measure(later.size());
    product.append(Matrix(pop()), context, scratch);
    return product;
  }

  Limbs space_;
  size_t used_ = 0;
  Side last_side_ = Side::a;
};

}  // namespace jacobi
