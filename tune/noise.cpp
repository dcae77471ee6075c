#include "noise.hpp"

#include <algorithm>
#include <cmath>

#include "base/limb.hpp"

namespace jacobi::tune {
namespace {

// Let the logarithm of a time have variance v. The difference of the incumbent's two has variance 2v, and the
// mean gain of k trials 1.5v / k. So three standard errors of the first are 3.46 of the second, which chance
// exceeds once in about 230 verdicts when v is estimated from 8 trials (Student's t, one side).
constexpr double kStandardErrors = 3;

// Where code and data land in memory can favour one side in every trial alike, which no repetition reveals.
constexpr double kLeastNoise = 0.01;

}  // namespace

Verdict judge(const std::vector<Trial>& trials) {
  JACOBI_ASSERT(trials.size() >= kLeastTrials);
  double gains = 0;
  double squares = 0;
  for (const Trial& trial : trials) {
    gains += std::log(std::sqrt(trial.incumbent * trial.incumbent_again) / trial.challenger);
    squares += std::pow(std::log(trial.incumbent / trial.incumbent_again), 2);
  }
  const auto count = static_cast<double>(trials.size());
  return {.gain = gains / count,
          .noise = std::max(kLeastNoise, kStandardErrors * std::sqrt(squares) / count)};
}

}  // namespace jacobi::tune
