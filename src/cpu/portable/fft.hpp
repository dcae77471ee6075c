// The FFT's vector: two doubles, with no fused multiply-add.
#pragma once

#include "cpu/portable/target.hpp"
#include "cpu/two_doubles-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

JACOBI_INLINE Doubles plus_product(Doubles sum, Doubles x, Doubles y) { return sum + x * y; }
JACOBI_INLINE Doubles minus_product(Doubles sum, Doubles x, Doubles y) { return sum - x * y; }

}  // namespace fft
JACOBI_BACKEND_END
