// The extended GCD of short numbers by the binary algorithm. docs/internals/binary.md has the method.
#pragma once

#include "gcd/cofactors.hpp"

namespace jacobi {

// For the size of the longer operand: the kernel's, the operands without their common twos, the GCD, and a
// product.
constexpr size_t binary_cofactors_scratch_size(size_t size) {
  return modular_cofactor_scratch_size(size) + 6 * size + kHenselBlock;
}

// As find_cofactors(), for a and b of at most kLongestBinary limbs. It ends with a schoolbook product, so the
// shorter has at most kSchoolbookShort.
static_assert(field_of(&Thresholds::lehmer_cofactors).most <= kSchoolbookShort);
Cofactors binary_cofactors(const Config& config, ConstLimbs a, ConstLimbs b, Wanted wanted, Scratch scratch);

}  // namespace jacobi
