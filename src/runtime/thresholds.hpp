// The sizes at which one algorithm takes over from another. Any legal values give right answers.
#pragma once

#include <array>

#include "base/limb.hpp"

namespace jacobi {

// Sizes are in limbs. Each is the smallest that uses the algorithm it names, unless it says otherwise.
struct Thresholds {
  size_t karatsuba;         // of the shorter factor; schoolbook below
  size_t transform;         // of the shorter factor; Karatsuba or schoolbook below
  size_t divide;            // of both the divisor and the quotient: recursive division; schoolbook below
  size_t fold;              // of a number divided by one limb: eight limbs at a time; one at a time below
  size_t small_quotients;   // a choice: 1 finds Lehmer's quotients below 8 by subtraction, 0 always divides
  size_t lehmer;            // of the operands; the binary algorithm below
  size_t matrix_transform;  // of a matrix's entries: matrix work on shared transforms; products below
  size_t recursion;         // of the part that a half-GCD removes: two recursive calls; Lehmer below
  size_t half_gcd;          // of the operands; Lehmer below
  size_t parallel;          // of a transform: threads share the work, if the call has any
  size_t lanes;             // the largest operands that jacobi_batch runs in vector lanes; 0 for none
  size_t fft;               // the longest transform in floating point; modulo primes above
  size_t window;  // of the operands: the binary algorithm's pass in vectors, if the set can; on limbs below
  size_t lehmer_cofactors;  // as `lehmer`, for inverses and cofactors
};

struct ThresholdField {
  const char* name;
  size_t Thresholds::*member;
  size_t least;
  size_t most;
};

// Every threshold with its legal range. New ones go at the end.
inline constexpr std::array<ThresholdField, 14> kThresholdFields{{
    {"karatsuba", &Thresholds::karatsuba, 4, 192},
    {"transform", &Thresholds::transform, 8, 8192},
    {"divide", &Thresholds::divide, 4, 4096},
    {"fold", &Thresholds::fold, 8, 4096},
    {"small_quotients", &Thresholds::small_quotients, 0, 1},
    {"lehmer", &Thresholds::lehmer, 3, 256},
    {"matrix_transform", &Thresholds::matrix_transform, 1, 4096},
    {"recursion", &Thresholds::recursion, 8, 4096},
    {"half_gcd", &Thresholds::half_gcd, 65, 65536},
    {"parallel", &Thresholds::parallel, 32, 1 << 20},
    {"lanes", &Thresholds::lanes, 0, 64},
    {"fft", &Thresholds::fft, 64, 4096},
    {"window", &Thresholds::window, 3, 256},
    {"lehmer_cofactors", &Thresholds::lehmer_cofactors, 2, 192},
}};

constexpr ThresholdField field_of(size_t Thresholds::*member) {
  size_t i = 0;
  while (kThresholdFields[i].member != member) ++i;
  return kThresholdFields[i];
}

}  // namespace jacobi
