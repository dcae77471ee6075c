// The small quotients before a large one, in a single pass. Needs a backend's word operations.
// docs/internals/algorithm.md has the bound.
#pragma once

#include "euclid/lehmer_matrix-inl.hpp"
#include "euclid/limb_pair-inl.hpp"
#include "euclid/matrix.hpp"
#include "euclid/quotient_list.hpp"

JACOBI_BACKEND_BEGIN

// A run on the top words ends before the quotient that leaves a tiny remainder, as it cannot tell that
// remainder's sign. So it is followed by as much of that quotient as is sure. The numbers are then nearly
// equal, and one subtraction leads to the large quotient. The pair has two limbs or more.
template <QuotientObserver Observer>
JACOBI_INLINE WordMatrix take_small_steps(Pair& pair, Observer& observer) {
  static_assert(!kListsQuotients<Observer>);  // a list takes no multiple 0
  constexpr Limb kLeast = kUnseen + 1;
  const Limbs a = pair.a();
  const Limbs b = pair.b();
  const size_t last = pair.size() - 1;
  const unsigned zeros = leading_zeros(a[last] | b[last]);
  const Limb a_top = funnel_left(a[last], a[last - 1], zeros);
  const Limb b_top = funnel_left(b[last], b[last - 1], zeros);
  if (std::min(a_top, b_top) < kLeast) return {1, 0, 0, 1};
  NoPass no_pass;
  Limb larger = 0;
  const WordMatrix run = word_run<false>(a_top, b_top, kLeast, kLeast, larger, observer, no_pass).unpacked();

  // Either may be the larger, so no branch decides. The other's multiple is 0.
  const Limb x = run.m11 * a_top - run.m01 * b_top;
  const Limb y = run.m00 * b_top - run.m10 * a_top;
  const Limb from_a = (x - kLeast) / y;
  const Limb from_b = (y - kLeast) / x;
  observer.update(Side::a, from_a);
  observer.update(Side::b, from_b);
  const WordMatrix m = run * WordMatrix{1, from_a, from_b, 1};
  JACOBI_ASSERT((from_a == 0 || from_b == 0) && (m.m00 | m.m01 | m.m10 | m.m11) < kUnseen);

  // The complement of b is -b - 1, so these carries give m11 a - m01 b, and the complement of m00 b - m10 a.
  Limb a_carry = m.m01;
  Limb b_carry = m.m00 - 1;
  for (size_t i = 0; i <= last; ++i) {
    Limb complement = 0;
    multiply_limb({m.m11, m.m10, m.m01, m.m00}, a[i], ~b[i], a[i], complement, a_carry, b_carry);
    b[i] = ~complement;
  }
  JACOBI_ASSERT(a_carry == m.m01 && b_carry == m.m00 - 1);  // so neither is negative
  pair.trim();
  return m;
}

// The same with a record. Its entries are at most the operands, so they fit. Both numbers stay above 1 if
// they have three limbs or more.
inline void small_steps(Pair& pair, Matrix& record) {
  NoObserver nobody;
  const WordMatrix m = take_small_steps(pair, nobody);
  const size_t size = std::min(record.size() + 1, record.capacity());
  for (size_t row = 0; row < record.rows(); ++row)
    multiply_limbs(record.entry(row, 0).first(size), record.entry(row, 1).data(), m.m00, m.m01, m.m10, m.m11);
  record.measure(size);
}

JACOBI_BACKEND_END
