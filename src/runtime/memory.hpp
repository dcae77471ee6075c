// The working memory of one call, as a single block that is given back at the end of the scope. A small one
// is on the stack. A larger one comes from the caller's allocator, or else from the system.
#pragma once

#include "base/scratch.hpp"
#include "jacobi.h"

namespace jacobi {

class Memory {
 public:
  // 16 KiB, which is enough for operands of kLongestOnStack limbs, whatever the method and the thresholds.
  static constexpr size_t kStackLimbs = 2048;
  static constexpr size_t kLongestOnStack = 64;

  Memory(size_t limbs, const jacobi_options& options)
      : options_(options), limbs_(limbs > kStackLimbs ? allocate(limbs, options) : stack_, limbs) {}
  Memory(const Memory&) = delete;
  Memory& operator=(const Memory&) = delete;
  ~Memory() {
    if (limbs_.data() != stack_ && !failed()) release(limbs_, options_);
  }

  // Whether the allocation was refused. There is then no scratch.
  bool failed() const { return limbs_.data() == nullptr; }
  Scratch scratch() const { return Scratch(limbs_); }

 private:
  static Limb* allocate(size_t limbs, const jacobi_options& options);
  static void release(Limbs limbs, const jacobi_options& options);

  const jacobi_options& options_;
  Limbs limbs_;
  Limb stack_[kStackLimbs];
};

}  // namespace jacobi
