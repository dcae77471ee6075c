// The avx2 set. See kernels/target.hpp.
#pragma once

#include <immintrin.h>

#include "kernels/target.hpp"

#define JACOBI_SET_BEGIN   \
  namespace jacobi::avx2 { \
  JACOBI_TARGET_PUSH("avx2,fma,bmi,bmi2,adx,lzcnt,popcnt")
#define JACOBI_SET_END \
  }                    \
  JACOBI_TARGET_POP
