// The outermost loop: it takes a pair's quotients, by the algorithm that the plan gives for each size. The
// table shows its clients, which differ in who is told of the quotients:
//
//   client      observer      record                  floor
//   symbol      JacobiState   none                    0
//   GCD         nobody        none                    0
//   quotients   QuotientList  none                    0
//   cofactors   nobody        a Matrix or a History   1, or that of a partial GCD
//
// Every step starts with both numbers at 2^floor or more, and only a whole quotient takes one below that.
#pragma once

#include "euclid/phases.hpp"
#include "reduce/plan.hpp"
#include "reduce/sizes.hpp"

namespace jacobi {

// Without a record, low zero limbs can go: 2^64 is a square, and a GCD's twos are counted apart. Other
// factors of 2 stay, because removing them can turn one large quotient, which is cheap, into many small ones.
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

// A list wants the quotients of the pair as it is.
inline void drop_zero_limbs(Pair& /*pair*/, QuotientList& /*list*/, Monitor& /*monitor*/) {}

// The part of the loop for long pairs: half-GCDs, for as long as the plan gives them and the floor is far.
template <StepRecord Record, QuotientObserver Observer>
void subquadratic_phases(Pair& pair, size_t floor, const Plan& plan, Record* record, Observer& observer,
                         Context& context, Scratch scratch) {
  if (context.monitor.cancelled()) return;
  // Without a record, a divisor of a word or two is left to the client, whose remainder needs no quotient.
  const size_t least = record == nullptr ? kMostWords * kLimbBits : floor;
  const auto can_divide = [&] { return !context.monitor.cancelled() && pair.smaller_bits() > least; };

  // A few divisions up to a huge quotient cost less than setting up a half-GCD for them.
  size_t steps =
      pair.size() < 2 ? 0 : steps_past_large_quotient(pair.a(), pair.b(), Lookahead::for_huge_quotient());
  for (steps = std::min(steps, kFirstDivisions); steps > 0 && can_divide(); --steps)
    division_step(pair, 0, record, observer, context, scratch);

  while (!context.monitor.cancelled()) {
    if (record == nullptr) drop_zero_limbs(pair, observer, context.monitor);
    if (pair.shorter_size() < plan.half_gcd || pair.smaller_bits() <= floor + kHalfGcdSlack) return;
    const size_t goal = half_gcd_phase(pair, floor, record, observer, context, scratch) + kHalfGcdSlack;
    // If a huge quotient stopped the half-GCD, at most two divisions pass it.
    while (can_divide() && (pair.bits() > goal || pair.are_equal()))
      division_step(pair, 0, record, observer, context, scratch);
  }
}

// One phase with a record, for a pair whose smaller number is above the floor. A division costs a whole turn
// of the loop here, so Lehmer's steps take every quotient that they can. Returns false if the next one is a
// division's.
inline bool recording_phase(Pair& pair, size_t floor, const Plan& plan, Matrix& record, Context& context,
                            Scratch scratch) {
  if (pair.size() > kMostWords) {
    const bool divides = pair.bits() <= floor + kLastSlack ||
                         steps_past_large_quotient(pair.a(), pair.b(), Lookahead::for_huge_quotient(1)) != 0;
    if (divides) return false;
  }
  NoObserver nobody;
  pair.size() <= kMostWords || suits_short_steps(pair, record)
      ? short_steps_phase(pair, floor, {}, record, context)
      : lehmer_phase(pair, floor, plan.lehmer, &record, nobody, context, scratch);
  return true;
}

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

    bool tried_steps = algorithm != Algorithm::euclid;
    if (tried_steps && record != nullptr) {
      tried_steps = recording_phase(pair, floor, plan, *record, context, scratch);
    } else if (tried_steps) {
      if (algorithm == Algorithm::words) return;
      if constexpr (kListsQuotients<Observer>) {
        // As with a record, Lehmer's steps take every quotient that they can.
        if (steps_past_large_quotient(pair.a(), pair.b(), Lookahead::for_huge_quotient(1)) == 0)
          lehmer_phase(pair, floor, plan.lehmer, nullptr, observer, context, scratch);
      } else {
        const bool is_binary = algorithm == Algorithm::binary;
        const size_t steps = steps_past_large_quotient(
            pair.a(), pair.b(), is_binary ? Lookahead::before_binary(size) : Lookahead{});
        if (steps == 0 && is_binary) return;
        steps != 0 ? euclid_phase(pair, steps, observer, context)
                   : lehmer_phase(pair, floor, plan.lehmer, nullptr, observer, context, scratch);
      }
    }
    // Divide once if less than a limb has gone: the next quotient is too large for the phases above.
    const size_t now = tried_steps ? pair.smaller_bits() : smaller_bits;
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
