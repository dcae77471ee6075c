// What a backend must supply, so that the shared -inl.hpp algorithms compile over it and are right.
// Needs a backend's types.hpp.
//
// Each part lists the operations with their meanings, in a form that the compiler checks.
// tests/cpu/contract_test-inl.hpp checks the meanings. A backend's own files say only how it meets them.
//
// The contract of the lanes stands beside their plain forms, in cpu/lane_operations-inl.hpp.
#pragma once

#include <concepts>

#include "arith/ntt/primes.hpp"
#include "base/scratch.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN
namespace contract {

// ---- Words, and rows of limbs ----

static_assert(requires(Limb x, Limb y, Limb u, Limb v, Limb carry, Limb* r, const Limb* a, const Limb* b,
                       size_t n, Move move, Limb shifts, Limb x_row, Limb y_row, TwoLimbs wide) {
  // The trailing and the leading zeros of x, or 63 or 64 if x is zero.
  x = count_twos(x);
  x = count_leading_zeros(x);

  // If x < y, makes every move, without a branch. The sources are read before any move is made.
  move.destination = move.source;
  move_if_below(x, y, move, move);
  move_if_below(x, y, move, move, move);

  // A step of the binary algorithm, without a branch. Replaces (x, y) by (|x - y| / 2^k, min(x, y)), where k
  // is count_twos(x - y). Returns the step's kind: 2 k, plus 1 if x was the smaller.
  n = binary_step(x, y);
  // The same on numbers of two limbs, whose low limbs differ.
  n = binary_step(wide, wide);
  // The same on words, with a matrix row packed in a word for each. x_row becomes x_row + y_row, and y_row
  // becomes 2^k times the row of whichever number was the smaller. It adds k to `shifts`, and returns k.
  n = binary_step(x, y, x_row, y_row, shifts);

  // The second pair becomes the low limbs of (x, y) m + the carries, as a row vector. The high ones are left
  // in the carries. Each column of m sums to at most 2^64.
  multiply_limb(WordMatrix{}, x, y, x, y, carry, carry);

  // r = b + a u + carry over n >= 0 limbs. Returns the limb carried out. r may be b, or lie below it.
  x = add_multiple(r, b, a, n, u, carry);
  // r -= a u over n limbs. Returns the limb borrowed.
  x = subtract_multiple(r, a, n, u);
});

// ---- The vector of the transform modulo primes, and of digits ----

// A Vector is kLanes words. What their bits mean is the backend's own affair, except that Vector{} is zero.
static_assert(sizeof(Vector) == kLanes * sizeof(Limb) && std::has_single_bit(kLanes));

static_assert(requires(Vector x, Vector y, const Limb* from, Limb* to, size_t count) {
  // These keep every bit, and need no more than a limb's alignment.
  x = load(from);
  store(to, x);
  // Reads only count < kLanes words, and puts zeros above them.
  x = load_first(from, count);

  // A butterfly pairs the two halves of a block. Once blocks are as short as a vector, that takes shuffles.
  // Let x and y be 2 kLanes consecutive words, cut into N blocks. After zip<2>, zip<4>, ... zip<N>, for
  // N <= kLanes, each lane of x has a word from a block's lower half, and y its partner from the upper half.
  zip<2>(x, y);
  // Undoes the zip of the same number.
  unzip<2>(x, y);
  // In each lane, from[b], where b is the block that zip<N> put there. repeat<1> fills all lanes with *from.
  x = repeat<kLanes>(from);
});

// A pass holds kGroup vectors at a time, and takes up to kLevelsPerPass levels of butterflies on them.
constexpr bool is_pass(size_t group, unsigned levels) {
  return std::has_single_bit(group) && group * kLanes <= kShortestNtt && levels >= 2 && group >> levels != 0;
}
static_assert(is_pass(kGroup, kLevelsPerPass));

// ---- Field: arithmetic modulo one of kPrimes, p, in every lane ----

// Residues are not reduced after every operation. A Field defines two ranges for them, "tight" within
// "loose". Forward transforms carry loose residues, and all else tight ones. Where a call has a Reduce, the
// ranges need hold only at the end of each pair of levels of arith/ntt/butterflies-inl.hpp.
//
// R is 2^kRadixBits. Products are divided by R, as Montgomery's are. The caller rounds to nearest.
template <class F>
concept IsField = requires(const F field, Prime prime, typename F::Factor w, Vector x, Vector y, Vector u,
                           Vector v, Limb word, Limb* words, Reduce when) {
  F(prime);
  requires F::kRadixBits <= kLimbBits;

  // The word that stands for a residue below p, at compile time. It is tight, and fit for factor().
  word = std::integral_constant<Limb, F::encode(1, kPrimes[0])>::value;

  // From any limbs to loose residues: of x, of x + y and of x - y.
  x = field.from_limbs(x);
  x = field.sum_of_limbs(x, y);
  x = field.difference_of_limbs(x, y);

  // The same residue: from loose to tight, and from a result of multiply() to one fit for factor().
  x = field.tighten(x);
  x = field.normalize(x);
  // The same residue in [0, p), of a tight one plus a result of multiply(), as add() returns that.
  x = field.canonical(x);
  // Stores a canonical residue as a plain integer. Loads one, which may be of another prime, as a loose one.
  F::store_integers(words, x);
  x = F::load_integers(words);

  // Prepares a constant for multiplying. x w / R, from loose to tight.
  w = field.factor(x);
  x = field.multiply(x, w);

  // Of tight residues: -x, tight; x + y, loose; x + y, tight. With Reduce::later the last may only be added
  // to again, up to six tight terms in all.
  x = field.negate(x);
  x = field.loose_sum(x, y);
  x = field.add(x, y, when);

  // (u x + v y) / R, tight. Each operand is zero, a result of tighten(), or the negate() of such a result.
  x = field.dot(u, x, v, y);

  // (x, y) = (x + y w / R, x - y w / R), loose. Reduce::later lets it use x without tightening it.
  field.forward_butterfly(x, y, w, when);
  // (x, y) = (x + y, (x - y) w / R), tight. Reduce::later lets it leave the sum untightened.
  field.inverse_butterfly(x, y, w, when);
};
static_assert(IsField<Field>);

// ---- fft::Doubles: the vector of the floating-point FFT ----

// A vector type of the compiler's, so it has C++'s operators, lane by lane.
static_assert(sizeof(fft::Doubles) == fft::kLanes * sizeof(double));

static_assert(requires(fft::Doubles sum, fft::Doubles x, fft::Doubles y, fft::Doubles (&columns)[4],
                       Limb* words, size_t stride) {
  // sum + x y and sum - x y. The product may be rounded first, or not.
  sum = fft::plus_product(sum, x, y);
  sum = fft::minus_product(sum, x, y);

  // The four vectors at words, words + stride, words + 2 stride and words + 3 stride, one after the other,
  // are a matrix of fft::kLanes rows and 4 columns, by rows. columns[c][r] is its entry (r, c).
  fft::load_transposed(columns, words, stride);
  fft::store_transposed(words, stride, columns);
});

// ---- WorkingPair: two numbers that Lehmer's algorithm multiplies by one matrix after another ----

// euclid/limb_pair-inl.hpp and euclid/digit_pair-inl.hpp each make one. Every call says how many low bits of
// the numbers matter. The bits above may hold anything, if that count never grows. It may also grow, up to
// the size of the arrays, if every result so far has fitted its count exactly, as the entries of a matrix do.
template <class P>
concept IsWorkingPair = requires(P pair, Limbs x, Limbs y, Scratch scratch, WordMatrix m, size_t bits,
                                 typename P::Pass pass) {
  // Holds the processor in the state that the calls need. One must be alive during all of them.
  typename P::Scope;
  // The numbers have equal sizes. lehmer_scratch_size() counts the scratch.
  P(x, y, scratch);

  // Begins (x, y) = (x, y) m, as a row vector, modulo 2^bits. Each column of m sums to at most 2^kSumBits.
  // The top of those bits may be read at once. Any other call must wait until the pass is done.
  pass = pair.begin_multiply(m, bits);
  requires P::kSumBits < kLimbBits;

  // A Pass is what is left of a multiplication: call step() until done(). A default one is done.
  pass = {};
  pass.step();
  { pass.done() } -> std::same_as<bool>;

  // The top 128 of bits > 128, modulo 2^128, and too small by less than 2^(64 - kSumBits).
  { pair.top_of_x(bits) } -> std::same_as<Wide>;
  { pair.top_of_y(bits) } -> std::same_as<Wide>;

  // Brings those bits of x and y up to date. It is the last call.
  pair.write_back(bits);

  // Making a new pair, of shorter numbers, pays once this many limbs have been reduced away.
  size_t{P::kShortestStage};
};
static_assert(IsWorkingPair<WorkingPair>);

// The binary algorithm's pair from the threshold `window` on: SignedDigits, or SignedLimbs without digits.
static_assert(std::is_class_v<LongBinaryPair>);

}  // namespace contract

