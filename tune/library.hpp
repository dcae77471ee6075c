// The library under one kernel set, as the benchmark calls it.
#pragma once

#include <stdexcept>

#include "api/configured.hpp"

namespace jacobi::tune {

inline void require_ok(jacobi_status status) {
  if (status != JACOBI_OK) throw std::runtime_error(jacobi_status_string(status));
}

// The process's own set goes through the public C functions, as a user's calls do. Any other set goes
// through their namesakes in configured.hpp.
class Library {
 public:
  explicit Library(const Backend* backend)
      : config_{backend, backend->thresholds()}, public_(backend == default_config().backend) {}

  const Config& config() const { return config_; }
  const char* kernels() const { return config_.backend->name; }

  int symbol(const Limb* a, size_t a_size, const Limb* b, size_t b_size,
             const jacobi_options* options = nullptr) const {
    const auto an = static_cast<std::ptrdiff_t>(a_size);
    const auto bn = static_cast<std::ptrdiff_t>(b_size);
    int result = 0;
    if (!public_) {
      require_ok(symbol_with(config_, &result, a, an, b, bn, options));
    } else if (options != nullptr) {
      require_ok(jacobi_symbol_with(&result, a, an, b, bn, options));
    } else {
      require_ok(jacobi_symbol(&result, a, an, b, bn));
    }
    return result;
  }

  // Calls whichever of the two applies: library.call(jacobi_1, symbol_1, a, b).
  template <class Public, class Configured, class... Arguments>
  auto call(Public public_function, Configured configured_function, Arguments... arguments) const {
    return public_ ? public_function(arguments...) : configured_function(config_, arguments...);
  }

 private:
  Config config_;
  bool public_;
};

}  // namespace jacobi::tune
