// The instructions and the namespace of the avx2 backend. See cpu/target.hpp.
#pragma once

#include <immintrin.h>

#include "cpu/target.hpp"

#define JACOBI_BACKEND_BEGIN \
  namespace jacobi::avx2 {   \
  JACOBI_TARGET_PUSH("avx2,fma,bmi,bmi2,adx,lzcnt,popcnt")
#define JACOBI_BACKEND_END \
  }                        \
  JACOBI_TARGET_POP
