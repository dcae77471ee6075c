// The kernel sets, and which of them this CPU runs.
#pragma once

#include <array>
#include <cstdint>

namespace jacobi {

// Each set needs all the instructions of the one before it.
enum class KernelSet : std::uint8_t { portable, avx2, avx512 };

inline constexpr std::array kKernelSets{KernelSet::portable, KernelSet::avx2, KernelSet::avx512};

const char* name_of(KernelSet set);

// The widest set that the CPU and the operating system support.
KernelSet best_kernel_set();

// best_kernel_set(), capped by the environment variable JACOBI_KERNELS.
KernelSet allowed_kernel_set();

}  // namespace jacobi
