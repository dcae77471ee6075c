// What the arithmetic of one call shares.
#pragma once

#include "arith/monitor.hpp"
#include "arith/team.hpp"
#include "arith/thresholds.hpp"
#include "arith/twiddles.hpp"
#include "kernels/kernels.hpp"
#include "kernels/scratch.hpp"

namespace jacobi {

struct Context {
  static size_t scratch_size(size_t longest) { return Twiddles::scratch_size(longest); }

  // `longest` is the longest transform to use: 0 for none, or a power of two from transform_length(). Longer
  // products are cut into pieces. The context keeps what it takes from the scratch.
  Context(const Config& chosen, size_t longest, Scratch& scratch)
      : config(chosen),
        kernels(kernels_of(config.set)),
        thresholds(config.thresholds),
        twiddles(longest, scratch) {}

  const Config& config;
  const Kernels& kernels;
  const Thresholds& thresholds;
  Twiddles twiddles;
  Team team;        // the calling thread alone, until it is started
  Monitor monitor;  // silent, until it is replaced
};

}  // namespace jacobi
