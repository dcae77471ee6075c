// The subquadratic recursion. docs/algorithm.md proves its bounds.
//
// A reduction has a floor: both numbers stay at 2^floor or more, so no step is ever taken back, and the
// observer sees exactly the quotients that the matrix holds. The bits above the floor are its room. The
// matrix's entries are below 2^room, and only the top 2 * room + 1 bits of the pair decide them.
#pragma once

#include "reduce/lehmer.hpp"
#include "reduce/multiplier.hpp"

namespace jacobi {

// A reduction stops with a, b or |a - b| within this many bits of its floor: kLehmerSlack, and two bits for
// each level of recursion. Going the last few bits would cost a pass at every level.
inline constexpr size_t kHalfGcdSlack = 96;

// The transforms that serve a reduction's two halves and their product, or 0 if the context has none so long.
inline size_t half_gcd_length(size_t room, size_t longest) {
  const size_t length = transform_length(limbs_for(room) + 1);
  return length <= longest ? length : 0;
}

// Scratch for reduce_top() with this much room, beside its matrix.
inline size_t half_gcd_scratch_size(size_t room, const Thresholds& thresholds, size_t longest) {
  const size_t pair_size = 2 * limbs_for(room) + 2;
  if (limbs_for(room) < thresholds.recursion)
    return lehmer_reduce_scratch_size(pair_size, limbs_for(room), longest);
  const size_t half_room = room / 2 + kHalfGcdSlack;
  const size_t length = std::min(transform_length(limbs_for(room) + 1), longest);
  const size_t kept = Multiplier::scratch_size(length);
  const size_t products = kept + Multiplier::product_scratch_size(limbs_for(half_room), length, longest);
  const size_t second_half = Matrix::scratch_size(limbs_for(half_room)) +
                             std::max(half_gcd_scratch_size(half_room, thresholds, longest), products);
  return std::max(kept + second_half, lehmer_reduce_scratch_size(pair_size, limbs_for(room), longest));
}

template <QuotientObserver Observer>
void half_gcd(Pair& pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
              Scratch scratch);

// Reduces as few of the top limbs as decide a reduction of the pair to the floor, which is at least half its
// bits. Returns the limbs skipped: the pair is whole again only once the matrix has lifted them.
template <QuotientObserver Observer>
size_t reduce_top(const Pair& pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
                  Scratch scratch) {
  JACOBI_ASSERT(2 * floor + 1 >= pair.bits() && floor < pair.bits());
  const size_t skipped = (2 * floor + 1 - pair.bits()) / kLimbBits;
  Pair top = pair.above(skipped);
  // The skipped limbs move the results by less than an entry, which one more bit of floor covers.
  half_gcd(top, floor + 1 - skipped * kLimbBits, matrix, observer, context, scratch);
  return skipped;
}

// Reduces the pair towards a floor above half its bits. The matrix starts as the identity.
template <QuotientObserver Observer>
void half_gcd(Pair& pair, size_t floor, Matrix& matrix, Observer& observer, Context& context,
              Scratch scratch) {
  if (std::min(bit_length(pair.a()), bit_length(pair.b())) <= floor) return;
  const size_t room = pair.bits() - floor;
  if (limbs_for(room) < context.thresholds.recursion) {
    return lehmer_reduce(pair, floor, &matrix, observer, context, scratch);
  }
  const size_t middle = floor + room / 2;
  const size_t length = half_gcd_length(room, context.twiddles.longest());
  const Scratch all_scratch = scratch;

  size_t skipped = reduce_top(pair, middle, matrix, observer, context, scratch);
  if (context.monitor.cancelled()) return;
  const Multiplier first(matrix, length, context, scratch);
  first.lift(pair, skipped, scratch);
  if (context.monitor.cancelled()) return;

  // If a huge quotient stopped the first half, a few divisions pass it. They outdate the transforms.
  const Multiplier* ready = &first;
  while (pair.bits() > middle + kHalfGcdSlack) {
    ready = nullptr;
    if (!division_step(pair, floor + 1, &matrix, observer, context, all_scratch)) return;
  }

  Matrix rest(limbs_for(pair.bits() - floor), scratch);
  skipped = reduce_top(pair, floor, rest, observer, context, scratch);
  if (context.monitor.cancelled()) return;
  const Multiplier second(rest, length, context, scratch);
  second.lift(pair, skipped, scratch);
  second.append_to(matrix, ready, scratch);
  JACOBI_ASSERT(context.monitor.cancelled() || std::min(bit_length(pair.a()), bit_length(pair.b())) > floor);
}

}  // namespace jacobi
