// The three left-to-right algorithms as the outermost loop runs them. Each phase takes some of a whole pair's
// quotients, tells them to the observer, and adds them to the record if there is one.
#pragma once

#include "euclid/half_gcd.hpp"
#include "euclid/pipeline.hpp"

namespace jacobi {

// A quadratic phase removes at most this many limbs, so that a long job reports its progress.
inline constexpr size_t kLongestPhase = 512;

// So many schoolbook divisions, and more for as long as large quotients keep coming.
template <QuotientObserver Observer>
void euclid_phase(Pair& pair, size_t steps, Observer& observer, Context& context) {
  const size_t size = pair.size();
  const size_t bits = pair.bits();
  Limbs a = pair.a().trimmed();
  Limbs b = pair.b().trimmed();
  const size_t enough = std::max(size, kLongestPhase + 2) - kLongestPhase;
  context.config.backend->gcd.with(observer).euclid_steps(a, b, steps, enough, context.thresholds, observer);
  pair.trim();
  context.monitor.advance(bits - pair.bits());
  context.monitor.spend((size - pair.size()) * size);
}

// Lehmer's steps, for a pair of at least `least` >= 3 limbs. That is the size from which they repay setting
// up their passes. Once set up, they stay the faster down to about two thirds of it.
template <QuotientObserver Observer>
void lehmer_phase(Pair& pair, size_t floor, size_t least, Matrix* record, Observer& observer,
                  Context& context, Scratch scratch) {
  const size_t size = pair.shorter_size();
  const size_t own_floor = std::max(2 * least / 3 - 1, size - std::min(size, kLongestPhase)) * kLimbBits;
  lehmer_steps(pair, std::max(floor, own_floor), floor > own_floor ? kLastSlack : kLehmerSlack, record,
               observer, context, scratch);
}

inline bool suits_short_steps(const Pair& pair, const Matrix& record) {
  return pair.size() + record.size() <= kLongestForShortSteps;
}

// Lehmer's steps on limbs, with the contract of GcdKernels::short_steps.
inline void short_steps_phase(Pair& pair, size_t floor, ConstLimbs bound, Matrix& record, Context& context) {
  const size_t size = pair.size();
  const size_t bits = pair.bits();
  context.config.backend->gcd.short_steps(pair, floor, bound, record,
                                          context.thresholds.small_quotients != 0);
  context.monitor.advance(bits - pair.bits());
  context.monitor.spend(limbs_for(bits - pair.bits()) * size);
}

// Takes the small quotients before a large one, which the look has counted as the last of `steps`. It stops
// early if a number is 0 or 1.
inline void small_steps_phase(Pair& pair, size_t steps, Matrix& record, Context& context, Scratch scratch) {
  size_t divisions = steps - 1;
  if (steps > kMostSingleSteps && pair.size() > 2) {
    context.config.backend->gcd.small_steps(pair, record);
    divisions = 1;  // the subtraction that they leave
  }
  NoObserver nobody;
  for (; divisions > 0 && pair.smaller_bits() > 1; --divisions)
    division_step(pair, 0, &record, nobody, context, scratch);
}

// The record's capacity is 0 if it takes no scratch.
inline size_t half_gcd_phase_scratch_size(size_t size, size_t record_capacity, const Thresholds& thresholds) {
  const size_t longest = longest_transform(size);
  const size_t surplus = outer_surplus(size, longest);
  const size_t finding = half_gcd_scratch_size(surplus, thresholds, longest);
  const size_t applying = Multiplier::total_scratch_size(std::max(size, record_capacity), longest, longest);
  return std::max(Matrix::scratch_size(limbs_for(surplus)) + std::max(finding, applying),
                  pipeline_scratch_size(size, record_capacity, thresholds, longest));
}

// One half-GCD on the top of the pair, and its matrix applied to all of it. With threads, many in a row. Both
// numbers stay at 2^floor or more. Returns the floor of the last half-GCD.
template <StepRecord Record, QuotientObserver Observer>
size_t half_gcd_phase(Pair& pair, size_t floor, Record* record, Observer& observer, Context& context,
                      Scratch scratch) {
  const size_t longest = context.twiddles.longest();
  if (context.team.size() > 1 && pipeline_surplus_above(floor, pair.bits(), record != nullptr, context) != 0)
    return pipelined_steps(pair, floor, record, observer, context, scratch);
  const size_t surplus = std::min(outer_surplus(pair.size(), longest), pair.bits() - floor);
  const size_t own_floor = pair.bits() - surplus;
  Matrix matrix(limbs_for(surplus), scratch);
  half_gcd(pair, own_floor, matrix, observer, context, scratch);
  if (context.monitor.cancelled()) return own_floor;
  pair = reduce_whole(pair, matrix, context, scratch);
  if (record != nullptr) record->append(matrix, context, scratch);
  return own_floor;
}

}  // namespace jacobi
