// Compiles a stretch of code for one kernel set.
//
// A source file includes one set's target.hpp first. Whatever then stands between JACOBI_SET_BEGIN and
// JACOBI_SET_END may use that set's instructions, and lands in that set's namespace, so the linker cannot
// hand it to a CPU that lacks them. Includes stay outside the stretch, and so keep the baseline instructions.
// Lambdas do not inherit the instructions under every compiler: do not use them inside.
#pragma once

#define JACOBI_PRAGMA(...) _Pragma(#__VA_ARGS__)

// Each of these must end the macro that uses it: from version 14 on, GCC drops whatever follows there.
#ifdef __clang__
#define JACOBI_TARGET_PUSH(features) \
  JACOBI_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define JACOBI_TARGET_POP JACOBI_PRAGMA(clang attribute pop)
#else
#define JACOBI_TARGET_PUSH(features) JACOBI_PRAGMA(GCC push_options) JACOBI_PRAGMA(GCC target(features))
#define JACOBI_TARGET_POP JACOBI_PRAGMA(GCC pop_options)
#endif
