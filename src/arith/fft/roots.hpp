// The FFT's roots of unity. They are worked out by the compiler, so no call pays for them.
//
// The whole transform is block 1, a polynomial modulo x^N - i. If block j is a residue modulo x^n - r^2, then
// blocks 2j and 2j + 1 are those modulo x^(n/2) - r and x^(n/2) + r. Two levels at once take w = sqrt(r), w^2
// and w^3: the block's twiddles. They depend on j alone, not on N.
#pragma once

#include <array>

#include "arith/fft/bound.hpp"

namespace jacobi {

// Both parts of the root of block 1.
inline constexpr double kRootOfHalf = 0x1.6a09e667f3bcdp-1;

// The last four levels are taken on leaves: blocks of 16 points, with one leaf in each lane of a vector.
inline constexpr size_t kFftLeafPoints = 16;
inline constexpr size_t kMostFftLeaves = 2 * kLongestFft / kFftLeafPoints;

// Of so many blocks side by side: parts[2p] is the real part of w^(p+1), and parts[2p + 1] the imaginary one.
template <size_t kBlocks>
struct FftTwiddles {
  double parts[6][kBlocks];
};

// The twiddles of four leaves with consecutive numbers, and of each one's four quarters.
struct alignas(64) FftLeafTwiddles {
  static constexpr size_t kLeaves = 4;

  FftTwiddles<kLeaves> whole;
  FftTwiddles<kLeaves> quarters[4];
};

// By the number of a block above the leaves, and by a quarter of the number of a leaf. A transform with n
// blocks at some level numbers them from n to 2n - 1.
extern const std::array<FftTwiddles<1>, 2 * kMostFftLeaves / 4> kFftBlockTwiddles;
extern const std::array<FftLeafTwiddles, 2 * kMostFftLeaves / FftLeafTwiddles::kLeaves> kFftLeafTwiddles;

}  // namespace jacobi
