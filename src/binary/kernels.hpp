// The binary algorithm, which serves short operands, where shifts beat divisions. It is compiled once for
// each backend.
#pragma once

#include "arith/kernels.hpp"
#include "euclid/pair.hpp"
#include "runtime/backend.hpp"

namespace jacobi {

// What is left of sign * (a|b) once a reduction has ended.
template <class Number>
struct GcdAndSign {
  Number gcd;
  Sign sign;  // the symbol if the gcd is 1; otherwise the symbol is 0
};

// The extended GCD of two words, x and y: gcd = ±(of_x x - of_y y), with the cofactors of Euclid's algorithm.
struct WordCofactors {
  Limb gcd;
  Limb of_x;
  Limb of_y;
  Limb x_is_positive;  // 1 for the sign +, otherwise 0
};

// A remainder of Euclid's algorithm, such as the GCD: value = ±(of_a a - of_b b). All three are trimmed.
struct Remainder {
  ConstLimbs value;
  ConstLimbs of_a;  // meaningless unless both cofactors were wanted
  ConstLimbs of_b;
  Side positive;  // the side whose cofactor is not negative
};

// Which cofactors are wanted: b's for an inverse, which need not be the smallest but only below a; b's or
// both of the GCD; or b's of two remainders.
enum class Wanted : std::uint8_t { inverse, one, both, partial };

// A division costs about four steps, which close a gap of eight bits between the numbers. Turning aside for
// it also costs a mispredicted branch, so a wider gap is asked for.
inline constexpr unsigned kGapWorthDividing = 12;

// The longest pair that a plan gives to the binary algorithm. The longer number may have a limb more than the
// threshold allows the shorter.
inline constexpr size_t kLongestBinary = field_of(&Thresholds::lehmer).most;

// The limbs that hold a number as digits of 50 bits, with up to four vectors of padding and alignment.
constexpr size_t binary_digits_size(size_t size) { return size * 4 / 3 + 32; }

// The scratch of OddGcdKernels::limbs and of BinaryKernels::extended_gcd, for the size of the longer operand.
// The latter takes 2 sizes for the operands without their common twos, 3 for a product and its division, and
// 4 for the pair and the row. Montgomery's reduction then fits where those four had their digits.
constexpr size_t binary_scratch_size(size_t size, const Thresholds& thresholds) {
  return 2 * (size + (size < thresholds.window ? 0 : binary_digits_size(size)));
}
constexpr size_t binary_cofactors_scratch_size(size_t size) {
  return 9 * size + kHenselBlock + 4 * binary_digits_size(size);
}

// Each reduces sign * (a|b), and finds the odd part of the GCD. Those for a symbol need an odd b. Those for a
// GCD take any b but zero, and their sign means nothing.
struct OddGcdKernels {
  GcdAndSign<Limb> (*one_word)(Limb a, Limb b, Sign sign);
  GcdAndSign<Wide> (*two_words)(Wide a, Wide b, Sign sign);
  // For trimmed numbers that are not zero. The GCD lies in the scratch.
  GcdAndSign<ConstLimbs> (*limbs)(ConstLimbs a, ConstLimbs b, Sign sign, const Thresholds& thresholds,
                                  Scratch scratch);

  GcdAndSign<Limb> words(Limb a, Limb b, Sign sign) const { return one_word(a, b, sign); }
  GcdAndSign<Wide> words(Wide a, Wide b, Sign sign) const { return two_words(a, b, sign); }
};

struct BinaryKernels {
  OddGcdKernels for_symbol;
  OddGcdKernels for_gcd;
  // For x != y, of which neither is zero.
  WordCofactors (*word_cofactors)(Limb x, Limb y);
  // The GCD of a != b, which are trimmed and not zero. The results lie in the scratch. It may end with a
  // schoolbook product, so the shorter has at most kSchoolbookShort limbs, and the longer at most
  // kLongestBinary.
  Remainder (*extended_gcd)(ConstLimbs a, ConstLimbs b, Wanted wanted, const Thresholds& thresholds,
                            Scratch scratch);
  static_assert(field_of(&Thresholds::lehmer_cofactors).most <= kSchoolbookShort &&
                kLongestBinary <= kSchoolbookLong);
};

}  // namespace jacobi
