// The inner loops of Euclid's and Lehmer's algorithms, which are compiled once for each backend.
#pragma once

#include "base/word_matrix.hpp"
#include "euclid/matrix.hpp"
#include "euclid/quotient_list.hpp"

namespace jacobi {

// What lehmer_steps() works on. It keeps both numbers at 2^floor or more.
struct LehmerReduction {
  Pair& pair;
  size_t floor;
  size_t slack;          // it stops within this many bits of the floor: at least 2
  Matrix* record;        // collects the steps; may be null
  bool small_quotients;  // Thresholds::small_quotients
  Scratch scratch;
};

// A step that may remove no more than this many bits is not worth its pass.
inline constexpr size_t kLehmerSlack = 24;

// The same for the steps that end a reduction, after which only divisions are left.
inline constexpr size_t kLastSlack = 8;

// Passes on limbs are faster than those on digits while the pair and the record have at most this many
// together.
inline constexpr size_t kLongestForShortSteps = 24;

// More steps than these up to a large quotient repay a matrix and its pass.
inline constexpr size_t kMostSingleSteps = 4;

// Six numbers, as digits of at least 50 bits, each with up to four vectors of padding and alignment.
constexpr size_t lehmer_scratch_size(size_t pair_size, size_t record_capacity) {
  return (2 * pair_size + 4 * record_capacity) * 4 / 3 + size_t{6} * 32;
}

// Each has its contract in the -inl.hpp file of its name.
template <QuotientObserver Observer>
struct QuotientKernels {
  void (*euclid_steps)(Limbs& a, Limbs& b, size_t steps, size_t enough, const Thresholds& thresholds,
                       Observer& observer);
  void (*lehmer_steps)(const LehmerReduction& reduction, Observer& observer);
};

// euclid_steps() keeps only the low limb of a quotient, so a list does without it.
template <>
struct QuotientKernels<QuotientList> {
  void (*lehmer_steps)(const LehmerReduction& reduction, QuotientList& list);
};

struct GcdKernels {
  QuotientKernels<JacobiState> for_symbol;
  QuotientKernels<NoObserver> for_gcd;
  QuotientKernels<QuotientList> for_list;
  void (*short_steps)(Pair& pair, size_t floor, ConstLimbs bound, Matrix& record, bool small_quotients);
  void (*small_steps)(Pair& pair, Matrix& record);
  WordMatrix (*one_word_steps)(Limb& a, Limb& b, bool small_quotients);
  size_t shortest_stage;  // WorkingPair::kShortestStage

  const QuotientKernels<JacobiState>& with(const JacobiState& /*state*/) const { return for_symbol; }
  const QuotientKernels<NoObserver>& with(const NoObserver& /*nobody*/) const { return for_gcd; }
  const QuotientKernels<QuotientList>& with(const QuotientList& /*list*/) const { return for_list; }
};

}  // namespace jacobi
