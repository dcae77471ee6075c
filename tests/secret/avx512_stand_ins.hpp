// MemorySanitizer follows values through the compiler's generic vector operations, into which clang turns
// every intrinsic of the avx512 lanes but these three. For those it is given stand-ins of the same value.
#pragma once

#include "cpu/avx512/target.hpp"

#define _mm512_madd_epi16(x, y) dot_halves<>(Vector32(x), Vector32(y))
#define _mm512_cvtepi32_epi8(x) __builtin_convertvector(__v16si(x), __v16qi)
#define _mm512_permutex2var_epi32(x, indices, y)                               \
  ({                                                                           \
    Vector32 picked{};                                                         \
    for (size_t lane = 0; lane < kLanes32; ++lane) {                           \
      const unsigned index = Vector32(indices)[lane];                          \
      picked[lane] = Vector32(index < kLanes32 ? (x) : (y))[index % kLanes32]; \
    }                                                                          \
    picked;                                                                    \
  })
