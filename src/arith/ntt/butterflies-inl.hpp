// The passes of the transform modulo a prime, in both directions. Needs a backend's Field.
//
// A forward level splits every block in two, by butterflies between its halves; an inverse level joins them
// again. twiddles-inl.hpp says what a block is. A pass takes several levels in one sweep over memory. It
// holds kGroup vectors at a time, so that each level has enough independent butterflies to hide their
// latency. A block that fits those vectors is a leaf, and takes all its remaining levels at once.
//
// Not every butterfly must reduce. The levels of a pass go in pairs, after a lone one if their number is odd,
// and a Field's bounds lean on this schedule:
//   a lone level     reduces in every butterfly.
//   a forward pair   works on four vectors, of which three get multiplied by a twiddle, which reduces them.
//                    It reduces the fourth, in its first level.
//   an inverse pair  reduces in its second level.
//   within vectors   forward levels never reduce, as the leaf is tightened next; inverse ones go as above.
#pragma once

#include <algorithm>

#include "arith/transform.hpp"

JACOBI_BACKEND_BEGIN

// How many levels it takes to split these blocks into leaves.
inline unsigned above_leaves(const Blocks& blocks) {
  return blocks.size <= kGroup * kLanes ? 0 : trailing_zeros(blocks.size / (kGroup * kLanes));
}

// How many of those the next pass takes. Four go as 2 + 2 and not 3 + 1, because a pass of one level does
// little but move memory.
inline unsigned pass_levels(const Blocks& blocks) {
  return above_leaves(blocks) == 4 ? 2 : std::min(above_leaves(blocks), kLevelsPerPass);
}

// The first pass takes at most two. It reads two stretches of the number for each that it writes, and more
// than twelve stretches would evict each other from the cache.
inline unsigned first_pass_levels(const Blocks& blocks) { return std::min(above_leaves(blocks), 2U); }

// The source of a pass whose input lies where its output goes.
struct InPlace {
  const Limb* words;

  // x[k] = the vector at word index_of(k).
  template <size_t kCount, class IndexOf>
  JACOBI_INLINE void fetch(const Field& /*field*/, Vector (&x)[kCount], const IndexOf& index_of) const {
    JACOBI_UNROLL
    for (size_t k = 0; k < kCount; ++k) x[k] = load(words + index_of(k));
  }
};

template <Direction kDirection>
class Butterflies {
 public:
  explicit Butterflies(const Part& part)
      : prime_(kPrimes[part.prime]), twiddles_(part.twiddles[static_cast<size_t>(kDirection)]) {}

  void pass(Limb* words, const Blocks& blocks) const {
    if (pass_levels(blocks) == 1) return pass<2>(words, blocks, InPlace{words});
    if (pass_levels(blocks) == 2) return pass<4>(words, blocks, InPlace{words});
    pass<size_t{1} << kLevelsPerPass>(words, blocks, InPlace{words});
  }

  // Takes its input from `source`, which has a fetch() like that of InPlace.
  template <class Source>
  void first_pass(Limb* words, const Blocks& blocks, const Source& source) const {
    if (first_pass_levels(blocks) == 0) return pass<1>(words, blocks, source);
    if (first_pass_levels(blocks) == 1) return pass<2>(words, blocks, source);
    pass<4>(words, blocks, source);
  }

  // The inverse of the first pass.
  void last_pass(Limb* words, const Blocks& blocks) const {
    if (above_leaves(blocks) > 0) first_pass(words, blocks, InPlace{words});
  }

  // All the levels of blocks that are leaves. Forward, the results are tightened, and stay in the order in
  // which zip() leaves them: pointwise products do not mind, and the inverse expects it.
  void leaves(Limb* words, const Blocks& blocks) const {
    if constexpr (kGroup * kLanes > kShortestNtt / 2) {
      if (blocks.size < kGroup * kLanes) return leaves<kGroup / 2>(words, blocks);
    }
    leaves<kGroup>(words, blocks);
  }

 private:
  static constexpr bool kForward = kDirection == Direction::forward;

  JACOBI_INLINE static void butterfly(const Field& field, Vector& x, Vector& y, const Field::Factor& w,
                                      bool reduces) {
    const Reduce when = reduces ? Reduce::now : Reduce::later;
    if constexpr (kForward) {
      field.forward_butterfly(x, y, w, when);
    } else {
      field.inverse_butterfly(x, y, w, when);
    }
  }

  // The twiddle of a block or of one of its descendants, which are numbered as in a heap: the block itself is
  // node 1, and the halves of node k are nodes 2k and 2k + 1.
  JACOBI_INLINE static Field::Factor twiddle(const Field& field, const Limb* twiddles, size_t block,
                                             size_t node) {
    const size_t width = size_t{1} << (bit_length(node) - 1);
    return field.factor(repeat<1>(twiddles + block * width + (node - width)));
  }

