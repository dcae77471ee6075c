// The configurations under which the shipped code is tested.
#pragma once

#include <string>
#include <vector>

#include "cpu/backends.hpp"
#include "random.hpp"

namespace jacobi::test {

// Every kernel set that the CPU runs, narrowest first, or the one that JACOBI_TEST_KERNELS names.
std::vector<const Backend*> runnable_backends();

Thresholds smallest_thresholds();
Thresholds largest_thresholds();

// Any legal values, with a bias toward the small ones that let short operands reach every algorithm.
Thresholds random_thresholds(Random& random);

// Each runnable set three times: with its built thresholds, the smallest legal ones, and random ones.
std::vector<Config> configs(Random& random);

// The set and every threshold, for a failure's message.
std::string describe(const Config& config);

}  // namespace jacobi::test
