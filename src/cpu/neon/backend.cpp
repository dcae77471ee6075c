// The neon backend, for little-endian 64-bit ARM: two doubles with FMA.
// docs/internals/neon.md has the reasons for it.
#ifdef __AARCH64EL__
#include "cpu/neon/thresholds.hpp"
#include "cpu/neon/types.hpp"

#include "arith/rows-inl.hpp"

namespace jacobi::neon {
inline constexpr auto schoolbook = multiply_by_rows;
}  // namespace jacobi::neon

#include "cpu/backend-inl.hpp"

constinit const jacobi::Backend jacobi::neon::kBackend = backend_named("neon", [] { return true; });
#endif
