// ARM's mode of data-independent timing, DIT. A core that has it promises constant time only while it is set.
#pragma once

#include "base/limb.hpp"

#if defined(__aarch64__) && (defined(__linux__) || defined(__FreeBSD__))
#include <sys/auxv.h>
#endif

namespace jacobi::secret {

#ifdef __aarch64__

// The mode's bit, both in its register and among the system's hardware capabilities.
inline constexpr Limb kDitBit = Limb{1} << 24;

inline bool has_dit() {
#if defined(__linux__)
  return (getauxval(AT_HWCAP) & kDitBit) != 0;
#elif defined(__FreeBSD__)
  unsigned long capabilities = 0;
  elf_aux_info(AT_HWCAP, &capabilities, sizeof capabilities);
  return (capabilities & kDitBit) != 0;
#elif defined(__ARM_FEATURE_DIT) || defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
  return true;  // every ARM Mac has it
#else
  return false;
#endif
}

// These two need has_dit(). They name the register by its number, which assemblers take for any ARMv8.
JACOBI_INLINE bool dit_is_set() {
  Limb mode = 0;
  asm volatile("mrs %0, s3_3_c4_c2_5" : "=r"(mode));
  return (mode & kDitBit) != 0;
}
JACOBI_INLINE void set_dit(bool on) {
  asm volatile("msr s3_3_c4_c2_5, %0" : : "r"(on ? kDitBit : 0) : "memory");
}

// Holds the mode until the end of the scope, and then puts back the caller's. The barrier keeps the work from
// starting before the change.
class DitScope {
 public:
  JACOBI_INLINE DitScope() {
    if (!changes_) return;
    set_dit(true);
    asm volatile("dsb nsh\n isb" : : : "memory");
  }
  JACOBI_INLINE ~DitScope() {
    if (changes_) set_dit(false);
  }
  DitScope(const DitScope&) = delete;
  DitScope& operator=(const DitScope&) = delete;

 private:
  bool changes_ = has_dit() && !dit_is_set();
};

#else

struct DitScope {};

#endif

}  // namespace jacobi::secret
