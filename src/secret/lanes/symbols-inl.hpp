// The symbols of secret pairs, which take as many rounds as the slowest pair of their size can need.
// Needs a backend's lanes.hpp.
#pragma once

#include "secret/lanes/odd_first-inl.hpp"
#include "secret/lanes/round-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

// A step on a pair that state.low holds whole, with its signs. It adds halves, so that nothing overflows.
JACOBI_INLINE void whole_step(RoundState& state) {
  const auto [f, g] = state.low;
  const auto m = multiplier(g, state.zeta);
  const Vector16 next_f = select_if_negative(m, g, f);
  const Signed16 halves = (Signed16(g) >> 1) + (Signed16(add_multiple(Vector16{}, m, f)) >> 1);
  state.low = {next_f, Vector16(halves) + (g & 1)};
  state.zeta = complement_if_negative(m, state.zeta) - kZetaUnit;
  state.low_flips ^= next_f ^ (f & next_f) << 1;
  state.descents ^= ~f & next_f;
}

// For checked builds: whether one more step makes g zero in these lanes.
JACOBI_INLINE bool ends_in_a_step(RoundState state, Vector16 lanes) {
  whole_step(state);
  return !any_nonzero(Vector32(state.low.g & lanes));
}

// The symbols of as many of the first `count` pairs as the vectors hold.
//
// With k steps left, a coprime pair is below 2^k in magnitude. So each of the last rounds drops a digit, and
// a pair that needed it has the symbol 0. The very last round needs no matrix, since a lane then holds
// the whole pair. Nor does it need its last step, before which f is already 1 or -1.
template <size_t kVectors>
JACOBI_INLINE void secret_flight(std::int8_t* results, const BatchOperands& operands, size_t count,
                                 Digits<kVectors> digits) {
  Correction corrections[2 * kVectors];
  load_odd_first(digits, operands, count, corrections);
  RoundState states[kVectors];
  JACOBI_UNROLL
  for (size_t k = 0; k < kVectors; ++k) states[k] = first_state(low_bits(digits, k));

  Together<kVectors> lost{};
  const size_t rounds = most_rounds(operands.n);
  for (size_t left = rounds;; --left) {
    if (digits.size() > left) {
      JACOBI_UNROLL
      for (size_t p = 0; p < 2 * kVectors; ++p) lost.part[p] |= excess_of(digits.back().part[p]);
      if (left == 1) break;
      digits = without_top(digits);
    }
    end_round(take_steps(states), digits, states);
  }
  for (size_t step = (rounds - 1) * kDigitBits + 1; step < divsteps_for(operands.n * kLimbBits); ++step) {
    JACOBI_UNROLL
    for (size_t k = 0; k < kVectors; ++k) whole_step(states[k]);
  }

  JACOBI_UNROLL
  for (size_t k = 0; k < kVectors; ++k) {
    const auto is_whole = Vector16((lost.apart(k).f | lost.apart(k).g) == 0);
    JACOBI_ASSERT(ends_in_a_step(states[k], is_whole));
    const auto is_unit = Vector16(((states[k].low.f + 1) | 2) == 2);
    const Vector16 symbols = (1 - (flips_of(states[k]) & 2)) & is_unit & is_whole;
    for (size_t p = 2 * k; p < 2 * k + 2; ++p)
      store_symbols(results, p * kLanes32, count, corrections[p].of(part_of(symbols, p)));
  }
}

// The room for vectors in the frames of load_odd_first() and its callees, or in an unoptimized build of all
// that secret_flights() calls.
#ifdef __OPTIMIZE__
inline constexpr size_t kCalleeVectors = 32;
#else
inline constexpr size_t kCalleeVectors = 192;
#endif

// Any number of pairs, kVectors vectors at a time. It is not inlined, so that the stack holds one array only.
// That is no longer than it must be, since all of the frame will be wiped.
template <size_t kVectors>
[[gnu::noinline]] void secret_flights(std::int8_t* results, const BatchOperands& operands, size_t count,
                                      secret::StackReach& reach) {
  JACOBI_ASSERT(operands.n <= most_limbs(kVectors));
  const size_t size = digits_for(operands.n);
  void* const space = __builtin_alloca_with_align(size * sizeof(Together<kVectors>), 8 * kVectorBytes);
  const Digits<kVectors> digits(static_cast<Together<kVectors>*>(space), size);
  reach.include_caller(kCalleeVectors * kVectorBytes);
  for (size_t done = 0; done < count; done += kVectors * kLanes16)
    secret_flight(results + done, operands.from(done), count - done, digits);
}

// SecretKernels::symbols.
inline void secret_symbols(std::int8_t* results, const BatchOperands& operands, size_t count,
                           secret::StackReach& reach) {
  const size_t last = count % (kVectorsInFlight * kLanes16);
  size_t done = 0;
  if (fill_flight(operands.n, count)) {
    done = fill_flight(operands.n, last) ? count : count - last;
    secret_flights<kVectorsInFlight>(results, operands, done, reach);
  }
  if (done < count) secret_flights<1>(results + done, operands.from(done), count - done, reach);
}

inline constexpr SecretKernels kSecretKernels{kLanes16, kVectorBytes, secret_symbols};

}  // namespace lanes
JACOBI_BACKEND_END
