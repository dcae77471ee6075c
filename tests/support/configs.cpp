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

std::vector<const Backend*> runnable_backends() {
  const char* const only = std::getenv("JACOBI_TEST_KERNELS");
  std::vector<const Backend*> sets;
  for (const Backend* const backend : kBackends) {
    if (backend->runs_here() && (only == nullptr || std::string(only) == backend->name))
      sets.push_back(backend);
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
  for (const Backend* const backend : runnable_backends()) {
    all.push_back({backend, backend->thresholds()});
    all.push_back({backend, smallest_thresholds()});
    all.push_back({backend, random_thresholds(random)});
  }
  return all;
}

std::string describe(const Config& config) {
  std::string text = config.backend->name;
  for (const ThresholdField& field : kThresholdFields) {
    text.append(" ").append(field.name).append("=").append(std::to_string(config.thresholds.*field.member));
  }
  return text;
}

}  // namespace jacobi::test
