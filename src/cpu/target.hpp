// Compiles part of a source file with instructions that not every CPU has.
//
// A backend's own target.hpp defines JACOBI_BACKEND_BEGIN and JACOBI_BACKEND_END with these macros. Whatever
// stands between the two may use that backend's instructions, and lands in its namespace, so the linker
// cannot hand it to a CPU that lacks them. Includes stay outside, and so keep the baseline instructions.
//
// Under some compilers a lambda keeps the baseline instructions too. So a lambda may compute an index or a
// word, but must not touch a vector.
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
