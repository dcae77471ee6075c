// Times several pieces of code against each other.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <numeric>
#include <vector>

namespace jacobi::tune {

using Run = std::function<void()>;

inline double seconds_of(const Run& run) {
  const auto start = std::chrono::steady_clock::now();
  run();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The times of all runs in one round.
using Round = std::vector<double>;

// Each run's time, from rounds in which they took turns.
//
// A busy machine is slow in spells that outlast a round. Best times would favour whichever run alone met an
// idle moment, by up to a sixth. So this keeps the quickest quarter of the rounds, and compares only within a
// round: the first run has its median time, and each other one its median ratio to the first.
inline std::vector<double> paired_times(std::vector<Round> rounds) {
  const auto slowness = [](const Round& round) {
    return std::accumulate(round.begin(), round.end(), 1.0, std::multiplies<>());
  };
  std::ranges::sort(rounds, {}, slowness);
  rounds.resize((rounds.size() + 3) / 4);
  const auto median = [&](const auto& figure_of) {
    std::ranges::sort(rounds, {}, figure_of);
    return figure_of(rounds[rounds.size() / 2]);
  };
  Round times{median([](const Round& round) { return round[0]; })};
  for (std::size_t i = 1; i < rounds[0].size(); ++i)
    times.push_back(times[0] * median([i](const Round& round) { return round[i] / round[0]; }));
  return times;
}

// The paired_times() of about `seconds` in all, and of at least `least_rounds`. A run that has had two
// seconds, and `seconds` too, sits out the rest with its last time: noise is small beside a run that long.
inline std::vector<double> race(const std::vector<Run>& runs, double seconds, std::size_t least_rounds = 3) {
  const double enough = std::max(seconds, 2.0);
  std::vector<Round> rounds;
  Round round(runs.size());
  std::vector<double> spent(runs.size());
  for (double total = 0; rounds.size() < least_rounds || total < seconds; rounds.push_back(round)) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (spent[i] >= enough) continue;
      round[i] = seconds_of(runs[i]);
      spent[i] += round[i];
      total += round[i];
    }
  }
  return paired_times(std::move(rounds));
}

}  // namespace jacobi::tune
