// Sines and cosines are found in fixed point, to within 2^-100, and then rounded once, to the nearest double.
// As neither exceeds 1, each is then off by at most 2^-54 + 2^-100: see fft_bound::kRoot.
#include "arith/fft/roots.hpp"

namespace jacobi {
namespace {

// Angles are whole numbers, of which a full turn has so many: the roots of x^N - i have the order 4N.
constexpr size_t kTurn = 8 * kLongestFft;

// A number below 2, in units of 2^-127.
using Fixed = Wide;
constexpr Fixed kOne = Fixed{1} << 127;
constexpr Fixed kHalfPi = join(0xc90fdaa22168c234, 0xc4c6628b80dc1cd1);

// Too small by less than 6 units.
constexpr Fixed times(Fixed x, Fixed y) {
  return 2 * (Wide{high(x)} * high(y) + high(Wide{high(x)} * low(y)) + high(Wide{low(x)} * high(y)));
}

// The cosines of a quarter turn. Each rotation by the smallest angle adds less than 2^7 units of error, and
// there are 2^12 of them.
constexpr std::array<double, kTurn / 4 + 1> kCosines = [] {
  const Fixed angle = kHalfPi / (kTurn / 4);
  Fixed step[2] = {};  // its cosine and sine, by Taylor's series
  Fixed term = kOne;
  for (unsigned k = 0; term != 0; term = times(term, angle) / ++k) step[k % 2] += k % 4 < 2 ? term : 0 - term;

  std::array<double, kTurn / 4 + 1> cosines{};
  Fixed cosine = kOne;
  Fixed sine = 0;
  for (size_t k = 0; k <= kTurn / 8; ++k) {
    cosines[k] = static_cast<double>(cosine) * 0x1p-127;
    cosines[kTurn / 4 - k] = static_cast<double>(sine) * 0x1p-127;
    const Fixed next_sine = times(sine, step[0]) + times(cosine, step[1]);
    cosine = times(cosine, step[0]) - times(sine, step[1]);
    sine = next_sine;
  }
  return cosines;
}();

constexpr double cosine(size_t angle) {
  const size_t folded = angle % kTurn > kTurn / 2 ? kTurn - angle % kTurn : angle % kTurn;
  return folded > kTurn / 4 ? -kCosines.data()[kTurn / 2 - folded] : kCosines.data()[folded];
}

// The angle of c, for a block that is a residue modulo x^n - c.
constexpr size_t angle_of(size_t block) {
  return block <= 1 ? kTurn / 4 : angle_of(block / 2) / 2 + block % 2 * (kTurn / 2);
}

template <size_t kBlocks>
constexpr void fill(FftTwiddles<kBlocks>& twiddles, size_t column, size_t block) {
  const size_t angle = angle_of(block) / 4;
  for (size_t p = 0; p < 3; ++p) {
    twiddles.parts[2 * p][column] = cosine((p + 1) * angle);
    twiddles.parts[2 * p + 1][column] = cosine((p + 1) * angle + 3 * kTurn / 4);
  }
}

template <class Table>
constexpr Table block_twiddles() {
  Table table{};
  for (size_t block = 1; block < table.size(); ++block) fill(table[block], 0, block);
  return table;
}

template <class Table>
constexpr Table leaf_twiddles() {
  constexpr size_t kLeaves = FftLeafTwiddles::kLeaves;
  Table table{};
  for (size_t leaf = 1; leaf < table.size() * kLeaves; ++leaf) {
    FftLeafTwiddles& entry = table[leaf / kLeaves];
    fill(entry.whole, leaf % kLeaves, leaf);
    for (size_t k = 0; k < 4; ++k) fill(entry.quarters[k], leaf % kLeaves, 4 * leaf + k);
  }
  return table;
}

}  // namespace

constinit decltype(kFftBlockTwiddles) kFftBlockTwiddles =
    block_twiddles<std::remove_const_t<decltype(kFftBlockTwiddles)>>();
constinit decltype(kFftLeafTwiddles) kFftLeafTwiddles =
    leaf_twiddles<std::remove_const_t<decltype(kFftLeafTwiddles)>>();

}  // namespace jacobi
