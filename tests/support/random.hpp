// A seeded generator that gives the same sequence on every platform.
#pragma once

#include "base/limb.hpp"

namespace jacobi::test {

// SplitMix64. Neighbouring seeds give unrelated sequences.
class Random {
 public:
  explicit Random(Limb seed) : state_(seed) {}

  Limb limb() {
    Limb x = state_ += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
  }

  bool coin() { return (limb() & 1) != 0; }
  size_t below(size_t bound) { return high(Wide{limb()} * bound); }
  size_t between(size_t least, size_t most) { return least + below(most - least + 1); }

  // In [least, most], with each doubling of the distance from `least` about equally likely.
  size_t log_between(size_t least, size_t most) {
    const size_t range = most - least;
    return least + between(0, range >> below(bit_length(range | 1)));
  }

 private:
  Limb state_;
};

}  // namespace jacobi::test
