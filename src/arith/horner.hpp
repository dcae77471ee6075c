// A very long number modulo a short one, where nobody wants the quotient: Horner's rule on blocks of limbs.
//
// Each row of a division waits for the estimate of its quotient. Here a block takes one product, whose rows
// wait for nothing. Only two short divisions remain: one for the weight of a block, and one at the end.
#pragma once

#include <algorithm>

#include "arith/kernels.hpp"
#include "base/scratch.hpp"
#include "runtime/monitor.hpp"

namespace jacobi {

// The limbs of a block for operands of these sizes, or 0 if a division is the better choice.
constexpr size_t horner_block(size_t a_size, size_t m_size) {
  constexpr size_t kLeastDividend = 96;
  constexpr size_t kFewestBlocks = 5;  // the two divisions take as long as some blocks each
  constexpr size_t kLongEnough = 128;  // to hide the calls
  if (a_size < kLeastDividend || m_size > kSchoolbookShort) return 0;
  // About the square root, which balances the divisions against the calls.
  const size_t block = std::max(m_size, std::min(size_t{2} << (bit_length(a_size) - 1) / 2, kLongEnough));
  return a_size >= kFewestBlocks * block + m_size ? block : 0;
}

// r = a mod m, where r is as long as m, whose top limb is not zero. horner_block() must not be 0. The monitor
// is advanced as by remainder().
constexpr size_t horner_scratch_size(size_t block, size_t m_size) { return 3 * (block + m_size + 1); }
void horner_remainder(Limbs r, ConstLimbs a, ConstLimbs m, const ArithKernels& kernels, Monitor& monitor,
                      Scratch scratch);

// The low limb of the exact quotient (a - r) / m, where a is longer than m. It takes m.size() + 1 limbs.
Limb low_limb_of_quotient(ConstLimbs a, ConstLimbs r, ConstLimbs m, Scratch scratch);

}  // namespace jacobi
