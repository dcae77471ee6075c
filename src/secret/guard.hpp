// What surrounds every computation on secrets: the CPU's mode before it, and the removal of its traces after.
#pragma once

#include "base/span.hpp"
#include "secret/dit_scope.hpp"
#include "secret/registers.hpp"
#include "secret/stack.hpp"

namespace jacobi::secret {

template <class Work>
JACOBI_CLEARS_REGISTERS [[gnu::noinline]] void call_in_own_frame(const Work& work, StackReach& reach) {
  work(reach);
  asm volatile("");  // a tail call would skip the clearing
}

// The function that wipes the stack cannot wipe its own frame. So the work stays below that depth.
template <class Work>
[[gnu::noinline]] void call_below_gap(const Work& work, StackReach& reach) {
  char gap[256];
  call_in_own_frame(work, reach);
  asm volatile("" : : "r"(gap) : "memory");
}

// Calls work(reach), and leaves nothing of it in the registers, in the scratch or on the stack.
//
// The work must call reach.include_caller() from its deepest large frame. It must call nothing of the C
// library, not even by a loop that a compiler takes for memcpy: the first such call may go through the
// dynamic linker, which saves all registers far down the stack. For that reason the registers come first
// here.
template <class Work>
JACOBI_INLINE void guarded(Limbs scratch, const Work& work, size_t vector_bytes = kBuildVectorBytes) {
  [[maybe_unused]] const DitScope scope;
  StackReach reach;
  call_below_gap(work, reach);
  clear_registers(vector_bytes);
  reach.wipe_below_caller();
  if (!scratch.empty()) wipe(scratch.data(), scratch.size() * sizeof(Limb));
}

}  // namespace jacobi::secret
