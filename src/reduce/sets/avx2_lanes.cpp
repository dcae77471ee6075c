// The lane algorithm, compiled for the avx2 set.
#include "kernels/avx2/lanes.hpp"

#include "reduce/lanes_symbols.hpp"

constinit const jacobi::LaneKernel jacobi::kAvx2Lanes = avx2::lanes::kKernel;
