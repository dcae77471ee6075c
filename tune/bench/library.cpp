#include "library.hpp"

#include <stdexcept>

namespace jacobi::tune {

Library::Library(const std::string& path) : file_(path) {
  for (const char* name : {"jacobi_version", "jacobi_kernels", "jacobi_symbol", "jacobi_symbol_with"}) {
    if (file_->find(name) == nullptr) throw std::runtime_error(path + " is no libjacobi: it lacks " + name);
    if (SharedLibrary::is_interposed(name)) {
      throw std::runtime_error(path + " would not run its own code: this process exports " + name +
                               ", as under LD_PRELOAD or -rdynamic");
    }
  }
}

const char* Library::kernels() const {
  return file_ ? JACOBI_FIND(*this, jacobi_kernels, nullptr)() : config_.backend->name;
}

const char* Library::version() const { return JACOBI_FIND(*this, jacobi_version, nullptr)(); }

}  // namespace jacobi::tune
