// The avx512 backend: eight 52-bit products at a time, by IFMA.
#include "cpu/avx512/digit_products.hpp"
#include "cpu/avx512/field.hpp"
#include "cpu/avx512/half_products.hpp"
#include "cpu/avx512/lanes.hpp"
#include "cpu/avx512/mixed_radix.hpp"
#include "cpu/x86/features.hpp"
#include "cpu/x86/fft-inl.hpp"
#include "cpu/x86/words-inl.hpp"

#include "arith/columns-inl.hpp"
#include "gcd/digit_pair-inl.hpp"

namespace jacobi::avx512 {
inline constexpr auto schoolbook = multiply_by_columns;
}

#include "cpu/tables-inl.hpp"

constinit const jacobi::Backend jacobi::avx512::kBackend = backend_named("avx512", x86::has_avx512);
