// The list of backends, and the choice among them.
#pragma once

#include "runtime/backend.hpp"

namespace jacobi {

// clang-format off
namespace portable { extern const Backend kBackend; }
namespace avx2 { extern const Backend kBackend; }
namespace avx512 { extern const Backend kBackend; }
namespace neon { extern const Backend kBackend; }
// clang-format on

// Those of this architecture, slowest first. The first runs everywhere.
inline constexpr const Backend* kBackends[] = {
    &portable::kBackend,
#ifdef __x86_64__
    &avx2::kBackend,
    &avx512::kBackend,
#elif defined(__AARCH64EL__)
    &neon::kBackend,
#endif
};

// The last of the list that runs here.
const Backend* best_backend();

// The same, but no later in the list than the one that the environment variable JACOBI_KERNELS names, if any.
const Backend* allowed_backend();

// Whether dividing 64-bit words is so slow here that Lehmer's small quotients are better found by
// subtraction. This is the value "auto" of the threshold small_quotients.
bool has_slow_divider();

}  // namespace jacobi
