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
      : Context(chosen, Twiddles(longest, scratch)) {}

  // A context for another thread, with no threads of its own. The two share the tables of roots, which are
  // filled first.
  static Context beside(Context& other) {
    other.twiddles.prepare(other.twiddles.longest(), other.kernels);
    return {other.config, other.twiddles};
  }

  const Config& config;
  const Kernels& kernels;
  const Thresholds& thresholds;
  Twiddles twiddles;
  Team team;        // the calling thread alone, until it is started or sent on an errand
  Monitor monitor;  // silent, until it is replaced

 private:
  Context(const Config& chosen, const Twiddles& tables)
      : config(chosen), kernels(kernels_of(config.set)), thresholds(config.thresholds), twiddles(tables) {}
};

}  // namespace jacobi
