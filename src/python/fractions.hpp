// The module's functions for the steps of Euclid's algorithm. module.cpp has their docstrings.
#pragma once

#include "python/functions.hpp"

namespace jacobi::python {

Reference continued_fraction(const Arguments& arguments);
Reference rational_reconstruction(const Arguments& arguments);
Reference gcd_partial(const Arguments& arguments);

}  // namespace jacobi::python
