// The binary algorithm on long numbers: runs, each followed by a pass that applies its matrix. The symbol and
// the GCD (odd_gcd-inl.hpp) and the cofactors (inverse-inl.hpp) are its clients, and differ in what they
// keep of the steps. Needs a backend's word operations.
#pragma once

#include <utility>

#include "binary/kernels.hpp"
#include "binary/signed_limbs-inl.hpp"
#include "binary/trail-inl.hpp"

JACOBI_BACKEND_BEGIN

// The steps form one chain, which leaves much of the CPU idle. So a run's pass, and then its client's work,
// are issued this many steps into the next run. Any sooner, they would delay that chain's start.
inline constexpr unsigned kStepsBeforePass = 4;
inline constexpr unsigned kStepsBeforeClient = 10;

// If a run fails, it is tried again as it stood after this many steps, or if need be after fewer.
inline constexpr unsigned kFallbackSteps = 11;

// Takes runs on an odd pair of two limbs or more, until it has one limb or a run fails twice. Returns whether
// it has one limb. Numbers is SignedLimbs or SignedDigits.
template <class Numbers, class Client>
JACOBI_INLINE bool take_runs(Pair& pair, Client& client, Scratch scratch) {
  // A run that is accepted has no step with 32 twos, since that would leave too short a summary.
  SignTrail<Client::kSigned> trail;
  static_assert(kRunSteps == 2 * trail.kBlock && kStepsBeforePass <= trail.kBlock);
  const Limbs a = pair.a();
  const Limbs b = pair.b();
  const size_t last = pair.size() - 1;
  const unsigned zeros = leading_zeros(a[last] | b[last]);
  size_t length = pair.size() * kLimbBits - zeros;
  Summaries start{summary(funnel_left(a[last], a[last - 1], zeros), a[0]),
                  summary(funnel_left(b[last], b[last - 1], zeros), b[0])};
  Run run{start.a, start.b};
  run.steps<0, kStepsBeforePass>(trail);
  Numbers numbers(a, b, scratch);
  run.steps<kStepsBeforePass, kStepsBeforeClient>(trail);
  for (;;) {
    run.steps<kStepsBeforeClient, kFallbackSteps>(trail);
    Run fallback = run.copy();
    asm("" : "+m"(fallback));  // which keeps it out of the registers
    run.steps<kFallbackSteps, kRunSteps>(trail);
    const Ends ends = numbers.ends(length);
    Outcome outcome(run, start, ends, length);
    if (!outcome.is_sure) [[unlikely]] {
      trail.forget_from(kFallbackSteps);
      if (!fallback.fits()) (fallback = {start.a, start.b}).steps_that_fit(trail);
      outcome = Outcome(fallback, start, ends, length);
      if (!outcome.is_sure) break;
    }
    trail.take(0);
    JACOBI_ASSERT(outcome.length <= length && outcome.a_low % 2 == 1 && outcome.b_low % 2 == 1);
    if (outcome.length <= Numbers::kExactBits) {
      constexpr Limb kExact = ~Limb{0} >> (kLimbBits - Numbers::kExactBits);
      client.take(outcome.steps);
      trail.take(1);
      client.take(trail.sign());
      a[0] = outcome.a_low & kExact;
      b[0] = outcome.b_low & kExact;
      pair = Pair(a.first(1), b.first(1));
      return true;
    }
    start = outcome.next;
    run = {start.a, start.b};
    run.steps<0, kStepsBeforePass>(trail);
    numbers.apply(outcome, length);
    length = outcome.length;
    trail.take(1);
    run.steps<kStepsBeforePass, kStepsBeforeClient>(trail);
    client.take(outcome.steps);
  }
  client.take(trail.sign());
  numbers.write_back(length);
  pair.trim();
  return pair.size() == 1;
}

// The most bits in a row of the matrices that exact_steps() gives its client. Lehmer's digits take no more.
inline constexpr unsigned kMostExactBits = 48;

// Steps on the whole of an odd pair, for when runs fail: the numbers are far apart, or agree in many top or
// low bits. They go on until the numbers are near each other in length. Returns false if they have become
// equal.
//
// Across a gap, the larger loses the multiple of the smaller that clears most of its low bits and leaves it
// positive. That is Hensel's division.
template <class Client>
[[gnu::noinline]] bool exact_steps(Pair& pair, Client& client) {
  for (bool is_first = true;; is_first = false) {
    const int order = compare(pair.a(), pair.b());
    if (order == 0) return false;
    const size_t gap = pair.bits() - pair.smaller_bits();
    if (!is_first && gap <= kGapWorthDividing) return true;
    if (order < 0) {
      client.take({{0, 1, 1, 0}, 0, ~Limb{0}});
      client.take(reciprocity(pair.a()[0], pair.b()[0]));
      pair = Pair(pair.b(), pair.a());
    }
    const Limbs a = pair.a();
    const ConstLimbs b = pair.b().trimmed();
    const size_t bits = std::clamp<size_t>(gap, 2, kMostExactBits) - 1;
    const Limb q = a[0] * inverse_mod_radix(b[0]) % (Limb{1} << bits);
    decrement(a.from(b.size()), subtract_multiple(a.data(), b.data(), b.size(), q));
    client.take({{1, q, 0, 1}, 0, 0});

    size_t twos = trailing_zeros(a);
    shift_down(a, a, twos);
    client.take(symbol_of_twos(twos, b[0]));
    for (size_t part = 0; twos > 0; twos -= part) {
      part = std::min<size_t>(twos, kMostExactBits - 1);
      client.take({{1, 0, 0, Limb{1} << part}, part, 0});
    }
    pair.trim();
  }
}

// Reduces an odd pair until it has one limb, or its numbers are equal. The client is told of all steps.
template <class Numbers, class Client>
JACOBI_INLINE void reduce_odd_pair(Pair& pair, Client& client, Scratch scratch) {
  while (pair.size() > 1 && !take_runs<Numbers>(pair, client, scratch)) [[unlikely]] {
      // On copies, so that the originals can stay in registers.
      Pair pair_copy = pair;
      Client client_copy = client;
      const bool differ = exact_steps(pair_copy, client_copy);
      pair = pair_copy;
      client = client_copy;
      if (!differ) return;
    }
}

// Copies of the odd parts of a and b, which are not zero. `twos` is set to the twos that a had.
JACOBI_INLINE Pair odd_pair(ConstLimbs a, ConstLimbs b, size_t& twos, Scratch& scratch) {
  const size_t size = std::max(a.size(), b.size());
  const auto odd_part = [&](ConstLimbs x) __attribute__((always_inline)) {
    const Limbs copy = scratch.take(size);
    twos = trailing_zeros(x);
    if (twos >= kLimbBits || x.size() != size) [[unlikely]]
      return shift_down(copy, x, twos);
    for (size_t i = 0; i + 1 < size; ++i) copy[i] = funnel_right(x[i + 1], x[i], static_cast<unsigned>(twos));
    copy.back() = x.back() >> twos;
    return copy;
  };
  const Limbs odd_b = odd_part(b);
  return {odd_part(a), odd_b};
}

JACOBI_BACKEND_END
