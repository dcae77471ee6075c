// Division by a long divisor's reciprocal, a block of the quotient at a time (Barrett).
// docs/internals/algorithm.md proves the bounds.
#pragma once

#include "arith/spectrum.hpp"

namespace jacobi {

// The divisor and its reciprocal are transformed once, so a block takes two transforms for its estimate and
// two for its remainder.
class Reciprocal {
 public:
  // The best size of a block for operands of these sizes, or 0 if divide() is the better choice.
  static size_t block_for(size_t dividend, size_t divisor, const Thresholds& thresholds);

  // The transform length that the context must support. It exceeds the divisor by a limb or more, so that a
  // remainder below 2 * divisor fits.
  static size_t length_for(size_t divisor) { return transform_length(divisor + 1); }

  static size_t scratch_size(size_t divisor, size_t block, const Thresholds& thresholds, size_t longest);

  // The block is from block_for(). It keeps what it takes from the scratch, and the divisor must stay as it
  // is.
  Reciprocal(ConstLimbs divisor, size_t block, Context& context, Scratch& scratch);

  // As divide() in divide.hpp.
  void divide(Limbs quotient, Limbs dividend);

 private:
  void estimate(Limbs quotient, ConstLimbs dividend);
  void subtract_product(Limbs dividend, ConstLimbs quotient);
  void multiply(Operand& factor, ConstLimbs number, Limbs sum, size_t first, size_t count);

  Context& context_;
  size_t block_;
  Operand inverse_;
  Operand divisor_;
  Limbs product_;
  Scratch moving_{{}};  // space for one spectrum
};

}  // namespace jacobi
