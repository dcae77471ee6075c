// The memory of one call: on the stack if it is small, and otherwise from the caller's allocator or malloc.
#pragma once

#include "jacobi.h"
#include "kernels/scratch.hpp"

namespace jacobi {

class Memory {
 public:
  // 16 KiB: enough for operands of 64 limbs, whatever the method and the thresholds.
  static constexpr size_t kStackLimbs = 2048;

  Memory(size_t limbs, const jacobi_options& options);
  Memory(const Memory&) = delete;
  Memory& operator=(const Memory&) = delete;
  ~Memory();

  bool failed() const { return limbs_.data() == nullptr; }
  Scratch scratch() const { return Scratch(limbs_); }

 private:
  const jacobi_options& options_;
  Limbs limbs_;
  Limb stack_[kStackLimbs];
};

}  // namespace jacobi
