// The number-theoretic transform, depth first, so that most passes run in the first-level cache.
#pragma once

#include <algorithm>

#include "kernels/generic/butterflies.hpp"

JACOBI_SET_BEGIN

// Blocks up to this size are finished level by level: 16 KiB, and as much again of twiddles.
inline constexpr size_t kCachedWords = 2048;

// The residues of the limbs from `at` on, with zeros past the end.
JACOBI_INLINE Vector residues_at(const Field& field, ConstLimbs number, size_t at) {
  if (at + kLanes <= number.size()) return field.from_limbs(number.data() + at);
  Limb padded[kLanes] = {};
  for (size_t i = at; i < number.size(); ++i) padded[i - at] = number[i];
  return field.from_limbs(padded);
}

// The first level: the number modulo x^length - 1 or x^length + 1.
inline void fold_in(Limb* out, ConstLimbs number, const Part part) {
  const Field field(kPrimes[part.prime]);
  size_t i = 0;
  for (; part.length + i < number.size(); i += kLanes) {
    const Vector lower = field.from_limbs(number.data() + i);
    const Vector upper = residues_at(field, number, part.length + i);
    store(out + i, part.half == 0 ? field.add(lower, upper) : field.subtract(lower, upper));
  }
  for (; i < std::min(number.size(), part.length); i += kLanes) store(out + i, residues_at(field, number, i));
  for (; i < part.length; i += kLanes) store(out + i, Vector{});
}

inline void forward_levels(const Butterflies<Direction::forward>& butterflies, const Blocks& blocks) {
  if (blocks.size == kLanes) return butterflies.within_vectors(blocks);
  butterflies.pass(blocks);
  const Blocks below = blocks.split(Butterflies<Direction::forward>::levels_of_pass(blocks));
  if (blocks.words() <= kCachedWords) return forward_levels(butterflies, below);
  for (size_t i = 0; i < below.count; ++i) forward_levels(butterflies, below.only(i));
}

// See Kernels::forward.
inline void forward(Limb* out, ConstLimbs number, const Part& part) {
  JACOBI_ASSERT(number.size() <= 2 * part.length);
  [[maybe_unused]] const FieldScope scope;
  fold_in(out, number, part);
  forward_levels(Butterflies<Direction::forward>(part), {out, part.length, part.half, 1});
}

// Multiplies each stretch pointwise just before its butterflies need it.
class InverseTransform {
 public:
  InverseTransform(Limb* out, const SumOfProducts& sum, const Part& part)
      : out_(out), sum_(sum), prime_(kPrimes[part.prime]), butterflies_(part) {}

  void levels(const Blocks& blocks) const {
    if (blocks.size == kLanes) {
      multiply_pointwise(static_cast<size_t>(blocks.data - out_), blocks.words());
      return butterflies_.within_vectors(blocks);
    }
    const Blocks below = blocks.split(Butterflies<Direction::inverse>::levels_of_pass(blocks));
    if (blocks.words() <= kCachedWords) {
      levels(below);
    } else {
      for (size_t i = 0; i < below.count; ++i) levels(below.only(i));
    }
    butterflies_.pass(blocks);
  }

 private:
  void multiply_pointwise(size_t first, size_t count) const {
    const Field field(prime_);
    const auto [u, x, v, y, subtract] = sum_;
    Limb* const out = out_;
    for (size_t i = first; i < first + count; i += kLanes) {
      if (v == nullptr) {
        store(out + i, field.dot(load(u + i), load(x + i), Vector{}, Vector{}));
      } else {
        const Vector signed_y = subtract ? field.negate(load(y + i)) : load(y + i);
        store(out + i, field.dot(load(u + i), load(x + i), load(v + i), signed_y));
      }
    }
  }

  Limb* out_;
  const SumOfProducts& sum_;
  const Prime& prime_;
  Butterflies<Direction::inverse> butterflies_;
};

// See Kernels::inverse. The last level and the division by the length are left to recombine().
inline void inverse(Limb* out, const SumOfProducts& sum, const Part& part) {
  [[maybe_unused]] const FieldScope scope;
  InverseTransform(out, sum, part).levels({out, part.length, part.half, 1});
}

JACOBI_SET_END
