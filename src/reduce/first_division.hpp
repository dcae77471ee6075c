// From a caller's two numbers to a pair that may be overwritten.
#pragma once

#include "arith/multiply.hpp"
#include "arith/remainder.hpp"
#include "euclid/pair.hpp"
#include "euclid/sizes.hpp"

namespace jacobi {

inline size_t first_division_scratch_size(size_t shorter, size_t longer, const Thresholds& thresholds) {
  return longer == shorter ? 0
                           : remainder_scratch_size(longer, shorter, thresholds, longest_transform(shorter));
}

// Copies two trimmed numbers that are not zero into `space`, which holds the shorter twice. The longer is
// never copied whole: the pair has its remainder modulo the shorter, and the observer is told that quotient.
// `quotient` is as for remainder(). If the job is cancelled, the pair is meaningless.
template <QuotientObserver Observer>
JACOBI_INLINE Pair first_division(Limbs space, ConstLimbs a, ConstLimbs b, Limbs quotient, Observer& observer,
                                  Context& context, Scratch scratch) {
  const size_t size = std::min(a.size(), b.size());
  const Limbs a_copy = space.first(size);
  const Limbs b_copy = space.slice(size, size);
  if (a.size() == size) copy_padded(a_copy, a);
  if (b.size() == size) copy_padded(b_copy, b);
  if (a.size() > size) observer.update(Side::a, remainder(a_copy, a, b, quotient, context, scratch));
  if (b.size() > size) observer.update(Side::b, remainder(b_copy, b, a, quotient, context, scratch));
  return {a_copy, b_copy};
}

// Whether the first quotient is so long that a record should not start with it: every later pass over the
// record would be much longer. It then waits until the end.
constexpr bool has_long_first_quotient(size_t shorter, size_t longer) {
  return longer > shorter + shorter / 2 + 1;
}

// The magnitude of the shorter operand's cofactor, from a quotient that has waited and the cofactors of the
// pair after it. There the shorter operand's is at most the remainder's, or 1, so the sum fits the product's
// limbs. It keeps those of the scratch, at most cofactor_size(). multiply() cuts a long factor into pieces,
// so the shorter operand bounds what that takes besides.
constexpr size_t cofactor_size(size_t longer) { return longer + 1; }
inline size_t waiting_quotient_scratch_size(size_t shorter, size_t longer) {
  return multiply_scratch_size(std::min(cofactor_size(longer), 3 * shorter), longest_transform(shorter));
}
inline ConstLimbs with_waiting_quotient(ConstLimbs of_shorter, ConstLimbs of_remainder, ConstLimbs quotient,
                                        Context& context, Scratch& scratch) {
  const Limbs cofactor = scratch.take(quotient.size() + of_remainder.size());
  multiply(cofactor, quotient, of_remainder, context, scratch);
  [[maybe_unused]] const Limb carry = add(cofactor, cofactor, of_shorter);
  JACOBI_ASSERT(carry == 0 || context.monitor.cancelled());
  return cofactor.trimmed();
}

}  // namespace jacobi
