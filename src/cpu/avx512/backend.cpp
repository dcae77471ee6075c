// The avx512 backend: eight 52-bit products at a time, by IFMA.
#ifdef __x86_64__
#include "cpu/avx512/thresholds.hpp"
#include "cpu/avx512/types.hpp"
#include "cpu/x86/features.hpp"

#include "arith/columns-inl.hpp"

namespace jacobi::avx512 {
inline constexpr auto schoolbook = multiply_by_columns;
}  // namespace jacobi::avx512

#include "cpu/backend-inl.hpp"

constinit const jacobi::Backend jacobi::avx512::kBackend = backend_named("avx512", x86::has_avx512);
#endif
