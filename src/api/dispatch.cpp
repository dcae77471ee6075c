#include "api/dispatch.hpp"

#include <pthread.h>

#include "cpu/backends.hpp"

namespace jacobi {

constinit std::atomic<const Config*> chosen_config{nullptr};

const Config& default_config() {
  static constinit Config config{};
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, [] {
    config.backend = allowed_backend();
    config.thresholds = config.backend->thresholds();
    chosen_config.store(&config, std::memory_order_release);
  });
  return config;
}

}  // namespace jacobi
