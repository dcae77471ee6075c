// The instructions and the namespace of the avx512 backend. See cpu/target.hpp.
#pragma once

// GCC 12 warns of the deliberately undefined vectors inside its own intrinsics (its bug 105593).
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop

#include "cpu/target.hpp"

// Clang 18 to 21 count vectors of 512 bits as a feature of their own, which a build may have turned off.
#if defined(__clang__) && __clang_major__ >= 18 && __clang_major__ <= 21
#define JACOBI_WIDE_VECTORS ",evex512"
#else
#define JACOBI_WIDE_VECTORS
#endif

// clang-format off
#define JACOBI_BACKEND_BEGIN \
  namespace jacobi::avx512 { \
  JACOBI_TARGET_PUSH("avx2,fma,bmi,bmi2,adx,lzcnt,popcnt,avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx512vbmi,avx512vpopcntdq" JACOBI_WIDE_VECTORS)
// clang-format on
#define JACOBI_BACKEND_END \
  }                        \
  JACOBI_TARGET_POP
