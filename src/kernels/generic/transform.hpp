// The number-theoretic transform, depth first, so that most passes run in the first-level cache.
#pragma once

#include <algorithm>

#include "kernels/generic/butterflies.hpp"

JACOBI_SET_BEGIN

// Blocks up to this size are finished level by level: 8 KiB of each operand, and as much of twiddles.
inline constexpr size_t kCachedWords = 1024;

// The residues of the limbs from `at` on, with zeros past the end.
JACOBI_INLINE Vector residues_at(const Field& field, ConstLimbs number, size_t at) {
  const size_t left = number.size() - at;
  return field.from_limbs(left >= kLanes ? load(&number[at]) : load_first(&number[at], left));
}

// The first level: the number modulo x^length - 1 or x^length + 1.
inline void fold_in(Limb* out, ConstLimbs number, const Part part) {
  const Field field(kPrimes[part.prime]);
  size_t i = 0;
  for (; part.length + i < number.size(); i += kLanes) {
    const Vector lower = field.from_limbs(load(&number[i]));
    const Vector upper = residues_at(field, number, part.length + i);
    store(out + i, part.half == 0 ? field.add(lower, upper) : field.subtract(lower, upper));
  }
  const size_t count = std::min(number.size(), part.length);
  for (; i + kLanes <= count; i += kLanes) store(out + i, field.from_limbs(load(&number[i])));
  for (; i < part.length; i += kLanes) store(out + i, i < count ? residues_at(field, number, i) : Vector{});
}

inline void forward_levels(const Butterflies<Direction::forward>& butterflies, Limb* words,
                           const Blocks& blocks) {
  if (blocks.are_leaves()) return butterflies.leaves(words, blocks);
  butterflies.pass(words, blocks);
  const Blocks below = blocks.below();
  if (blocks.words() <= kCachedWords) return forward_levels(butterflies, words, below);
  for (size_t i = 0; i < below.count; ++i) forward_levels(butterflies, words, below.only(i));
}

// See Kernels::forward.
inline void forward(Limb* out, ConstLimbs number, const Part& part) {
  JACOBI_ASSERT(number.size() <= 2 * part.length);
  [[maybe_unused]] const FieldScope scope;
  fold_in(out, number, part);
  forward_levels(Butterflies<Direction::forward>(part), out, {0, part.length, part.half, 1});
}

inline void multiply_pointwise(const Pointwise job, const Prime& prime, const Blocks blocks) {
  const Field field(prime);
  for (size_t i = blocks.first; i < blocks.first + blocks.words(); i += kLanes) {
    const Vector x = load(job.x + i);
    if (job.y == nullptr) {
      store(job.x + i, field.dot(load(job.u[0] + i), x, Vector{}, Vector{}));
      continue;
    }
    const Vector y = load(job.y + i);
    const Vector new_x =
        field.dot(load(job.u[0] + i), x, load(job.v[0] + i), job.subtract ? field.negate(y) : y);
    const Vector new_y =
        field.dot(load(job.u[1] + i), y, load(job.v[1] + i), job.subtract ? field.negate(x) : x);
    store(job.x + i, new_x);
    store(job.y + i, new_y);
  }
}

// Multiplies each stretch pointwise just before its butterflies need it.
inline void inverse_levels(const Pointwise& job, const Part& part, const Blocks& blocks) {
  const Butterflies<Direction::inverse> butterflies(part);
  if (blocks.are_leaves()) {
    multiply_pointwise(job, kPrimes[part.prime], blocks);
    butterflies.leaves(job.x, blocks);
    if (job.y != nullptr) butterflies.leaves(job.y, blocks);
    return;
  }
  const Blocks below = blocks.below();
  if (blocks.words() <= kCachedWords) {
    inverse_levels(job, part, below);
  } else {
    for (size_t i = 0; i < below.count; ++i) inverse_levels(job, part, below.only(i));
  }
  butterflies.pass(job.x, blocks);
  if (job.y != nullptr) butterflies.pass(job.y, blocks);
}

// See Kernels::inverse. The last level and the division by the length are left to recombine().
inline void inverse(const Pointwise& job, const Part& part) {
  [[maybe_unused]] const FieldScope scope;
  inverse_levels(job, part, {0, part.length, part.half, 1});
}

JACOBI_SET_END
