// The lane algorithm, compiled for the portable set.
#include "kernels/portable/lanes.hpp"

#include "reduce/lanes_symbols.hpp"

constinit const jacobi::LaneKernel jacobi::kPortableLanes = portable::lanes::kKernel;
