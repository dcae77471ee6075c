// The configuration behind the C API, at the cost of one load a call.
#pragma once

#include <atomic>

#include "api/configured.hpp"

namespace jacobi {

// Null until default_config() has run. This and what it points to are the library's only mutable globals.
extern std::atomic<const Config*> chosen_config;

JACOBI_INLINE const Config& current_config() {
  const Config* const config = chosen_config.load(std::memory_order_acquire);
  if (config == nullptr) [[unlikely]]
    return default_config();
  return *config;
}

}  // namespace jacobi
