// How far a computation has reached down the stack, and the wiping of that much once it has returned.
#pragma once

#include <cstring>

#include "base/limb.hpp"

namespace jacobi::secret {

// Stores zeros even if the compiler can see that nobody reads them.
inline void wipe(void* memory, size_t bytes) {
  std::memset(memory, 0, bytes);
  asm volatile("" : : "r"(memory) : "memory");
}

// A computation's large frame is measured, whatever the compiler made of it. Only the small frames of the
// functions that it calls need a bound, which tests/secret/left_behind.cpp checks.
class StackReach {
 public:
#ifdef __OPTIMIZE__
  static constexpr size_t kCalleeBytes = 512;
#else
  static constexpr size_t kCalleeBytes = 4096;
#endif

  // Extends the reach over the caller's frame, kCalleeBytes below it, and `more`.
  [[gnu::noinline]] void include_caller(size_t more = 0) {
    const std::uintptr_t end = address(__builtin_frame_address(0)) - kCalleeBytes - more;
    if (end < lowest_) lowest_ = end;
    asm volatile("" : : : "memory");  // so that no compiler moves the call
  }

  // Wipes from a few words below the caller's frame to the end of the reach.
  [[gnu::noinline]] void wipe_below_caller() const {
    const std::uintptr_t top = address(__builtin_frame_address(0));
    JACOBI_ASSERT(lowest_ < top);
    wipe(__builtin_alloca(top - lowest_), top - lowest_);
  }

 private:
  JACOBI_INLINE static std::uintptr_t address(void* frame) { return reinterpret_cast<std::uintptr_t>(frame); }

  std::uintptr_t lowest_ = UINTPTR_MAX;
};

}  // namespace jacobi::secret
