// The portable backend: plain C++, for any 64-bit CPU.
#include "cpu/portable/thresholds.hpp"
#include "cpu/portable/types.hpp"

#include "arith/rows-inl.hpp"

namespace jacobi::portable {
inline constexpr auto schoolbook = multiply_by_rows;
}  // namespace jacobi::portable

#include "cpu/backend-inl.hpp"

constinit const jacobi::Backend jacobi::portable::kBackend = backend_named("portable", [] { return true; });
