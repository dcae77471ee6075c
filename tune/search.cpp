#include "search.hpp"

#include <algorithm>

namespace jacobi::tune {
namespace {

// The index of the first duel to give to the upper algorithm; duels.size() for none.
std::size_t best_switch(const std::vector<Duel>& duels) {
  std::vector<std::vector<double>> times;
  for (const Duel& duel : duels) {
    std::vector<double> by_switch(times.size() + 1, duel.upper);
    by_switch.resize(duels.size() + 1, duel.lower);
    times.push_back(by_switch);
  }
  return least_loss(times);
}

}  // namespace

Sizes geometric_sizes(std::size_t least, std::size_t most, double factor) {
  Sizes sizes;
  for (std::size_t n = least; n < most;) {
    sizes.push_back(n);
    n = std::max(n + 1, static_cast<std::size_t>(static_cast<double>(n) * factor));
  }
  sizes.push_back(most);
  return sizes;
}

std::size_t least_loss(const std::vector<std::vector<double>>& times) {
  std::vector<double> losses(times.at(0).size());
  for (const std::vector<double>& sample : times) {
    const double best = *std::min_element(sample.begin(), sample.end());
    for (std::size_t choice = 0; choice < losses.size(); ++choice)
      losses[choice] += sample[choice] / best - 1;
  }
  return std::min_element(losses.begin(), losses.end()) - losses.begin();
}

std::size_t find_crossover(const Sizes& sizes, const std::function<Duel(std::size_t)>& measure) {
  constexpr double kClearLead = 1.1;
  std::vector<Duel> duels;
  std::size_t crossover = 0;
  for (const std::size_t n : sizes) {
    const Duel duel = duels.emplace_back(measure(n));
    const std::size_t index = best_switch(duels);
    crossover = index < duels.size() ? sizes[index] : n + 1;
    if (n >= 4 * crossover && duel.lower > kClearLead * duel.upper) break;
  }
  return crossover;
}

}  // namespace jacobi::tune
