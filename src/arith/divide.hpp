// Division of natural numbers: schoolbook, or recursive in O(M(n) log n).
#pragma once

#include "arith/context.hpp"

namespace jacobi {

// Whether a division of numbers of these sizes goes row by row, in one go.
inline bool is_schoolbook_division(size_t dividend, size_t divisor, const Thresholds& thresholds) {
  // A longer quotient is split, so that progress is reported and a cancel is noticed.
  constexpr size_t kMostRows = 4096;
  const size_t rows = dividend - divisor + 1;
  return std::min(rows, divisor) < thresholds.divide && rows <= kMostRows;
}

// Scratch for a dividend of at most `size` limbs, in a context whose longest transform is `longest`.
size_t divide_scratch_size(size_t size, size_t longest);

// Replaces the dividend by the remainder, padded with zeros, and stores the quotient, of exactly
// dividend.size() - divisor.size() + 1 limbs. The divisor's top limb is not zero, and it is no longer than
// the dividend. If the job is cancelled meanwhile, both results are meaningless.
void divide(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch);

}  // namespace jacobi
