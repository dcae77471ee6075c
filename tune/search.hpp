// Chooses a threshold from noisy times.
//
// A choice's loss at one size is its time over the best time there, less 1. The choice with the least sum of
// losses wins, so a stray sample moves the result only if it outweighs all the samples that it contradicts.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "operands.hpp"

namespace jacobi::tune {

// From `least` to `most`, both included, each about `factor` times the one before and at least 1 more.
Sizes geometric_sizes(std::size_t least, std::size_t most, double factor);

// The choice with the least summed loss, from times[sample][choice]. Among equals, the first.
std::size_t least_loss(const std::vector<std::vector<double>>& times);

// The times at one size of the algorithm for small sizes and of the one for large sizes.
struct Duel {
  double lower;
  double upper;
};

// The size from which to use the upper algorithm: one of the rising `sizes`, or one past the last if it
// never pays. Measuring stops at four times the best size so far, once the upper algorithm leads clearly:
// that covers two steps of a cost that jumps at powers of two.
std::size_t find_crossover(const Sizes& sizes, const std::function<Duel(std::size_t)>& measure);

}  // namespace jacobi::tune
