// Euclid's step: one division of the whole numbers.
#pragma once

#include "arith/divide.hpp"
#include "euclid/matrix.hpp"
#include "euclid/quotient_list.hpp"

namespace jacobi {

// What can collect a reduction's steps: a Matrix, which multiplies them out, or a list of them.
template <class T>
concept StepRecord = requires(T record, Side side, ConstLimbs q, const Matrix steps, Context context,
                              Scratch scratch) {
  record.record(side, q, context, scratch);
  record.append(steps, context, scratch);
  side = record.last_side();
};

inline size_t division_step_scratch_size(size_t pair_size, size_t record_capacity, size_t longest) {
  return pair_size +
         std::max(divide_scratch_size(pair_size, longest),
                  record_capacity == 0 ? 0 : Matrix::record_scratch_size(record_capacity, longest));
}

// Takes from the larger number the greatest multiple of the smaller that leaves it `least_bits` bits or more;
// with 0, that is the whole quotient. The smaller has that many, and is not zero. Returns false if there is
// no such multiple, or the job is cancelled. The record may be null.
//
// If the numbers are equal, the last step has stopped one short of its quotient, and this one completes it.
// So a record or a list always ends as that of the plain algorithm, whose cofactors are the smallest.
template <StepRecord Record, QuotientObserver Observer>
bool division_step(Pair& pair, size_t least_bits, Record* record, Observer& observer, Context& context,
                   Scratch scratch) {
  if (context.monitor.cancelled()) return false;  // and the pair may be in any state
  const size_t bits = pair.bits();
  const int order = compare(pair.a(), pair.b());
  Side side = order == 0 && record != nullptr ? record->last_side() : order < 0 ? Side::b : Side::a;
  if constexpr (kListsQuotients<Observer>) side = order == 0 ? observer.last_side() : side;
  const Limbs larger = pair[side];
  const ConstLimbs smaller = pair[other(side)].trimmed();
  const Limbs quotient = scratch.take(larger.size() - smaller.size() + 1);
  if (larger.back() / 2 < pair[other(side)].back()) {
    quotient[0] = 1;
    subtract(larger, larger, smaller);
    context.monitor.spend(larger.size());
  } else {
    divide(quotient, larger, smaller, context, scratch);
  }
  if (context.monitor.cancelled()) return false;
  if (least_bits != 0 && bit_length(larger) < least_bits) {
    add(larger, larger, smaller);
    decrement(quotient, 1);
  }
  const ConstLimbs taken = quotient.trimmed();
  if (taken.empty()) return false;

  if constexpr (kListsQuotients<Observer>) {
    observer.record(side, taken, context.monitor);
  } else {
    observer.update(side, quotient[0]);
  }
  if (record != nullptr) record->record(side, taken, context, scratch);
  pair.trim();
  context.monitor.advance(bits - pair.bits());
  return !context.monitor.cancelled();
}

}  // namespace jacobi
