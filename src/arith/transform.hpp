// What the two transforms, the floating-point FFT (fft/) and the one modulo primes (ntt/), have in common.
//
// A transform of length L takes numbers of at most L limbs. Two transforms, multiplied point by point and
// taken back, give L signed coefficients c[k], with the product equal to the sum of c[k] B^k, where B = 2^64.
// - The product of limbs i and j goes only to coefficients i + j and i + j + 1, and those two limbs alone
//   decide how it is split between them.
// - Coefficient L + k wraps around to k. Modulo primes it is added there, which gives the product modulo B^L
//   - 1. In the FFT it is subtracted, which gives the product modulo B^L + 1.
#pragma once

#include <algorithm>

#include "arith/fft/bound.hpp"
#include "arith/ntt/primes.hpp"
#include "base/span.hpp"
#include "runtime/yield_point.hpp"

namespace jacobi {

// The shortest transform that holds this many coefficients, or else the longest there is.
constexpr size_t transform_length(size_t coefficients) {
  return std::bit_ceil(std::clamp(coefficients, kShortestFft, kLongestNtt));
}

// The most limbs that the shorter of two factors may have, for either transform of this length to be exact.
constexpr size_t most_terms(size_t length) {
  return length == kLongestFft ? kMostFftTerms : most_ntt_terms(primes_for(length));
}

enum class Direction : std::uint8_t { forward, inverse };

// A share of a transform that is independent of the others, in a form that is the backend's own. The FFT is a
// single part. Modulo primes there are two for each prime: a polynomial's residues modulo x^(L/2) - 1 (half
// 0) and x^(L/2) + 1 (half 1).
struct Part {
  size_t words;
  size_t prime = 0;
  size_t half = 0;
  const Limb* twiddles[2] = {};  // of this prime, by direction; L / 2 of each
};

// In the transform domain and in place, x' = u[0] x + v[0] y and y' = u[1] y + v[1] x, or the same with minus
// signs. If y is null, there is only x' = u[0] x.
struct Pointwise {
  Limb* x;
  Limb* y;
  const Limb* u[2];
  const Limb* v[2];
  bool subtract;
};

// All that happens to one part between the first pass of its transforms and the last pass of their inverses.
struct Convolution {
  Part part;
  Span<Limb* const> unfinished;  // these have had only their first pass
  Span<const Pointwise> products;
  YieldPoint yield;  // called every few passes
};

// One of so many independent shares of a convolution.
struct Slice {
  size_t index;
  size_t count;
};

enum class Sums : std::uint8_t { add_to, replace };

// The passes of one transform, which are compiled once for each backend. Their caller holds a RoundingScope
// to nearest.
struct TransformKernels {
  // Begins one part of the transform of a number.
  void (*first_pass)(Limb* out, ConstLimbs number, const Part& part);
  // Finishes the transforms, forms the products, and takes those back but for the last pass. All in place.
  void (*convolve)(const Convolution& convolution, Slice slice);
  void (*last_pass)(Limb* words, const Part& part);
  // Given all parts of an inverse transform of that length, one after the other, adds its coefficients from
  // `first` on to the limbs of `sum`, or replaces those by them. Returns the signed carry.
  SignedWide (*recombine)(Limbs sum, const Limb* parts, size_t length, size_t first, Sums mode);
};

struct NttKernels : TransformKernels {
  // Grows a table of twiddles from `known` entries, which is 0 or a power of two, to table.size().
  void (*extend_twiddles)(Limbs table, size_t known, size_t prime, Direction direction);
};

// A transform splits a polynomial into ever shorter residues, its blocks: a level of butterflies turns block
// j into blocks 2j and 2j + 1. This is a run of `count` blocks of one level, `size` words each. The first
// starts at word `first` and has the number `index`.
struct Blocks {
  size_t first;
  size_t size;
  size_t index;
  size_t count;

  size_t words() const { return size * count; }
  Blocks slice(size_t from, size_t to) const { return {first + from * size, size, index + from, to - from}; }

  // The same words, so many levels further on.
  Blocks split(unsigned levels) const { return {first, size >> levels, index << levels, count << levels}; }
};

}  // namespace jacobi
