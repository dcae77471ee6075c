// What an x86-64 CPU and its operating system support, by CPUID's feature bits.
#pragma once

#include <cpuid.h>

namespace jacobi::x86 {

struct Cpuid {
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;  // all zero for a leaf that the CPU lacks
  explicit Cpuid(unsigned leaf) { __get_cpuid_count(leaf, 0, &eax, &ebx, &ecx, &edx); }
};

inline bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The registers that the operating system saves, as bits of XCR0. Needs OSXSAVE.
inline unsigned saved_registers() {
  unsigned low = 0;
  unsigned high = 0;
  asm volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

inline constexpr unsigned kYmmState = 0x06;  // xmm and the upper halves of ymm
inline constexpr unsigned kZmmState = 0xe0;  // masks, the upper halves of zmm, and zmm16 to zmm31

// The size of the widest vector registers that any code in this process can use.
inline unsigned widest_vector_bytes() {
  const unsigned saved = has_all(Cpuid(1).ecx, bit_OSXSAVE) ? saved_registers() : 0;
  return has_all(saved, kZmmState) ? 64 : has_all(saved, kYmmState) ? 32 : 16;
}

// Every instruction that cpu/avx2/target.hpp allows.
inline bool has_avx2() {
  return has_all(Cpuid(1).ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT) &&
         has_all(Cpuid(7).ebx, bit_AVX2 | bit_BMI | bit_BMI2 | bit_ADX) &&
         has_all(Cpuid(0x80000001).ecx, bit_LZCNT) && has_all(saved_registers(), kYmmState);
}

// Every instruction that cpu/avx512/target.hpp allows.
inline bool has_avx512() {
  const Cpuid leaf(7);
  return has_all(leaf.ebx, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL | bit_AVX512IFMA) &&
         has_all(leaf.ecx, bit_AVX512VBMI | bit_AVX512VPOPCNTDQ) && has_avx2() &&
         has_all(saved_registers(), kZmmState);
}

// No feature bit says so, but the SHA instructions came with the same cores: AMD's from Zen on, and Intel's
// large ones from Cannon Lake and Ice Lake on. Broadwell to Cascade Lake and Comet Lake have neither.
inline bool has_fast_divider() { return has_all(Cpuid(7).ebx, bit_SHA); }

}  // namespace jacobi::x86
