// Bernstein and Yang's divsteps, and how the Jacobi symbol follows them: what the scalar code and the vector
// lanes share. docs/internals/constant-time-proofs.md has the proofs.
//
// A step on an odd f, any g and a half-integer delta, which starts at 1/2, is
//
//   if g is odd and delta > 0:  (delta, f, g) = (1 - delta, g, (g - f) / 2)      an exchange
//   else if g is odd:           (delta, f, g) = (1 + delta, f, (g + f) / 2)
//   else:                       (delta, f, g) = (1 + delta, f, g / 2)
//
// It reads only low bits, and never raises max(|f|, |g|). In the end g is 0 and |f| is the gcd.
//
// A step from f to f' changes the sign of (g | |f|) once for each of these:
//   1. f' is 3 or 5 mod 8;
//   2. f is 1 and f' is 3 mod 4;
//   3. f is positive and f' is negative: a descent.
// Low bits do not show a descent. But k steps have a matrix, with 2^k (f', g') = (u f + v g, q f + r g), and
// its entry v descends as often as f does, up to a correction that needs only f's first and last signs.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

namespace secret {
// k steps send (f, g) to (u f + v g, q f + r g) / 2^k. In each row, the magnitudes sum to at most 2^k.
struct StepMatrix {
  std::int64_t u, v, q, r;
};
}  // namespace secret

// The steps that bring g to zero from any 0 <= f, g <= 2^bits. The bound is Pieter Wuille's.
constexpr size_t divsteps_for(size_t bits) {
  return static_cast<size_t>((45907 * std::uint64_t{bits} + 30179) / 19929);
}

// Negative if, over some steps, the descents of f and those of v differ by an odd number. Only the signs of
// the arguments matter: f before and after the steps, and v after them.
JACOBI_INLINE constexpr std::int64_t descent_correction(std::int64_t before, std::int64_t after,
                                                        std::int64_t v) {
  return (before ^ after) & (after ^ v);
}

}  // namespace jacobi
