// The portable backend: plain C++, for any 64-bit CPU.
#include "cpu/portable/fft.hpp"
#include "cpu/portable/field.hpp"
#include "cpu/portable/half_products.hpp"
#include "cpu/portable/lanes.hpp"
#include "cpu/portable/words.hpp"

#include "arith/rows-inl.hpp"
#include "gcd/limb_pair-inl.hpp"

namespace jacobi::portable {
inline constexpr auto schoolbook = multiply_by_rows;
}

#include "cpu/tables-inl.hpp"

constinit const jacobi::Backend jacobi::portable::kBackend = backend_named("portable", [] { return true; });
