// Rounds of divsteps (secret/divsteps.hpp), as many as the slowest pair of a size can need. A round is three
// runs on the low bits, and one pass with the product of their matrices. All single calls share this.
#pragma once

#include "secret/pair.hpp"
#include "secret/signs.hpp"

namespace jacobi::secret {

// A run uses up kRunSteps of a word's bits. So one word serves this many runs.
inline constexpr unsigned kRoundRuns = 3;
inline constexpr unsigned kRoundSteps = kRoundRuns * kRunSteps;
static_assert((kRoundRuns - 1) * kRunSteps + packed::kLowBits <= kLimbBits);

// The steps for operands of n limbs: whole runs.
constexpr size_t steps_for(size_t n) { return divide_up(divsteps_for(n * kLimbBits), kRunSteps) * kRunSteps; }

JACOBI_INLINE StepMatrix operator*(const StepMatrix& x, const StepMatrix& y) {
  return {x.u * y.u + x.v * y.q, x.u * y.v + x.v * y.r, x.q * y.u + x.r * y.q, x.q * y.v + x.r * y.r};
}

// The low words after a run with this matrix. kRunSteps fewer of their bits are right.
JACOBI_INLINE Words words_after(const StepMatrix& m, Words x) {
  return {static_cast<Limb>(static_cast<std::int64_t>(m.u * x.f + m.v * x.g) >> kRunSteps),
          static_cast<Limb>(static_cast<std::int64_t>(m.q * x.f + m.r * x.g) >> kRunSteps)};
}

// The same with all 64 bits right, from the kRunSteps lowest bits of x and the words above those.
JACOBI_INLINE Words words_after(const StepMatrix& m, Words x, Words above) {
  constexpr Limb kMask = (Limb{1} << kRunSteps) - 1;
  const Words carry = words_after(m, {x.f & kMask, x.g & kMask});
  return {m.u * above.f + m.v * above.g + carry.f, m.q * above.f + m.r * above.g + carry.g};
}

// What the caller wants of a pair with a common factor.
enum class CommonFactor : std::uint8_t {
  kept,      // f ends as the GCD or its negative
  detected,  // With k steps left, a coprime pair is below 2^k in magnitude. So the last passes are short.
};

struct NoFollower {
  JACOBI_INLINE static void follow(const PassMatrix& /*matrix*/) {}
};

// Takes all steps on a pair of n limbs, and has `follower` follow each round's matrix.
//
// The runs are one chain of dependent operations, with a wait for some products between any two. So no run
// waits for a pass. A round's pass comes after the next round's first run, and the follower's after its
// second, where they fill those waits. If the runs do not make whole rounds, the first round is the short
// one.
template <CommonFactor kCommonFactor, class AnySigns, class Follower>
JACOBI_INLINE void run_rounds(Pair& pair, size_t n, AnySigns& signs, Follower& follower) {
  const size_t all_steps = steps_for(n);
  size_t unapplied = all_steps;  // the steps that the pair has yet to undergo
  StepMatrix round{1, 0, 0, 1};
  PassMatrix ended;
  const auto end_round = [&](size_t steps_left) __attribute__((always_inline)) {
    const size_t bits =
        kCommonFactor == CommonFactor::kept ? n * kLimbBits : std::min(n * kLimbBits, steps_left);
    const Limb before = pair.top_of_f();
    ended.set(round);
    pair.advance(ended, static_cast<unsigned>(unapplied - steps_left), bits);
    signs.correct(before, pair.top_of_f(), round.v);
    unapplied = steps_left;
  };

  std::int64_t zeta = -1;
  Words words = pair.bits_from(0);
  size_t left = all_steps;
  for (size_t runs = all_steps / kRunSteps % kRoundRuns;; runs = kRoundRuns - 1) {
    // The rest of a round.
    for (; runs > 0; --runs, left -= kRunSteps) {
      const StepMatrix last = run(words.f, words.g, zeta, signs);
      words = words_after(last, words);
      // The product's second column undergoes the steps just as (f, g) does, and its signs are known.
      const std::int64_t before = round.v;
      round = last * round;
      signs.correct(before, round.v, last.v);
      if (runs == kRoundRuns - 1 && unapplied < all_steps) follower.follow(ended);
    }
    if (left == 0) break;

    // The first run of the next.
    const StepMatrix first = run(words.f, words.g, zeta, signs);
    if (left < all_steps) end_round(left);
    words = words_after(first, words, pair.bits_from(kRunSteps));
    round = first;
    left -= kRunSteps;
  }
  end_round(0);
  follower.follow(ended);
}

}  // namespace jacobi::secret
