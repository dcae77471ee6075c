// A run: twenty divsteps (secret/divsteps.hpp) in two registers, on the low bits of f and g.
#pragma once

#include "base/opaque.hpp"
#include "secret/divsteps.hpp"
#include "secret/masks.hpp"

namespace jacobi::secret {

inline constexpr unsigned kRunSteps = 20;

// What a step reads and writes. f is odd, so its lowest bit is left out. Then (g + f) / 2 and (g - f) / 2 are
// sums of halves, and the one shift that halves g also finds its parity.
struct StepWords {
  std::int64_t half_f;  // (f - 1) / 2
  std::int64_t g;
  // -(delta + 1/2), which is negative just if delta is positive. An exchange complements it, and every step
  // then subtracts 1.
  std::int64_t zeta;
};

JACOBI_INLINE void divstep_by_masks(StepWords& words) {
  const Limb odd = mask_of_bit(words.g, 0);
  const Limb positive = mask_if_negative(words.zeta);
  const std::int64_t half_g = words.g >> 1;
  words.g = half_g + (((words.half_f ^ positive) + 1) & odd);
  words.half_f = select(odd & positive, half_g, words.half_f);
  words.zeta = (words.zeta ^ (odd & positive)) - 1;
}

// The same. On x86-64, conditional moves make it three cycles long, and no compiler promises them. The carry
// out of g is both its parity and the 1 that it adds. One test of g decides the exchange, and both values
// that zeta can take are ready by then. The -2 comes in a register, since copying one takes no integer unit.
JACOBI_INLINE void divstep(StepWords& words, [[maybe_unused]] std::int64_t minus_two) {
#ifdef __x86_64__
  StepWords next{words.half_f, words.zeta, 0};
  std::int64_t positive = words.zeta;
  std::int64_t exchanged = minus_two;
  std::int64_t half_g = words.g;
  asm("sar $63, %[next_g]\n"
      "lea -1(%[positive]), %[zeta]\n"
      "sub %[positive], %[exchanged]\n"
      "shr $63, %[positive]\n"      // 1 if delta is positive
      "xor %[half_f], %[next_g]\n"  // half_f, complemented if delta is positive
      "sar $1, %[half_g]\n"
      "cmovnc %[zero], %[next_g]\n"
      "adc %[half_g], %[next_g]\n"
      "test %[g], %[positive]\n"
      "cmovnz %[exchanged], %[zeta]\n"
      "cmovnz %[half_g], %[half_f]"
      : [half_f] "+&r"(next.half_f), [next_g] "+&r"(next.g), [zeta] "=&r"(next.zeta),
        [positive] "+&r"(positive), [exchanged] "+&r"(exchanged), [half_g] "+&r"(half_g)
      : [g] "r"(words.g), [zero] "r"(Limb{0})
      : "cc");
  words = next;
#else
  divstep_by_masks(words);
#endif
}

// Steps are linear, so one word carries a number and its row together, as the sum of three signed fields:
//
//   low bits of f  +  u * 2^kFirstEntry  +  v * 2^kSecondEntry,    and likewise g, q and r.
//
// The row starts out times 2^kRunSteps, and is halved along with the number. The word of f is negative just
// if v is: where v is zero, u is positive.
namespace packed {

// Each step uses up one low bit, and the last needs f mod 8.
inline constexpr unsigned kLowBits = kRunSteps + 2;
// After k steps the entries are multiples of 2^(kRunSteps - k), so at first the number may overlap their low
// zero bits. Halfway it is cut to the kLateBits that are still needed, before the entries grow down into it.
inline constexpr unsigned kHalfway = kRunSteps / 2;
inline constexpr unsigned kLateBits = kLowBits - kHalfway;
inline constexpr unsigned kFirstEntry = kLateBits + 2;
inline constexpr unsigned kSecondEntry = kFirstEntry + kRunSteps + 2;
static_assert(kFirstEntry + kRunSteps - kHalfway > kLowBits && kSecondEntry + kRunSteps + 2 <= kLimbBits);

constexpr std::int64_t bit(unsigned position) { return std::int64_t{1} << position; }

JACOBI_INLINE std::int64_t word(Limb number, unsigned entry) {
  return static_cast<std::int64_t>(number % bit(kLowBits)) + bit(entry + kRunSteps);
}

// Cuts a number below 2^from in magnitude to its low `to` bits. A negative one has borrowed from the field
// above, so 2^from is added first.
JACOBI_INLINE std::int64_t cut(std::int64_t word, unsigned from, unsigned to) {
  return (word + bit(from)) & ~(bit(from + 1) - bit(to));
}

// Both round away the fields below.
JACOBI_INLINE std::int64_t first_entry(std::int64_t word) {
  constexpr unsigned kAbove = kLimbBits - kSecondEntry;
  return (word + bit(kFirstEntry - 1)) << kAbove >> (kAbove + kFirstEntry);
}
JACOBI_INLINE std::int64_t second_entry(std::int64_t word) {
  return (word + bit(kSecondEntry - 1)) >> kSecondEntry;
}

}  // namespace packed

// Takes kRunSteps steps from the low limbs of f and g. It shows `signs` each half_f, from the first to the
// last: see secret/signs.hpp.
template <class AnySigns>
JACOBI_INLINE StepMatrix run(Limb f, Limb g, std::int64_t& zeta, AnySigns& signs) {
  using namespace packed;
  StepWords words{word(f, kFirstEntry) >> 1, word(g, kSecondEntry), zeta};
  const auto minus_two = opaque<std::int64_t>(-2);
  const auto trail = signs.trail();
  JACOBI_UNROLL
  for (unsigned step = 0; step < kRunSteps; ++step) {
    trail.note(step, words.half_f);
    if (step == kHalfway) {
      words.half_f = cut(words.half_f, kLowBits - 1, kLateBits - 1);
      words.g = cut(words.g, kLowBits, kLateBits);
    }
    divstep(words, minus_two);
  }
  trail.note(kRunSteps, words.half_f);
  signs.end_run();
  zeta = words.zeta;
  const std::int64_t even_f = 2 * words.half_f;
  return {first_entry(even_f), second_entry(even_f), first_entry(words.g), second_entry(words.g)};
}

}  // namespace jacobi::secret
