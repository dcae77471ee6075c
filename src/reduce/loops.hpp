// The reductions' inner loops, which are compiled once for each kernel set.
#pragma once

#include "reduce/matrix.hpp"

namespace jacobi {

// The end of a reduction of sign * (a|b): that is `sign` if the gcd is 1, and otherwise 0.
template <class Number>
struct Outcome {
  Number gcd;
  Sign sign;
};

// What lehmer_steps() works on. It keeps both numbers at 2^floor or more.
struct LehmerJob {
  Pair& pair;
  size_t floor;
  Matrix* record;  // may be null
  bool small_quotients;
  Scratch scratch;
};

// A step that may remove no more than this many bits is not worth its pass.
inline constexpr size_t kLehmerSlack = 24;

// Six numbers, as digits of at least 50 bits, each with up to four vectors of padding and alignment.
constexpr size_t lehmer_scratch_size(size_t pair_size, size_t record_capacity) {
  return (2 * pair_size + 4 * record_capacity) * 4 / 3 + size_t{6} * 32;
}

struct Loops {
  // For each of these b is odd. See binary_words.hpp and binary_rounds.hpp.
  Outcome<Limb> (*one_word)(Limb a, Limb b, Sign sign);
  Outcome<Wide> (*two_words)(Wide a, Wide b, Sign sign);
  Sign (*binary_rounds)(Pair& pair, Sign sign);

  // See euclid_steps.hpp.
  void (*euclid_for_symbol)(Limbs& a, Limbs& b, size_t enough, const Thresholds& thresholds,
                            JacobiState& state);
  void (*euclid_for_gcd)(Limbs& a, Limbs& b, size_t enough, const Thresholds& thresholds, NoObserver& nobody);

  // See lehmer_steps.hpp.
  void (*lehmer_for_symbol)(const LehmerJob& job, JacobiState& state);
  void (*lehmer_for_gcd)(const LehmerJob& job, NoObserver& nobody);

  size_t shortest_stage;  // WorkingPair::kShortestStage

  Outcome<Limb> reduce_words(Limb a, Limb b, Sign sign) const { return one_word(a, b, sign); }
  Outcome<Wide> reduce_words(Wide a, Wide b, Sign sign) const { return two_words(a, b, sign); }
  void euclid_steps(Limbs& a, Limbs& b, size_t enough, const Thresholds& thresholds,
                    JacobiState& state) const {
    euclid_for_symbol(a, b, enough, thresholds, state);
  }
  void euclid_steps(Limbs& a, Limbs& b, size_t enough, const Thresholds& thresholds,
                    NoObserver& nobody) const {
    euclid_for_gcd(a, b, enough, thresholds, nobody);
  }
  void lehmer_steps(const LehmerJob& job, JacobiState& state) const { lehmer_for_symbol(job, state); }
  void lehmer_steps(const LehmerJob& job, NoObserver& nobody) const { lehmer_for_gcd(job, nobody); }
};

// clang-format off
namespace portable { extern const Loops kLoops; }
namespace avx2 { extern const Loops kLoops; }
namespace avx512 { extern const Loops kLoops; }
// clang-format on

inline const Loops& loops_of([[maybe_unused]] KernelSet set) {
#ifdef __x86_64__
  if (set == KernelSet::avx512) return avx512::kLoops;
  if (set == KernelSet::avx2) return avx2::kLoops;
#endif
  return portable::kLoops;
}

}  // namespace jacobi
