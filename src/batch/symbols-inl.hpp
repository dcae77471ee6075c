// The lane algorithm: rounds (secret/fixed_round.hpp) until every lane fits a word, and then the word loop.
// Include a set's lanes.hpp first.
#pragma once

#include <algorithm>

#include "batch/digits-inl.hpp"
#include "batch/kernels.hpp"
#include "batch/word-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

inline constexpr size_t kMostPairs = kInFlight * kLanes;
static_assert(kLanes <= kFewestPairs && kFewestPairs <= kMostPairs);
// A call may take 64 KiB of stack, and an unoptimized build needs a third of that for its temporaries. That
// is also why the larger functions here are not forced inline.
static_assert(sizeof(InFlight<LongPair>) <= size_t{40} * 1024);

// An operand during a round.
struct Side {
  Vector summary;
  Vector row;
};

struct Round {
  Side a;
  Side b;
  Sign sign;
};

JACOBI_INLINE Side select_side(Mask mask, const Side& x, const Side& y) {
  return {select(mask, x.summary, y.summary), select(mask, x.row, y.row)};
}

// Doubling b's row stands for halving a's, so that the rows stay whole.
inline void round_step(Round& round) {
  const Mask odd = is_odd(round.a.summary);
  const Mask exchange = less_where(odd, round.a.summary, round.b.summary);
  round.sign.flips = xor_both_where(exchange, round.sign.flips, round.a.summary, round.b.summary);
  const Side a = select_side(exchange, round.b, round.a);
  const Side b = select_side(exchange, round.a, round.b);
  round.a = {subtract_where(odd, a.summary, b.summary) >> 1, subtract_where(odd, a.row, b.row)};
  round.b = {b.summary, b.row + b.row};
  round.sign.halvings ^= b.summary;
}

inline void run_round(InFlight<LongPair>& pairs) {
  InFlight<Round> rounds;
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) {
    const Summary summary = summarize(pairs[k]);
    rounds[k] = {{summary.a, Vector{} + kRowOfA}, {summary.b, Vector{} + kRowOfB}, pairs[k].sign};
  }
  for (unsigned step = 0; step < kRoundSteps; ++step) {
    JACOBI_UNROLL
    for (Round& round : rounds) round_step(round);
  }
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) {
    pairs[k].sign = rounds[k].sign;
    apply_rows(pairs[k], rounds[k].a.row, rounds[k].b.row);
  }
}

inline bool any_needs_round(const InFlight<LongPair>& pairs) {
  bool needed = false;
  for (const LongPair& pair : pairs) needed = needed || needs_round(pair);
  return needed;
}

// The first pair of vector k. Vectors that would pass the end overlap the one before, and repeat its work.
JACOBI_INLINE size_t first_pair(size_t k, size_t count) { return std::min(k * kLanes, count - kLanes); }

inline InFlight<WordPair> reduce_to_words(const BatchOperands& operands, size_t count) {
  InFlight<LongPair> pairs;
  for (size_t k = 0; k < kInFlight; ++k) load_pair(pairs[k], operands.from(first_pair(k, count)));
  for (size_t steps = 0; any_needs_round(pairs); steps += kRoundSteps) {
    // A lane that needs a round has 2^64 <= a * b < 2^(128 n - steps).
    JACOBI_ASSERT(steps + kLimbBits < 2 * operands.n * kLimbBits);
    run_round(pairs);
  }
  InFlight<WordPair> words;
  for (size_t k = 0; k < kInFlight; ++k) words[k] = word_pair(pairs[k]);
  return words;
}

inline InFlight<WordPair> load_words(const BatchOperands& operands, size_t count) {
  InFlight<WordPair> words;
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) {
    const BatchOperands part = operands.from(first_pair(k, count));
    words[k] = kronecker_pair(load(part.a, 1), part.b_stride == 0 ? Vector{} + *part.b : load(part.b, 1));
  }
  return words;
}

// BatchKernels::symbols.
inline void symbols(std::int8_t* results, const BatchOperands& operands, size_t count) {
  JACOBI_ASSERT(kFewestPairs <= count && count <= kMostPairs);
  JACOBI_ASSERT(1 <= operands.n && operands.n <= kMostLaneLimbs);
  const InFlight<Vector> found =
      word_symbols(operands.n == 1 ? load_words(operands, count) : reduce_to_words(operands, count));
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) store_low_bytes(results + first_pair(k, count), found[k]);
}

inline constexpr BatchKernels kKernel{kFewestPairs, kMostPairs, symbols};

}  // namespace lanes
JACOBI_BACKEND_END
