// The steps of a long reduction, kept as they come and not multiplied out.
//
// Cofactors are one column of the product M1 M2 ... Mk of the steps' matrices. From the left, each factor
// would multiply two whole rows, which are soon as long as the operands. From the right, a single column goes
// through them, and grows just as the pair shrank. That costs what applying the matrices to the pair did.
#pragma once

#include "euclid/matrix.hpp"

namespace jacobi {

class History {
 public:
  // For subquadratic_phases() on a pair of this size, and one division after them.
  static size_t size_for_phases(size_t size);

  History(size_t size, Scratch& scratch) : space_(scratch.take(size)) {}

  // As a Matrix does. They take no scratch.
  void record(Side side, ConstLimbs q, Context& context, Scratch scratch);
  void append(const Matrix& steps, Context& context, Scratch scratch);
  Side last_side() const { return last_side_; }

  // Multiplies a column by all the steps, from the last to the first, and forgets them. The column is given
  // as a Matrix of one row. The scratch is for the size of the pair that the steps started from. The monitor
  // is advanced by about replay_progress().
  static size_t replay_scratch_size(size_t size, size_t longest);
  void replay(Matrix& column, Context& context, Scratch scratch);

  // Taking a column through a matrix takes about a quarter of the time of finding and applying it.
  static constexpr size_t replay_progress(size_t limbs) { return limbs * kLimbBits / 4; }

 private:
  // An entry is its limbs, and then a tag that holds their count and its kind.
  enum Kind : std::uint8_t { kQuotientOfB, kQuotientOfA, kTransposedMatrix, kKinds };

  Limbs push(Kind kind, size_t size);
  Kind last_kind() const { return static_cast<Kind>(space_[used_ - 1] % kKinds); }
  Limbs pop();
  Matrix pop_matrices(size_t most, Context& context, Scratch& scratch);

  Limbs space_;
  size_t used_ = 0;
  Side last_side_ = Side::a;
};

}  // namespace jacobi
