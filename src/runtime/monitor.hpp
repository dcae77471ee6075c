// Reports a job's progress to the caller, and remembers whether the caller cancelled it.
#pragma once

#include <algorithm>

#include "base/limb.hpp"

namespace jacobi {

// For the calling thread only. Once the job is cancelled, every loop leaves at its next check.
class Monitor {
 public:
  using Callback = int (*)(double fraction, void* context);

  // How the time left depends on the bits left.
  enum class Growth : std::uint8_t { nearly_linear, quadratic };

  Monitor() = default;
  Monitor(Callback callback, void* context, size_t total_bits, Growth growth)
      : callback_(callback), context_(context), total_bits_(total_bits), growth_(growth) {}

  // The operands have become this much shorter.
  void advance(size_t bits) { done_bits_ += bits; }

  // About this many limb products' worth of time has passed.
  void spend(size_t effort) {
    if (callback_ == nullptr || cancelled_) return;
    effort_ += effort;
    if (effort_ < kEffortPerReport) return;
    effort_ = 0;
    const double left =
        1 - static_cast<double>(std::min(done_bits_, total_bits_)) / static_cast<double>(total_bits_);
    cancelled_ = callback_(1 - (growth_ == Growth::quadratic ? left * left : left), context_) != 0;
  }

  bool cancelled() const { return cancelled_; }

 private:
  static constexpr size_t kEffortPerReport = size_t{1} << 22;  // a millisecond or a few

  Callback callback_ = nullptr;
  void* context_ = nullptr;
  size_t total_bits_ = 0;
  size_t done_bits_ = 0;
  size_t effort_ = 0;
  Growth growth_ = Growth::nearly_linear;
  bool cancelled_ = false;
};

}  // namespace jacobi
