// Compiles every shared algorithm over one backend's types, and gathers the results in a Backend.
// Needs the backend's types.hpp and thresholds.hpp, and its choice of schoolbook(), by rows or by columns.
#pragma once

#include "cpu/contract-inl.hpp"

#include "arith/fft/transform-inl.hpp"
#include "arith/long_division-inl.hpp"
#include "arith/ntt/recombine-inl.hpp"
#include "arith/ntt/transform-inl.hpp"
#include "batch/symbols-inl.hpp"
#include "binary/extended_gcd-inl.hpp"
#include "binary/odd_gcd-inl.hpp"
#include "cpu/backends.hpp"
#include "euclid/euclid_steps-inl.hpp"
#include "euclid/lehmer_steps-inl.hpp"
#include "euclid/short_steps-inl.hpp"
#include "secret/lanes/symbols-inl.hpp"
#include "tables/remainders-inl.hpp"

// The autotools generate this file, in which --with-thresholds overrules the defaults. No other build needs
// it.
#ifdef JACOBI_GENERATED_THRESHOLDS
#include "runtime/built_thresholds.hpp"
#endif

JACOBI_BACKEND_BEGIN

#ifndef JACOBI_GENERATED_THRESHOLDS
inline constexpr auto built_thresholds = default_thresholds;
#endif

inline constexpr ArithKernels kArith{add_multiple, long_division, divide_by_word, schoolbook,
                                     hensel_division};

inline constexpr NttKernels kNtt{{first_pass, convolve, last_pass, recombine}, extend_twiddles};

inline constexpr GcdKernels kGcd{{euclid_steps<JacobiState>, lehmer_steps<JacobiState>},
                                 {euclid_steps<NoObserver>, lehmer_steps<NoObserver>},
                                 {lehmer_steps<QuotientList>},
                                 short_steps,
                                 small_steps,
                                 one_word_steps,
                                 WorkingPair::kShortestStage};

template <bool kSigned>
inline constexpr OddGcdKernels kOddGcd{reduce_words<kSigned, Limb>, reduce_words<kSigned, Wide>,
                                       reduce_limbs<kSigned>};

inline constexpr BinaryKernels kBinary{kOddGcd<true>, kOddGcd<false>, word_cofactors, extended_gcd};

consteval Backend backend_named(const char* name, bool (*runs_here)()) {
  return {name, runs_here, built_thresholds,      kArith,         fft::kKernels, kNtt,
          kGcd, kBinary,   lanes::kSecretKernels, lanes::kKernel, kRemainders};
}

JACOBI_BACKEND_END
