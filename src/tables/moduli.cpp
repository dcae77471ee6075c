// Each symbol becomes one of two words, and word_batch() takes those. There are two ways to get there:
// - a short a changes places with the modulus, by reciprocity;
// - any other a is reduced modulo each modulus.
// Even moduli first lose their twos, unless a is odd and changes places with them.
#include "tables/moduli.hpp"

#include <algorithm>

#include "batch/batch.hpp"
#include "symbol/kronecker.hpp"
#include "tables/remainders.hpp"

namespace jacobi {
namespace {

// Fewer moduli than this fill no vector, and are faster as single calls.
constexpr size_t kFewestModuli = 8;

// The lanes take four products for each limb and modulus. One pass for several moduli takes less than one,
// but has its weights to find first, which about this many limbs repay.
constexpr size_t kLongestForLanes = 128;

// A remainder costs less than the steps that close a gap of this many bits between two words.
constexpr unsigned kGapWorthReducing = 4;

// As RemainderKernels::by_half_limbs, for any odd moduli. Neighbours whose product fits a word share a pass
// over a.
void scalar_remainders(const Config& config, Limbs remainders, const Numerator& a, ConstLimbs moduli) {
  for (size_t first = 0, end = 0; first < moduli.size(); first = end) {
    Limb product = moduli[end++];
    while (a.magnitude.size() > 2 && end < moduli.size() && high(Wide{product} * moduli[end]) == 0)
      product *= moduli[end++];
    const Limb shared = scaled_remainder(a.magnitude, product, config.thresholds);
    for (size_t i = first; i < end; ++i) {
      const Limb r = end - first == 1 ? shared : scaled_remainder({&shared, 1}, moduli[i], config.thresholds);
      JACOBI_ASSERT(r <= moduli[i]);
      remainders[i] = a.negative ? moduli[i] - r : r;
    }
  }
}

// Whether a is a word that is not worth reducing modulo numbers up to `bound`.
bool is_short_word(const Numerator& a, Limb bound) {
  const Limb word = a.magnitude[0];
  return a.magnitude.size() == 1 && word >> trailing_zeros(word) >> kGapWorthReducing <= bound;
}

// For a word a, and at most a chunk of moduli up to `bound`, which may be even if a is odd. By reciprocity,
// (a|m) is (m | the odd part of a) times a sign that depends only on the odd part of m, mod 8.
[[gnu::noinline]] void inverted_symbols(const Config& config, std::int8_t* results, const Numerator& a,
                                        ConstLimbs moduli, Limb bound) {
  Limb odd_part = a.magnitude[0];
  const unsigned twos = remove_twos(odd_part);
  Limb remainders[kModuliChunk];
  BatchOperands operands{.a = moduli.data(), .b = &odd_part, .n = 1, .b_stride = 0};
  if (odd_part <= bound >> kGapWorthReducing) {
    // The product's low limb is the modulus, so its high limb is congruent to -modulus / 2^64, and is less
    // than the odd part.
    const Limb inverse = inverse_mod_radix(odd_part);
    for (size_t i = 0; i < moduli.size(); ++i)
      remainders[i] = odd_part - high(Wide{moduli[i] * inverse} * odd_part);
    operands.a = remainders;
  }
  word_batch(config, results, operands, moduli.size());

  if (twos % 2 == 0 && a.negative == (odd_part % 4 == 3)) return;  // every sign is plus
  std::int8_t factors[8];
  for (Limb m = 0; m < 8; ++m) {
    const Sign of_sign = a.negative ? symbol_of_minus_one(m) : Sign::plus;
    factors[m] = static_cast<std::int8_t>(
        symbol_from(of_sign * symbol_of_twos(twos, m) * reciprocity(odd_part, m), true));
  }
  _Pragma("GCC unroll 4") for (size_t i = 0; i < moduli.size(); ++i) {
    const Limb odd = moduli[i] >> trailing_zeros(moduli[i] | Limb{1} << (kLimbBits - 1));  // zero gets a plus
    results[i] = static_cast<std::int8_t>(results[i] * factors[odd % 8]);
  }
}

// For any a but zero, and at most a chunk of odd moduli up to `bound`.
[[gnu::noinline]] void reduced_symbols(const Config& config, std::int8_t* results, const Numerator& a,
                                       ConstLimbs moduli, Limb bound) {
  Limb space[kModuliChunk];
  const Limbs remainders = Limbs(space, kModuliChunk).first(moduli.size());
  const RemainderKernels& kernels = config.backend->remainders;
  const bool lanes_pay = is_half_limb(bound) && a.magnitude.size() <= kLongestForLanes;
  const size_t in_lanes = lanes_pay ? moduli.size() - moduli.size() % kernels.group : 0;
  kernels.by_half_limbs(remainders.first(in_lanes), a.magnitude, a.negative, moduli.first(in_lanes));
  scalar_remainders(config, remainders.from(in_lanes), a, moduli.from(in_lanes));
  word_batch(config, results, {.a = space, .b = moduli.data(), .n = 1, .b_stride = 1}, moduli.size());
}

// The same, by the faster of the two.
void odd_symbols(const Config& config, std::int8_t* results, Numerator a, ConstLimbs moduli, Limb bound) {
  while (a.magnitude[0] == 0) a.magnitude = a.magnitude.from(1);  // 2^64 is a square
  (is_short_word(a, bound) ? inverted_symbols : reduced_symbols)(config, results, a, moduli, bound);
}

// For any a but zero, and at most a chunk of any moduli. A result starts as the symbol of the modulus's twos,
// and the odd parts that may still change it are gathered for odd_symbols().
[[gnu::noinline]] void symbols_of_odd_parts(const Config& config, std::int8_t* results, const Numerator& a,
                                            ConstLimbs moduli) {
  const Limb a_low = a.magnitude[0];
  Limb odd_parts[kModuliChunk];
  std::uint16_t places[kModuliChunk];
  size_t count = 0;
  Limb bound = 0;
  for (size_t i = 0; i < moduli.size(); ++i) {
    Limb m = moduli[i];
    if (m == 0 || (a_low | m) % 2 == 0) {
      results[i] = is_one(a.magnitude) ? 1 : 0;
      continue;
    }
    results[i] = static_cast<std::int8_t>(symbol_from(make_denominator_odd(a_low, m), true));
    if (m == 1) continue;
    bound |= m;
    odd_parts[count] = m;
    places[count++] = static_cast<std::uint16_t>(i);
  }
  if (count == 0) return;
  std::int8_t symbols[kModuliChunk];
  odd_symbols(config, symbols, a, {odd_parts, count}, bound);
  for (size_t i = 0; i < count; ++i)
    results[places[i]] = static_cast<std::int8_t>(results[places[i]] * symbols[i]);
}

void chunk_symbols(const Config& config, std::int8_t* results, const Numerator& a, ConstLimbs moduli) {
  Limb bound = 0;
  Limb all_odd = 1;
  _Pragma("GCC unroll 4") for (const Limb m : moduli) {
    bound |= m;
    all_odd &= m;
  }
  if (all_odd == 1 && bound > 1) return odd_symbols(config, results, a, moduli, bound);
  const bool is_odd_word = a.magnitude.size() == 1 && a.magnitude[0] % 2 == 1;
  if (is_odd_word && (is_half_limb(bound) || is_short_word(a, bound)))
    return inverted_symbols(config, results, a, moduli, bound);
  symbols_of_odd_parts(config, results, a, moduli);
}

void single_symbols(const Config& config, std::int8_t* results, const Numerator& a, ConstLimbs moduli) {
  for (size_t i = 0; i < moduli.size(); ++i) {
    const ConstLimbs m = moduli.slice(i, 1).trimmed();
    results[i] = static_cast<std::int8_t>(
        lopsided_symbol(config, a.magnitude, m, symbol_of_signs(a.negative, false, m)));
  }
}

}  // namespace

void symbols_by_moduli(const Config& config, std::int8_t* results, const Numerator& a, ConstLimbs moduli) {
  for (size_t done = 0; done < moduli.size(); done += kModuliChunk) {
    const ConstLimbs chunk = moduli.slice(done, std::min(kModuliChunk, moduli.size() - done));
    if (chunk.size() < kFewestModuli || a.magnitude.empty()) {
      single_symbols(config, results + done, a, chunk);
    } else {
      chunk_symbols(config, results + done, a, chunk);
    }
  }
}

}  // namespace jacobi
