// The order in which both transforms take their passes: depth first, so that most run in the first-level
// cache.
#pragma once

#include "arith/transform.hpp"

namespace jacobi {

// Passes supplies a transform's arithmetic:
//   levels(blocks)                    how many levels the next pass takes, or 0 if only the leaves are left
//   pass<direction>(words, blocks)    those levels
//   leaves<direction>(words, blocks)  all the remaining levels, once levels() is 0
//   multiply(product, blocks)         a pointwise product
//   kCachedWords                      so many words of one operand are finished before the next is touched
template <class Passes>
class DepthFirst {
 public:
  DepthFirst(const Passes& passes, const Convolution& convolution)
      : passes_(passes), convolution_(convolution) {}

  // See TransformKernels::convolve. `all` is the whole part, as its first pass has left it.
  void convolve(const Blocks& all, Slice slice) const {
    const Blocks share =
        all.slice(all.count * slice.index / slice.count, all.count * (slice.index + 1) / slice.count);
    if (share.count > 0) descend(share);
  }

 private:
  // All operands go down together, so that a block of each meets the others, and its twiddles, in the cache.
  void descend(const Blocks& blocks) const {
    if (blocks.words() <= Passes::kCachedWords) return finish(blocks);
    if (blocks.count > 1) {
      descend(blocks.slice(0, blocks.count / 2));
      return descend(blocks.slice(blocks.count / 2, blocks.count));
    }
    for (Limb* const words : convolution_.unfinished) {
      passes_.template pass<Direction::forward>(words, blocks);
      convolution_.yield();
    }
    descend(blocks.split(Passes::levels(blocks)));
    for (const Pointwise& product : convolution_.products) {
      passes_.template pass<Direction::inverse>(product.x, blocks);
      if (product.y != nullptr) passes_.template pass<Direction::inverse>(product.y, blocks);
      convolution_.yield();
    }
  }

  void finish(const Blocks& blocks) const {
    for (Limb* const words : convolution_.unfinished) {
      all_levels<Direction::forward>(words, blocks);
      convolution_.yield();
    }
    for (const Pointwise& product : convolution_.products) {
      passes_.multiply(product, blocks);
      all_levels<Direction::inverse>(product.x, blocks);
      if (product.y != nullptr) all_levels<Direction::inverse>(product.y, blocks);
      convolution_.yield();
    }
  }

  template <Direction kDirection>
  void all_levels(Limb* words, const Blocks& blocks) const {
    const unsigned levels = Passes::levels(blocks);
    if (levels == 0) return passes_.template leaves<kDirection>(words, blocks);
    if constexpr (kDirection == Direction::forward) passes_.template pass<kDirection>(words, blocks);
    all_levels<kDirection>(words, blocks.split(levels));
    if constexpr (kDirection == Direction::inverse) passes_.template pass<kDirection>(words, blocks);
  }

  const Passes& passes_;
  const Convolution& convolution_;
};

}  // namespace jacobi
