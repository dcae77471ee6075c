#include "arith/thresholds.hpp"

namespace jacobi {
namespace {

// kPortable, kAvx2 and kAvx512, from the file that configure was given.
#include "tune/thresholds.inc"

constexpr bool is_legal(const Thresholds& thresholds) {
  bool legal = true;
  for (const ThresholdField& field : kThresholdFields) {
    legal = legal && field.least <= thresholds.*field.member && thresholds.*field.member <= field.most;
  }
  return legal;
}

static_assert(is_legal(kPortable) && is_legal(kAvx2) && is_legal(kAvx512),
              "tune/thresholds.awk has misread kThresholdFields");

constexpr std::array<Thresholds, kKernelSets.size()> kBuilt{kPortable, kAvx2, kAvx512};

}  // namespace

const Thresholds& built_thresholds(KernelSet set) { return kBuilt[static_cast<size_t>(set)]; }

}  // namespace jacobi
