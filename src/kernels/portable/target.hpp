// The portable set: the compiler's baseline instructions. See kernels/target.hpp.
#pragma once

#define JACOBI_SET_BEGIN namespace jacobi::portable {
#define JACOBI_SET_END }
