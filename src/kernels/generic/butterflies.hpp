// The passes of the transform, in both directions. Follows a set's field.hpp; twiddles.hpp numbers the
// blocks.
#pragma once

#include "kernels/kernels.hpp"

JACOBI_SET_BEGIN

// A run of blocks of one level, `size` words each, the first of which has the number `index`.
struct Blocks {
  Limb* data;
  size_t size;
  size_t index;
  size_t count;

  // The same words, `levels` levels down.
  Blocks split(unsigned levels) const { return {data, size >> levels, index << levels, count << levels}; }
  Blocks only(size_t i) const { return {data + i * size, size, index + i, 1}; }
  size_t words() const { return size * count; }
};

template <Direction kDirection>
class Butterflies {
 public:
  explicit Butterflies(const Part& part) : prime_(kPrimes[part.prime]), twiddles_(part.twiddles) {}

  // How many levels the pass at the top of these blocks takes, until they are single vectors. A lone level
  // would be a pass that only moves memory, so four are taken as two and two.
  static unsigned levels_of_pass(const Blocks& blocks) {
    const unsigned left = trailing_zeros(blocks.size / kLanes);
    return left == kLevelsPerPass + 1 ? 2 : std::min(left, kLevelsPerPass);
  }

  // The top levels_of_pass() levels of each block.
  void pass(const Blocks& blocks) const {
    const unsigned levels = levels_of_pass(blocks);
    if (levels == kLevelsPerPass) return pass<kLevelsPerPass>(blocks);
    pass<kLevelsPerPass - 1>(blocks);
  }

  // All levels of blocks that are single vectors. The transformed words are tight, in an order of their own.
  void within_vectors(const Blocks& vectors) const {
    const Field field(prime_);
    for (size_t first = 0; first < vectors.count; first += kGroup) {
      Limb* const data = vectors.data + first * kLanes;
      Vector x[kGroup];
      JACOBI_UNROLL
      for (size_t k = 0; k < kGroup; ++k) x[k] = load(data + k * kLanes);
      lane_levels<2>(field, x, vectors.index + first);
      JACOBI_UNROLL
      for (size_t k = 0; k < kGroup; ++k) store(data + k * kLanes, kForward ? field.tighten(x[k]) : x[k]);
    }
  }

 private:
  static constexpr bool kForward = kDirection == Direction::forward;
  static constexpr size_t kGroup = 8;  // vectors in flight, to hide the latency of a butterfly

  JACOBI_INLINE static void butterfly(const Field& field, Vector& x, Vector& y, const Field::Factor& w) {
    if constexpr (kForward) {
      field.forward_butterfly(x, y, w);
    } else {
      field.inverse_butterfly(x, y, w);
    }
  }

  template <unsigned kLevels>
  void pass(const Blocks blocks) const {
    constexpr size_t kRadix = size_t{1} << kLevels;
    const Field field(prime_);
    const Limb* const twiddles = twiddles_;
    const size_t stride = blocks.size / kRadix;
    for (size_t block = 0; block < blocks.count; ++block) {
      Field::Factor w[kRadix];  // a heap: the block's twiddle is w[1], and its halves' are w[2] and w[3]
      JACOBI_UNROLL
      for (size_t node = 1; node < kRadix; ++node) {
        const size_t width = size_t{1} << (bit_length(node) - 1);
        w[node] = field.factor(repeat<1>(twiddles + (blocks.index + block) * width + node - width));
      }
      Limb* const data = blocks.data + block * blocks.size;
      for (size_t column = 0; column < stride; column += kLanes) {
        Vector x[kRadix];
        JACOBI_UNROLL
        for (size_t k = 0; k < kRadix; ++k) x[k] = load(data + column + k * stride);
        JACOBI_UNROLL
        for (unsigned step = 0; step < kLevels; ++step) {
          const size_t distance = kForward ? kRadix / 2 >> step : size_t{1} << step;
          JACOBI_UNROLL
          for (size_t k = 0; k < kRadix; ++k) {
            if ((k & distance) == 0)
              butterfly(field, x[k], x[k + distance], w[(kRadix + k) / (2 * distance)]);
          }
        }
        JACOBI_UNROLL
        for (size_t k = 0; k < kRadix; ++k) store(data + column + k * stride, x[k]);
      }
    }
  }

  // The levels at which two vectors hold kBlocks blocks or more. Zipping them brings the halves of every
  // block face to face, with the blocks taking turns across the lanes, as their twiddles do in the table.
  template <size_t kBlocks>
  JACOBI_INLINE void lane_levels(const Field& field, Vector (&x)[kGroup], size_t index) const {
    if constexpr (kBlocks <= kLanes) {
      if constexpr (!kForward) lane_levels<2 * kBlocks>(field, x, 2 * index);
      JACOBI_UNROLL
      for (size_t k = 0; k < kGroup; k += 2) {
        if constexpr (kForward) zip(x[k], x[k + 1]);
        butterfly(field, x[k], x[k + 1], field.factor(repeat<kBlocks>(twiddles_ + index + k / 2 * kBlocks)));
        if constexpr (!kForward) unzip(x[k], x[k + 1]);
      }
      if constexpr (kForward) lane_levels<2 * kBlocks>(field, x, 2 * index);
    }
  }

  const Prime& prime_;
  const Limb* twiddles_;
};

JACOBI_SET_END
