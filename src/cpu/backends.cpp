#include "cpu/backends.hpp"

#include <cstdlib>
#include <cstring>

namespace jacobi {
namespace {

const Backend* best_up_to(const char* last) {
  const Backend* best = kBackends[0];
  for (const Backend* const backend : kBackends) {
    if (backend->runs_here()) best = backend;
    if (last != nullptr && std::strcmp(last, backend->name) == 0) break;
  }
  return best;
}

}  // namespace

const Backend* best_backend() { return best_up_to(nullptr); }

const Backend* allowed_backend() { return best_up_to(std::getenv("JACOBI_KERNELS")); }

}  // namespace jacobi
