// The passes of the number-theoretic transform, which are compiled once for each backend.
#pragma once

#include "arith/ntt/primes.hpp"
#include "base/span.hpp"
#include "runtime/yield_point.hpp"

namespace jacobi {

enum class Direction : std::uint8_t { forward, inverse };

// A transform of length L falls into independent parts: for each prime, a polynomial's residues modulo
// x^(L/2) - 1 (half 0) and x^(L/2) + 1 (half 1). A part is L/2 words, in a form that is the set's own.
struct Part {
  size_t prime;
  size_t half;
  size_t length;            // L / 2
  const Limb* twiddles[2];  // of this prime, by direction; L / 2 of each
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
  YieldPoint yield;  // after each pass
};

// One of so many shares of a convolution, which are independent.
struct Slice {
  size_t index;
  size_t count;
};

enum class Sums : std::uint8_t { add_to, replace };

struct NttKernels {
  // Grows a table of twiddles from `known` entries, which is 0 or a power of two, to table.size().
  void (*extend_twiddles)(Limbs table, size_t known, size_t prime, Direction direction);
  // Begins one part of the transform of a number of at most L limbs.
  void (*first_pass)(Limb* out, ConstLimbs number, const Part& part);
  // Finishes the transforms, forms the products, and takes those back but for the last pass. All in place.
  void (*convolve)(const Convolution& convolution, Slice slice);
  void (*last_pass)(Limb* words, const Part& part);
  // Given all parts of an inverse transform of that length, one after the other, adds its coefficients from
  // `first` on to the limbs of `sum`, or replaces those by them. Returns the signed carry.
  SignedWide (*recombine)(Limbs sum, const Limb* parts, size_t length, size_t first, Sums mode);
};

}  // namespace jacobi
