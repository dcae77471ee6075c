// The round that batches and the constant-time symbol share: a fixed number of one-bit binary steps, decided
// on one-word summaries of the operands and then applied to the operands as a matrix.
//
// A step, for odd b: if a is odd, exchange the two if a < b, and subtract b from a; then halve a. A summary
// may misjudge a < b, which leaves one operand negative, never both. The sign rules still hold for (a | |b|),
// and the round ends by taking absolute values. docs/constant-time.md proves that, misjudged or not, a round
// divides a * b by at least 2^kRoundSteps and leaves neither operand above the larger one.
#pragma once

#include "base/limb.hpp"

namespace jacobi::fixed_round {

inline constexpr unsigned kRoundSteps = 28;

// A summary is the top bits of an operand, counted from the top of the larger one, joined to its low bits.
// Each step uses up one low bit, and the last one needs b mod 8. The proof needs four spare top bits.
inline constexpr unsigned kLowBits = kRoundSteps + 2;
inline constexpr unsigned kTopBits = kRoundSteps + 4;
inline constexpr Limb kLowMask = (Limb{1} << kLowBits) - 1;
static_assert(kTopBits + kLowBits < kLimbBits, "summaries are compared as signed words");

// A row (f, g) says that 2^steps times an operand is f * a + g * b, for a and b as the round found them.
// |f| + |g| <= 2^steps, so a row packs into the word f + g * 2^32, and rows add and double as words.
inline constexpr unsigned kEntryBits = 32;
inline constexpr Limb kRowOfA = 1;
inline constexpr Limb kRowOfB = Limb{1} << kEntryBits;
// Adding this before shifting g down repays what a negative f borrowed.
inline constexpr Limb kRowRounding = Limb{1} << (kEntryBits - 1);

}  // namespace jacobi::fixed_round
