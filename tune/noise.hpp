// Tells a real difference between two times from the machine's noise.
#pragma once

#include <cstddef>
#include <vector>

namespace jacobi::tune {

// The times of one race. The incumbent runs twice, so whatever separates its two times is noise.
struct Trial {
  double incumbent;
  double challenger;
  double incumbent_again;
};

// The fewest trials that give a usable measure of the noise.
inline constexpr std::size_t kLeastTrials = 8;

// Both are logarithms of ratios, so 0.02 is about 2%.
struct Verdict {
  double gain;   // the mean of the incumbent's time over the challenger's
  double noise;  // how far from zero the gain may lie when the two are equally fast

  bool wins() const { return gain > noise; }
  bool loses() const { return gain < -noise; }
};

// Takes at least kLeastTrials.
Verdict judge(const std::vector<Trial>& trials);

}  // namespace jacobi::tune
