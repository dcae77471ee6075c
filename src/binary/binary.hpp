// The binary algorithm on a few limbs, where shifts beat divisions.
#pragma once

#include "binary/kernels.hpp"
#include "runtime/backend.hpp"

namespace jacobi {

// Reduces sign * (a|b), for an odd b, until both fit two limbs or a is zero. Returns the new sign.
Sign binary_reduce(Pair& pair, Sign sign, const Backend& backend);

}  // namespace jacobi
