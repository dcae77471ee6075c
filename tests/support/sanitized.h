/* Whether a sanitizer enlarges the stack frames, so that the library's bound on its stack does not apply. */
#pragma once

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define JACOBI_SANITIZED 1
#elif defined(__has_feature)
#define JACOBI_SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define JACOBI_SANITIZED 0
#endif

/* Whether a test can limit a process's address space. A sanitizer cannot run so, and macOS ignores the limit.
 */
#ifdef __APPLE__
#define JACOBI_CAN_LIMIT_MEMORY 0
#else
#define JACOBI_CAN_LIMIT_MEMORY (!JACOBI_SANITIZED)
#endif
