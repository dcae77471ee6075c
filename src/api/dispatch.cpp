#include "api/dispatch.hpp"

#include "cpu/backends.hpp"
#include "runtime/system.hpp"

namespace jacobi {

constinit std::atomic<const Config*> chosen_config{nullptr};

const Config& default_config() {
  static constinit Config config{};
  static constinit system::Once once;
  once.call([] {
    config.backend = allowed_backend();
    config.thresholds = config.backend->thresholds();
    chosen_config.store(&config, std::memory_order_release);
  });
  return config;
}

}  // namespace jacobi
