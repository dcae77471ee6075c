// The instructions and the namespace of the neon backend. Every 64-bit ARM has NEON and FMA, so the
// compiler's baseline serves. See cpu/target.hpp.
#pragma once

#include <arm_neon.h>

#define JACOBI_BACKEND_BEGIN namespace jacobi::neon {
#define JACOBI_BACKEND_END }
