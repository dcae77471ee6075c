// Reports a job's progress to the caller, and remembers whether the caller cancelled it.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

// It keeps two counts. The bits that the reduction has removed say how far the job has come, and the effort
// that the arithmetic has spent says when the next report is due, without reading a clock.
//
// Only one thread may use it. Long loops ask cancelled() as they go, and leave early with meaningless values.
class Monitor {
 public:
  using Callback = int (*)(double fraction, void* context);

  // How the algorithm's time grows with the operands' length. This turns bits left into time left.
  enum class Growth : std::uint8_t { nearly_linear, quadratic };

  Monitor() = default;  // one that never reports
  Monitor(Callback callback, void* context, size_t total_bits, Growth growth)
      : callback_(callback), context_(context), total_bits_(total_bits), growth_(growth) {}

  // Records that the operands have become this much shorter.
  void advance(size_t bits) { done_bits_ += bits; }

  // Records work that took about as long as this many products of two limbs, and reports if that is due.
  void spend(size_t effort) {
    if (callback_ == nullptr || cancelled_) return;
    effort_ += effort;
    if (effort_ < kEffortPerReport) return;
    effort_ = 0;
    report();
  }

  // Tells the callback what fraction of the job's time has passed. There must be a callback.
  void report();

  // Ends the job for a reason other than a report.
  void cancel() { cancelled_ = true; }

  bool cancelled() const { return cancelled_; }

 private:
  static constexpr size_t kEffortPerReport = size_t{1} << 22;  // a millisecond or a few

  Callback callback_ = nullptr;
  void* context_ = nullptr;
  size_t total_bits_ = 0;
  size_t done_bits_ = 0;
  size_t effort_ = 0;  // since the last report
  Growth growth_ = Growth::nearly_linear;
  bool cancelled_ = false;
};

}  // namespace jacobi
