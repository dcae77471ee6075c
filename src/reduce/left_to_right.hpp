// The outermost loop: it takes a pair's quotients, by the algorithm that the plan gives for each size. The
// symbol, the GCD and the cofactors are its clients, and differ in who is told of the quotients:
//
//   client      observer      record                  floor
//   symbol      JacobiState   none                    0
//   GCD         nobody        none                    0
//   cofactors   nobody        a Matrix or a History   0, or that of a partial GCD
//
// Every step starts with both numbers at 2^floor or more, and only a whole quotient takes one below that.
#pragma once

#include "euclid/phases.hpp"
#include "reduce/plan.hpp"
#include "reduce/sizes.hpp"

namespace jacobi {

// Without a record, one of the pair is odd, and the other's low zero limbs can go: 2^64 is a square, and
// prime to the odd one. Other factors of 2 stay, because removing them can turn one large quotient, which is
// cheap, into many small ones.
template <QuotientObserver Observer>
JACOBI_INLINE void drop_zero_limbs(Pair& pair, Observer& observer, Monitor& monitor) {
  if (pair.a()[0] != 0 && pair.b()[0] != 0) [[likely]]
    return;
  const Side side = pair.a()[0] == 0 ? Side::a : Side::b;
  const Limbs even = pair[side];
  if (even.trimmed().empty()) return;
  const size_t bits = pair.bits();
  copy_padded(even, without_zero_limbs(even));
  observer.divide_by_square(side, even[0]);
  pair.trim();
  monitor.advance(bits - pair.bits());
}

// The part of the loop for long pairs: half-GCDs, for as long as the plan gives them and the floor is far.
template <StepRecord Record, QuotientObserver Observer>
void subquadratic_phases(Pair& pair, size_t floor, const Plan& plan, Record* record, Observer& observer,
                         Context& context, Scratch scratch) {
  while (!context.monitor.cancelled()) {
    if (record == nullptr) drop_zero_limbs(pair, observer, context.monitor);
    if (pair.shorter_size() < plan.half_gcd || pair.smaller_bits() <= floor + kHalfGcdSlack) return;
    const size_t goal = half_gcd_phase(pair, floor, record, observer, context, scratch) + kHalfGcdSlack;
    // If a huge quotient stopped the half-GCD, at most two divisions pass it. Without a record, a divisor of
    // a word or two is left to the client, whose remainder needs no quotient.
    const size_t least = record == nullptr ? kMostWords * kLimbBits : floor;
    while (!context.monitor.cancelled() && pair.smaller_bits() > least &&
           (pair.bits() > goal || pair.are_equal())) {
      division_step(pair, 0, record, observer, context, scratch);
    }
  }
}

// Passes on limbs are faster than those on digits while the pair and the record have at most this many
// together.
inline constexpr size_t kLongestForShortSteps = 24;

// The rest of the loop. It ends when a number is below 2^floor, or without a record, when the plan gives
// `words` or `binary`.
template <QuotientObserver Observer>
JACOBI_INLINE void quadratic_phases(Pair& pair, size_t floor, const Plan& plan, Matrix* record,
                                    Observer& observer, Context& context, Scratch scratch) {
  while (!context.monitor.cancelled()) {
    if (record == nullptr) drop_zero_limbs(pair, observer, context.monitor);
    const size_t smaller_bits = pair.smaller_bits();
    if (smaller_bits <= floor) return;
    const size_t size = limbs_for(smaller_bits);
    const size_t bits = pair.bits();
    const Algorithm algorithm = plan.algorithm_for(size);
    if (algorithm == Algorithm::words && record == nullptr) return;

    const bool is_words = pair.size() <= kMostWords;
    const bool divides = algorithm == Algorithm::euclid || (!is_words && bits <= floor + kLastSlack);
    const bool has_large_quotient =
        !divides && !is_words && has_large_quotient_ahead(pair.a(), pair.b(), lookahead_for(size));
    // horner_step() and euclid_phase() keep no quotient, so with a record, each takes a turn of this loop.
    if (divides || (has_large_quotient && record != nullptr)) {
      division_step(pair, 0, record, observer, context, scratch);
      continue;
    }
    if (has_large_quotient && horner_block(pair.size(), size) != 0) {
      horner_step(pair, observer, context, scratch);
    } else if (has_large_quotient) {
      euclid_phase(pair, observer, context);
    } else if (algorithm == Algorithm::binary) {
      return;
    } else if (record != nullptr &&
               (size <= kMostWords || pair.size() + record->size() <= kLongestForShortSteps)) {
      context.config.backend->gcd.short_steps(pair, floor, *record, context.thresholds.small_quotients != 0);
    } else {
      lehmer_phase(pair, floor, plan.lehmer, record, observer, context, scratch);
    }
    // Divide once if less than a limb has gone: the next quotient is too large for the phase above.
    const size_t now = pair.smaller_bits();
    const bool stuck = limbs_for(now) == size && pair.bits() + kLimbBits > bits;
    if (stuck && now > floor && !context.monitor.cancelled())
      division_step(pair, 0, record, observer, context, scratch);
  }
}

// The whole loop, for a pair that is not (0, 0). The scratch is reduce_scratch_size().
template <QuotientObserver Observer>
JACOBI_INLINE void left_to_right(Pair& pair, size_t floor, const Plan& plan, Matrix* record,
                                 Observer& observer, Context& context, Scratch scratch) {
  if (pair.size() >= plan.half_gcd)
    subquadratic_phases(pair, floor, plan, record, observer, context, scratch);
  quadratic_phases(pair, floor, plan, record, observer, context, scratch);
}

}  // namespace jacobi