  // The levels that cut x in two, in four, and so on up to kRadix pieces, or the reverse. w holds the
  // twiddles by node.
  template <size_t kRadix, size_t kCount>
  JACOBI_INLINE static void levels(const Field& field, Vector (&x)[kCount],
                                   const Field::Factor (&w)[kRadix]) {
    constexpr unsigned kLevels = trailing_zeros(kRadix);
    JACOBI_UNROLL
    for (unsigned step = 0; step < kLevels; ++step) {
      const size_t distance = kForward ? kCount / 2 >> step : kCount / kRadix << step;
      const bool opens_pair = (kLevels - step) % 2 == 0;
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k) {
        const bool reduces = kForward ? (opens_pair ? (k & distance / 2) == 0 : step == 0) : !opens_pair;
        if ((k & distance) == 0)
          butterfly(field, x[k], x[k + distance], w[(kCount + k) / (2 * distance)], reduces);
      }
    }
  }

  // Sees each block as kRadix rows, and takes kColumns vectors from every row at a time.
  template <size_t kRadix, class Source>
  void pass(Limb* words, const Blocks blocks, const Source& given) const {
    // A copy, which the words written cannot alias. As a parameter, its vector would be misaligned on the
    // stack by clang 14 under AddressSanitizer.
    const Source source = given;
    constexpr size_t kColumns = kRadix == 1 ? kGroup / 2 : kGroup / kRadix;
    const Field field(prime_);
    const size_t stride = blocks.size / kRadix;
    for (size_t block = 0; block < blocks.count; ++block) {
      Field::Factor w[kRadix];
      JACOBI_UNROLL
      for (size_t node = 1; node < kRadix; ++node)
        w[node] = twiddle(field, twiddles_, blocks.index + block, node);
      const size_t start = blocks.first + block * blocks.size;
      for (size_t at = start; at != start + stride; at += kColumns * kLanes) {
        const auto index_of = [=](size_t k) { return at + k / kColumns * stride + k % kColumns * kLanes; };
        Vector x[kRadix * kColumns];
        source.fetch(field, x, index_of);
        levels(field, x, w);
        JACOBI_UNROLL
        for (size_t k = 0; k < kRadix * kColumns; ++k) store(words + index_of(k), x[k]);
      }
    }
  }

  template <size_t kCount>
  void leaves(Limb* words, const Blocks blocks) const {
    const Field field(prime_);
    const Limb* const twiddles = twiddles_;
    Limb* at = words + blocks.first;
    for (size_t block = blocks.index; block < blocks.index + blocks.count; ++block, at += kCount * kLanes) {
      Vector x[kCount];
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k) x[k] = load(at + k * kLanes);
      if constexpr (!kForward) lane_levels<2>(field, x, twiddles, block * kCount);
      Field::Factor w[kCount];
      JACOBI_UNROLL
      for (size_t node = 1; node < kCount; ++node) w[node] = twiddle(field, twiddles, block, node);
      levels(field, x, w);
      if constexpr (kForward) lane_levels<2>(field, x, twiddles, block * kCount);
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; ++k) store(at + k * kLanes, kForward ? field.tighten(x[k]) : x[k]);
    }
  }

  // The levels within vectors, from the one at which two vectors hold kBlocks blocks down to single words.
  // `index` is the number of the first block. zip() puts the partners of each butterfly in the same lane.
  template <size_t kBlocks, size_t kCount>
  JACOBI_INLINE static void lane_levels(const Field& field, Vector (&x)[kCount], const Limb* twiddles,
                                        size_t index) {
    if constexpr (kBlocks <= kLanes) {
      if constexpr (!kForward) lane_levels<2 * kBlocks>(field, x, twiddles, 2 * index);
      JACOBI_UNROLL
      for (size_t k = 0; k < kCount; k += 2) {
        if constexpr (kForward) zip<kBlocks>(x[k], x[k + 1]);
        butterfly(field, x[k], x[k + 1], field.factor(repeat<kBlocks>(twiddles + index + k / 2 * kBlocks)),
                  !kForward && trailing_zeros(kBlocks) % 2 == 1);
        if constexpr (!kForward) unzip<kBlocks>(x[k], x[k + 1]);
      }
      if constexpr (kForward) lane_levels<2 * kBlocks>(field, x, twiddles, 2 * index);
    }
  }

  const Prime& prime_;
  const Limb* twiddles_;
};

JACOBI_BACKEND_END
