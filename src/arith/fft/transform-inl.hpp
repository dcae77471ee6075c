// The floating-point FFT, as TransformKernels. Needs a backend's fft::Doubles and its operations.
#pragma once

#include "arith/depth_first.hpp"
#include "arith/fft/digits-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

// The first pass takes one level or two, whichever leaves an even number above the leaves.
inline unsigned first_levels(const Part& part) { return 2 - trailing_zeros(part.words / kLeafWords) % 2; }

inline Blocks whole(const Part& part) { return {0, part.words, 1, 1}; }

template <Direction kDirection>
void outer_pass(Limb* words, const Part& part) {
  if (first_levels(part) == 1) return lone_level<kDirection>(words, part.words);
  Passes::pass<kDirection>(words, whole(part));
}

inline void first_pass(Limb* out, ConstLimbs number, const Part& part) {
  split(out, number, part.words / kFftDigitsPerLimb);
  outer_pass<Direction::forward>(out, part);
}

inline void convolve(const Convolution& convolution, Slice slice) {
  const Passes passes;
  DepthFirst(passes, convolution)
      .convolve(whole(convolution.part).split(first_levels(convolution.part)), slice);
}

inline constexpr TransformKernels kKernels{first_pass, convolve, outer_pass<Direction::inverse>, recombine};

}  // namespace fft
JACOBI_BACKEND_END
