// The lane algorithm, compiled for the avx512 set.
#include "kernels/avx512/lanes.hpp"

#include "reduce/lanes_symbols.hpp"

constinit const jacobi::LaneKernel jacobi::kAvx512Lanes = avx512::lanes::kKernel;
