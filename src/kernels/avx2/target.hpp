// The avx2 set. See kernels/target.hpp.
#pragma once

#include <immintrin.h>

#include "kernels/target.hpp"

#define JACOBI_SET_BEGIN                                   \
  JACOBI_TARGET_PUSH("avx2,fma,bmi,bmi2,adx,lzcnt,popcnt") \
  namespace jacobi::avx2 {
#define JACOBI_SET_END \
  }                    \
  JACOBI_TARGET_POP
