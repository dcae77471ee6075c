#include "configs.hpp"

#include <cstdlib>
#include <stdexcept>

namespace jacobi::test {
namespace {

template <class Choose>
Thresholds thresholds_by(Choose choose) {
  Thresholds thresholds{};
  for (const ThresholdField& field : kThresholdFields) thresholds.*field.member = choose(field);
  return thresholds;
}

}  // namespace

std::vector<KernelSet> runnable_sets() {
  const char* const only = std::getenv("JACOBI_TEST_KERNELS");
  std::vector<KernelSet> sets;
  for (const KernelSet set : kKernelSets) {
    if (set <= best_kernel_set() && (only == nullptr || std::string(only) == name_of(set)))
      sets.push_back(set);
  }
  if (sets.empty()) throw std::runtime_error("JACOBI_TEST_KERNELS names no set that this CPU runs");
  return sets;
}

Thresholds smallest_thresholds() {
  return thresholds_by([](const ThresholdField& field) { return field.least; });
}

Thresholds largest_thresholds() {
  return thresholds_by([](const ThresholdField& field) { return field.most; });
}

Thresholds random_thresholds(Random& random) {
  return thresholds_by([&](const ThresholdField& field) {
    return random.log_between(field.least,
                              random.coin() ? field.most : random.log_between(field.least, field.most));
  });
}

std::vector<Config> configs(Random& random) {
  std::vector<Config> all;
  for (const KernelSet set : runnable_sets()) {
    all.push_back({set, built_thresholds(set)});
    all.push_back({set, smallest_thresholds()});
    all.push_back({set, random_thresholds(random)});
  }
  return all;
}

std::string describe(const Config& config) {
  std::string text = name_of(config.set);
  for (const ThresholdField& field : kThresholdFields) {
    text.append(" ").append(field.name).append("=").append(std::to_string(config.thresholds.*field.member));
  }
  return text;
}

}  // namespace jacobi::test
