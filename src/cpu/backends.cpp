#include "cpu/backends.hpp"

#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include "cpu/x86/features.hpp"
#endif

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

bool has_slow_divider() {
#ifdef __x86_64__
  return !x86::has_fast_divider();
#else
  return false;
#endif
}

const Backend* best_backend() { return best_up_to(nullptr); }

const Backend* allowed_backend() { return best_up_to(std::getenv("JACOBI_KERNELS")); }

}  // namespace jacobi
