// Masked operations for the sets whose Mask is a Vector, each lane all ones or all zeros.
// A set's lanes.hpp includes this once it has declared the two types.
#pragma once

JACOBI_BACKEND_BEGIN
namespace lanes {

// Where the mask is set, x - y, x ^ y and x ^ (y & z); elsewhere x.
JACOBI_INLINE Vector subtract_where(Mask mask, Vector x, Vector y) { return x - (y & mask); }
JACOBI_INLINE Vector xor_where(Mask mask, Vector x, Vector y) { return x ^ (y & mask); }
JACOBI_INLINE Vector xor_both_where(Mask mask, Vector x, Vector y, Vector z) { return x ^ (y & z & mask); }

JACOBI_INLINE Vector minimum(Vector x, Vector y) { return select(less(x, y), x, y); }
JACOBI_INLINE Vector maximum(Vector x, Vector y) { return select(less(x, y), y, x); }

}  // namespace lanes
JACOBI_BACKEND_END
