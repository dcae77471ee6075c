// The subquadratic recursion. docs/internals/algorithm.md proves its bounds.
//
// A reduction has a floor: both numbers stay at 2^floor or more, so no step is ever taken back, and the
// observer sees exactly the quotients that the matrix holds. The bits above the floor are its surplus. The
// matrix's entries are below 2^surplus, and only the top 2 * surplus + 1 bits of the pair decide them.
//
// The recursion yields the matrix alone. Nobody reads the low half of a reduced pair, so it is never formed.
#pragma once

#include "euclid/lehmer.hpp"
#include "euclid/multiplier.hpp"

namespace jacobi {

// A reduction stops with a, b or |a - b| within this many bits of its floor: kLehmerSlack, two bits for
// each of at most 14 stages, and four for each of at most 26 levels of recursion. Going the last few bits
// would cost a pass at every level.
inline constexpr size_t kHalfGcdSlack = 160;

// The transforms that serve a reduction's two halves and their product, or 0 if the context has none so long.
inline size_t half_gcd_length(size_t surplus, size_t longest) {
  const size_t length = transform_length(limbs_for(surplus) + 1);
  return length <= longest ? length : 0;
}

// Scratch for half_gcd() with this much surplus, beside its matrix.
inline size_t half_gcd_scratch_size(size_t surplus, const Thresholds& thresholds, size_t longest) {
  const size_t top_size = 2 * limbs_for(surplus) + 2;
  size_t work = lehmer_reduce_scratch_size(top_size, limbs_for(surplus), longest);
  if (limbs_for(surplus) >= thresholds.recursion) {
    const size_t half_surplus = surplus / 2 + kHalfGcdSlack;
    const size_t length = std::min(transform_length(limbs_for(surplus) + 1), longest);
    const size_t kept = Multiplier::scratch_size(length);
    const size_t products = Multiplier::total_scratch_size(top_size, length, longest);
    const size_t recursion = half_gcd_scratch_size(half_surplus, thresholds, longest);
    work =
        std::max(work, kept + Matrix::scratch_size(limbs_for(half_surplus)) + std::max(recursion, products));
  }
  return 2 * top_size + work;
}

// Drops the low limbs that cannot affect a reduction to a floor of at least half the bits, and rescales the
// floor. Ignoring them changes each reduced number by less than the largest entry of the matrix, in units of
// the lowest limb kept, so the floor is raised by one bit.
inline void drop_low_limbs(Pair& pair, size_t& floor) {
  JACOBI_ASSERT(2 * floor + 1 >= pair.bits() && floor < pair.bits());
  const size_t dropped = (2 * floor + 1 - pair.bits()) / kLimbBits;
  pair = pair.above(dropped);
  floor = floor + 1 - dropped * kLimbBits;
}

// How many low limbs need not be formed, of a pair of at most `bits` bits that is then reduced to this floor.
// Without their carries the rest is off by less than 2, so the caller raises the floor by one bit.
inline size_t undecisive_limbs(size_t bits, size_t floor) {
  return (std::max<size_t>(2 * floor - bits, 2) - 2) / kLimbBits;
}

// Lehmer, a third of the surplus at a time: as the surplus shrinks, so does the part of the pair that
// matters.
template <QuotientObserver Observer>
void reduce_in_stages(Pair pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
                      Scratch scratch) {
  const size_t shortest_stage = context.config.backend->gcd.shortest_stage * kLimbBits;
  for (size_t surplus = pair.bits() - floor; surplus / 3 >= shortest_stage && pair.smaller_bits() > floor;) {
    surplus -= surplus / 3;
    lehmer_reduce(pair, floor + surplus, matrix, observer, context, scratch);
    if (context.monitor.cancelled()) return;
    drop_low_limbs(pair, floor);
  }
  lehmer_reduce(pair, floor, matrix, observer, context, scratch);
}

template <QuotientObserver Observer>
void reduce_by_halves(Pair pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
                      Scratch scratch);

// Finds a reduction of the pair towards a floor of at least half its bits. The matrix starts as the identity,
// and the pair's limbs stay as they are.
template <QuotientObserver Observer>
void half_gcd(Pair pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
              Scratch scratch) {
  drop_low_limbs(pair, floor);
  if (pair.smaller_bits() <= floor) return;
  pair = pair.copy(scratch);
  if (limbs_for(pair.bits() - floor) < context.thresholds.recursion) {
    reduce_in_stages(pair, floor, matrix, observer, context, scratch);
  } else {
    reduce_by_halves(pair, floor, matrix, observer, context, scratch);
  }
}

// The same for a floor above half the bits, and a pair that may be overwritten.
template <QuotientObserver Observer>
void reduce_by_halves(Pair pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
                      Scratch scratch) {
  const size_t surplus = pair.bits() - floor;
  const size_t length = half_gcd_length(surplus, context.twiddles.longest());
  const Scratch all_scratch = scratch;
  const size_t capacity = matrix.capacity();
  matrix.set_capacity(limbs_for(surplus - surplus / 2));
  half_gcd(pair, floor + surplus / 2, matrix, observer, context, scratch);
  matrix.set_capacity(capacity);
  if (context.monitor.cancelled()) return;

  const size_t skipped = undecisive_limbs(matrix.bits_left_of(pair.bits()), floor);
  Multiplier first(matrix, length, context, scratch);
  pair = first.reduce(pair, skipped, scratch);
  floor = floor + 1 - skipped * kLimbBits;
  if (context.monitor.cancelled() || pair.smaller_bits() <= floor) return;

  // If a huge quotient stopped the first half, a few divisions pass it. They outdate the transforms.
  const Multiplier* ready = &first;
  while (pair.bits() > floor + surplus / 2 + kHalfGcdSlack) {
    ready = nullptr;
    if (!division_step(pair, floor + 1, &matrix, observer, context, all_scratch)) return;
  }

  Matrix rest(limbs_for(pair.bits() - floor), scratch);
  half_gcd(pair, floor, rest, observer, context, scratch);
  if (context.monitor.cancelled()) return;
  Multiplier second(rest, length, context, scratch);
  second.append_to(matrix, ready, scratch);
}

}  // namespace jacobi
