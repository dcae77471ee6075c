#include "kernels/sets.hpp"

#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <cpuid.h>
#endif

namespace jacobi {
namespace {

#ifdef __x86_64__

struct Cpuid {
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;  // all zero for a leaf that the CPU lacks
  explicit Cpuid(unsigned leaf) { __get_cpuid_count(leaf, 0, &eax, &ebx, &ecx, &edx); }
};

bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The registers that the operating system saves, as bits of XCR0. Needs OSXSAVE.
unsigned saved_registers() {
  unsigned low = 0;
  unsigned high = 0;
  asm volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

#endif

}  // namespace

const char* name_of(KernelSet set) {
  if (set == KernelSet::avx512) return "avx512";
  return set == KernelSet::avx2 ? "avx2" : "portable";
}

KernelSet best_kernel_set() {
#ifdef __x86_64__
  constexpr unsigned kYmmState = 0x06;  // xmm and the upper halves of ymm
  constexpr unsigned kZmmState = 0xe0;  // masks, the upper halves of zmm, and zmm16 to zmm31
  const Cpuid basic(1);
  const Cpuid structured(7);
  const Cpuid extended(0x80000001);
  const bool avx2 = has_all(basic.ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT) &&
                    has_all(structured.ebx, bit_AVX2 | bit_BMI | bit_BMI2 | bit_ADX) &&
                    has_all(extended.ecx, bit_LZCNT) && has_all(saved_registers(), kYmmState);
  if (!avx2) return KernelSet::portable;
  const bool avx512 =
      has_all(structured.ebx, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL | bit_AVX512IFMA) &&
      has_all(structured.ecx, bit_AVX512VBMI | bit_AVX512VPOPCNTDQ) && has_all(saved_registers(), kZmmState);
  return avx512 ? KernelSet::avx512 : KernelSet::avx2;
#else
  return KernelSet::portable;
#endif
}

KernelSet allowed_kernel_set() {
  const KernelSet best = best_kernel_set();
  const char* cap = std::getenv("JACOBI_KERNELS");
  for (const KernelSet set : kKernelSets) {
    if (set < best && cap != nullptr && std::strcmp(cap, name_of(set)) == 0) return set;
  }
  return best;
}

}  // namespace jacobi