// ---- Digits: only for a backend that uses arith/columns-inl.hpp and euclid/digit_pair-inl.hpp ----
//
// Vector multipliers take 52 bits, so numbers are cut into digits, one in each lane. A "digit" is an integer
// below 2^52 in the backend's own form, and a "word" is a plain integer. Beside the three classes there are:
//
//   DigitScope          holds the processor in the state that all of this needs
//   zeros(), splat(w)   zero, or the bits of w, in every lane
//   plus(x, y)          the sums of words, modulo 2^64
//   lane_up(x, below)   x moved up by one lane, with the top lane of `below` coming in

template <unsigned kBits>
class Digits;
class ColumnSums;
class DigitPass;

namespace contract {

template <class T>
concept IsAbsent = !requires {
  sizeof(T);
};

// Digits<kBits> converts between limbs and radix 2^kBits, for kBits = 50 and 52.
template <class D>
concept IsDigits = requires(Limbs number, Limb* digits, Limb* words, size_t bits) {
  // The vectors that hold so many bits. Both calls below use those of 64 number.size() bits, and no more.
  { D::vectors_for(bits) } -> std::same_as<size_t>;
  // Writes the digits of a number that is not empty, each below 2^kBits, and zeros above them.
  D::split(digits, number);
  // number = the sum of words[i] 2^(kBits i), modulo B^size. The words are below 2^63, and may be spoiled.
  D::join(number, words);
};

// A vector of columns of a schoolbook product.
template <class S>
concept IsColumnSums = requires(S sums, Vector x, Vector y, size_t terms) {
  // After exactly `terms` calls of add() on digits, lows and highs are the sums, as words, of the low and of
  // the high 52 bits of the products x y.
  sums = S(terms);
  sums.add(x, y);
  x = sums.lows;
  x = sums.highs;

  // So many sums at a time keep the multipliers busy. A product of fewer rows does not repay the conversions.
  size_t{S::kVectors};
  size_t{S::kFewestRows};
};

// The arithmetic of euclid/digit_pair-inl.hpp, on numbers in radix 2^kDigitBits whose digits may reach 2^52.
template <class P>
concept IsDigitPass = requires(Limb* xs, Limb* ys, size_t vectors, WordMatrix m, Limbs number, Limb digit) {
  requires IsDigits<Digits<P::kDigitBits>>;
  // Begins (x, y) = (x, y) m, modulo what so many vectors hold. Below each number lies a vector of zeros.
  // Each column of m sums to at most 2^49. It is the WorkingPair's Pass, and each step() finishes one vector
  // of both numbers, from the top down.
  P(xs, ys, vectors, m).step();
  // The pass of binary/signed_digits-inl.hpp: (x, y) = (x, y) m / R, at once, where R is the radix. Both
  // numbers are odd, both divisions are exact, and each column of m has two positive entries that sum to at
  // most R / 2. Above each number lies the digit R - 2, of whose products only the low digits count, and then
  // more digits to fill a vector.
  P::multiply_and_drop_digit(xs, ys, vectors, m);
  // The value of one digit, and the digit that has a value.
  { P::word_of(digit) } -> std::same_as<Limb>;
  { P::digit_of(digit) } -> std::same_as<Limb>;
  // As Digits::join(), but from digits.
  P::join(number, xs);
  // The WorkingPair's.
  size_t{P::kShortestStage};
};

static_assert(IsAbsent<ColumnSums> || (IsColumnSums<ColumnSums> && IsDigits<Digits<52>>));
static_assert(IsAbsent<DigitPass> || IsDigitPass<DigitPass>);

}  // namespace contract
JACOBI_BACKEND_END
