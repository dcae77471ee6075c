// libjacobi as the benchmark calls it: this build on one backend, or another build's shared library.
#pragma once

#include <optional>
#include <string>

#include "api/configured.hpp"
#include "shared_library.hpp"

namespace jacobi::tune {

// One function of a Library: a public C function, or else its namesake in configured.hpp.
template <class Value, class... Arguments>
struct Call {
  Value (*exported)(Arguments...) = nullptr;
  Value (*configured)(const Config&, Arguments...) = nullptr;
  const Config* config = nullptr;

  bool exists() const { return exported != nullptr || configured != nullptr; }

  Value operator()(Arguments... arguments) const {
    return exported != nullptr ? exported(arguments...) : configured(*config, arguments...);
  }
};

class Library {
 public:
  // The process's own backend goes through the public functions, as a user's calls do.
  explicit Library(const Backend* backend) : config_{backend, backend->thresholds()} {}

  // Another build. It reads JACOBI_KERNELS for itself. Throws std::runtime_error if it is no libjacobi.
  explicit Library(const std::string& path);

  // Of this build only.
  const Config& config() const { return config_; }

  const char* kernels() const;
  const char* version() const;

  // The public function of this name, which another build may lack. JACOBI_FIND spells the name.
  template <class Value, class... Arguments>
  Call<Value, Arguments...> find(const char* name, Value (*exported)(Arguments...),
                                 decltype(Call<Value, Arguments...>::configured) configured) const {
    if (file_) return {reinterpret_cast<decltype(exported)>(file_->find(name))};
    if (configured == nullptr || config_.backend == default_config().backend) return {exported};
    return {nullptr, configured, &config_};
  }

 private:
  Config config_{};
  std::optional<SharedLibrary> file_;
};

// `configured` is null for a function that is the same on every backend.
#define JACOBI_FIND(library, function, configured) (library).find(#function, function, configured)

}  // namespace jacobi::tune
