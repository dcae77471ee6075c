// The baseline of the paper's measurements.
#pragma once

#include "base/span.hpp"
#include "cpu/backends.hpp"

namespace jacobi::tune {

// (a|b) for odd b by the classic binary algorithm: a subtraction and a shift of the whole number for every
// two bits or so. It runs on the library's own limb routines, and overwrites both operands.
int classic_binary_symbol(Limbs a, Limbs b, const Config& config);

}  // namespace jacobi::tune
