// What the arithmetic of one call shares.
#pragma once

#include "arith/kernels.hpp"
#include "arith/ntt/twiddles.hpp"
#include "base/scratch.hpp"
#include "runtime/backend.hpp"
#include "runtime/monitor.hpp"
#include "runtime/team.hpp"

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
    other.prepare_twiddles(other.twiddles.longest());
    return {other.config, other.twiddles};
  }

  // Which of the two transforms serves this length.
  bool uses_fft(size_t length) const { return FloatState::kControllable && length <= thresholds.fft; }

  // Makes the tables of roots ready for transforms up to this length. The FFT's are constants.
  void prepare_twiddles(size_t length) {
    if (!uses_fft(length)) twiddles.prepare(length, config.backend->ntt);
  }

  const Config& config;
  const ArithKernels& kernels;
  const Thresholds& thresholds;
  Twiddles twiddles;
  Team team;        // the calling thread alone, until it is started
  Monitor monitor;  // silent, until it is replaced

 private:
  Context(const Config& chosen, const Twiddles& tables)
      : config(chosen), kernels(config.backend->arith), thresholds(config.thresholds), twiddles(tables) {}
};

}  // namespace jacobi
