// The number-theoretic transform, depth first, so that most passes run in the first-level cache.
#pragma once

#include <algorithm>

#include "arith/ntt/butterflies-inl.hpp"

JACOBI_BACKEND_BEGIN

// So many words are finished level by level: 8 KiB of each operand, and as much of twiddles.
inline constexpr size_t kCachedWords = 1024;

// The source of a part's first pass: a number modulo x^length - 1 or x^length + 1.
class FoldedNumber {
 public:
  FoldedNumber(ConstLimbs number, const Part& part)
      : limbs_(number.data()),
        whole_(number.size() / kLanes * kLanes),
        rest_(load_first(limbs_ + whole_, number.size() - whole_)),
        length_(part.length),
        folds_(number.size() > part.length),
        subtracts_(part.half == 1) {}

  template <size_t kCount, class Place>
  JACOBI_INLINE void fetch(const Field& field, Vector (&x)[kCount], const Place& place) const {
    if (!folds_) {
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k) x[k] = field.from_limbs(limbs_at(place(k)));
    } else if (subtracts_) {
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k)
        x[k] = field.difference_of_limbs(load(limbs_ + place(k)), limbs_at(length_ + place(k)));
    } else {
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k)
        x[k] = field.sum_of_limbs(load(limbs_ + place(k)), limbs_at(length_ + place(k)));
    }
  }

 private:
  // With zeros past the end.
  JACOBI_INLINE Vector limbs_at(size_t at) const {
    if (at < whole_) [[likely]]
      return load(limbs_ + at);
    return at == whole_ ? rest_ : Vector{};
  }

  const Limb* limbs_;
  size_t whole_;  // the limbs that fill vectors
  Vector rest_;
  size_t length_;
  bool folds_;
  bool subtracts_;
};

inline Blocks whole(const Part& part) { return {0, part.length, part.half, 1}; }

// See NttKernels::first_pass.
inline void first_pass(Limb* out, ConstLimbs number, const Part& part) {
  JACOBI_ASSERT(number.size() <= 2 * part.length);
  [[maybe_unused]] const FieldScope scope;
  Butterflies<Direction::forward>(part).first_pass(out, whole(part), FoldedNumber(number, part));
}

template <bool kSubtract>
void multiply_pointwise(const Pointwise job, const Prime& prime, const Blocks blocks) {
  const Field field(prime);
  for (size_t i = blocks.first; i < blocks.first + blocks.words(); i += kLanes) {
    const Vector x = load(job.x + i);
    if (job.y == nullptr) {
      store(job.x + i, field.dot(load(job.u[0] + i), x, Vector{}, Vector{}));
      continue;
    }
    const Vector y = load(job.y + i);
    const Vector new_x =
        field.dot(load(job.u[0] + i), x, load(job.v[0] + i), kSubtract ? field.negate(y) : y);
    const Vector new_y =
        field.dot(load(job.u[1] + i), y, load(job.v[1] + i), kSubtract ? field.negate(x) : x);
    store(job.x + i, new_x);
    store(job.y + i, new_y);
  }
}

// Takes all operands down together, so that a block of each meets the others, and its twiddles, in the cache.
inline void convolve_blocks(const Convolution& convolution, const Blocks& blocks) {
  if (blocks.count > 1 && blocks.words() > kCachedWords) {
    convolve_blocks(convolution, blocks.slice(0, blocks.count / 2));
    return convolve_blocks(convolution, blocks.slice(blocks.count / 2, blocks.count));
  }
  const Butterflies<Direction::forward> forward(convolution.part);
  const Butterflies<Direction::inverse> inverse(convolution.part);
  if (blocks.are_leaves()) {
    for (Limb* const words : convolution.unfinished) forward.leaves(words, blocks);
    for (const Pointwise& product : convolution.products) {
      const auto multiply = product.subtract ? multiply_pointwise<true> : multiply_pointwise<false>;
      multiply(product, kPrimes[convolution.part.prime], blocks);
      inverse.leaves(product.x, blocks);
      if (product.y != nullptr) inverse.leaves(product.y, blocks);
      convolution.yield();
    }
    return;
  }
  for (Limb* const words : convolution.unfinished) {
    forward.pass(words, blocks);
    convolution.yield();
  }
  convolve_blocks(convolution, blocks.below());
  for (const Pointwise& product : convolution.products) {
    inverse.pass(product.x, blocks);
    if (product.y != nullptr) inverse.pass(product.y, blocks);
    convolution.yield();
  }
}

// See NttKernels::convolve.
inline void convolve(const Convolution& convolution, Slice slice) {
  [[maybe_unused]] const FieldScope scope;
  const Blocks all = whole(convolution.part).below_first_pass();
  const Blocks share =
      all.slice(all.count * slice.index / slice.count, all.count * (slice.index + 1) / slice.count);
  if (share.count > 0) convolve_blocks(convolution, share);
}

// See NttKernels::last_pass. The level that joins the halves, and the division by the length, are left to
// recombine().
inline void last_pass(Limb* words, const Part& part) {
  [[maybe_unused]] const FieldScope scope;
  Butterflies<Direction::inverse>(part).last_pass(words, whole(part));
}

JACOBI_BACKEND_END
