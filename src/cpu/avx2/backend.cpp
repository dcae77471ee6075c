// The avx2 backend: four doubles with FMA stand in for a wide multiplier.
#ifdef __x86_64__
#include "cpu/avx2/thresholds.hpp"
#include "cpu/avx2/types.hpp"
#include "cpu/x86/features.hpp"

#include "arith/columns-inl.hpp"

namespace jacobi::avx2 {
inline constexpr auto schoolbook = multiply_by_columns;
}  // namespace jacobi::avx2

#include "cpu/backend-inl.hpp"

constinit const jacobi::Backend jacobi::avx2::kBackend =
    backend_named("avx2", [] { return x86::has_avx2() && fma_rounds_down(); });
#endif
