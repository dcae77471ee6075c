#include "tuner.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "search.hpp"

namespace jacobi::tune {
namespace {

bool same(const Thresholds& x, const Thresholds& y) {
  return std::all_of(kThresholdFields.begin(), kThresholdFields.end(),
                     [&](const ThresholdField& field) { return x.*field.member == y.*field.member; });
}

std::string text_of(const Verdict& verdict) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << "gain " << 100 * verdict.gain << "%, noise "
       << 100 * verdict.noise << '%';
  return text.str();
}

}  // namespace

void Tuner::take(const Step& step) {
  const size_t built = built_.thresholds.*step.key;
  log_key(step.key);
  const size_t proposal = propose(step);
  const Sizes sizes = proposal == built ? Sizes{} : telling_sizes(step, proposal);
  if (sizes.empty()) {
    log_ << built << " stays\n";
    return;
  }
  // The proposal is the best of many noisy times, so those times flatter it. It is judged on new ones.
  const Verdict verdict = judge(trials(step.workload, tuned_, with(tuned_, step.key, proposal), sizes));
  if (verdict.wins()) {
    tuned_ = with(tuned_, step.key, proposal);
    log_ << proposal << " replaces " << built;
  } else {
    log_ << built << " stays, against " << proposal;
  }
  log_ << " (" << text_of(verdict) << ")\n";
}

Config Tuner::finish(Workload workload, const Sizes& sizes) {
  const Sizes whole_sizes = within_budget(sizes);
  if (same(tuned_.thresholds, built_.thresholds) || holds_up(tuned_, workload, whole_sizes)) return tuned_;

  // Some value loses, alone or beside another. So they join the built-in ones one at a time.
  Config kept = built_;
  for (const ThresholdField& field : kThresholdFields) {
    const size_t built = built_.thresholds.*field.member;
    const size_t tuned = tuned_.thresholds.*field.member;
    if (tuned == built) continue;
    const Config joined = with(kept, field.member, tuned);
    const bool stays = holds_up(joined, workload, whole_sizes);
    if (stays) kept = joined;
    log_key(field.member);
    log_ << (stays ? tuned : built) << (stays ? " holds up against " : " returns in place of ")
         << (stays ? built : tuned) << '\n';
  }
  return kept;
}

// Whether it has met the built-in values on whole calls, and lost neither at one size nor over all.
bool Tuner::holds_up(const Config& challenger, Workload workload, const Sizes& sizes) const {
  std::vector<Trial> all;
  for (const size_t n : sizes) {
    const std::vector<Trial> here = trials(workload, built_, challenger, {n});
    const Verdict verdict = judge(here);
    log_ << built_.backend->name << " as a whole, at " << n << " limbs: " << text_of(verdict) << '\n'
         << std::flush;
    if (verdict.loses()) return false;
    all.insert(all.end(), here.begin(), here.end());
  }
  return !all.empty() && !judge(all).loses();
}

void Tuner::log_key(Key key) const {
  log_ << built_.backend->name << ' ' << std::left << std::setw(17) << field_of(key).name << std::flush;
}

Sizes Tuner::within_budget(Sizes sizes) const {
  std::erase_if(sizes, [&](size_t n) { return n > most_; });
  return sizes;
}

// The built-in value if there is nothing to time.
size_t Tuner::propose(const Step& step) const {
  const ThresholdField field = field_of(step.key);
  Sizes candidates = step.meaning == Meaning::inner ? step.candidates : within_budget(step.candidates);
  // A first size n races n + 1, which must be legal too.
  const size_t most = step.meaning == Meaning::first_size ? field.most - 1 : field.most;
  std::erase_if(candidates, [&](size_t value) { return value < field.least || value > most; });
  const Sizes sizes = step.meaning == Meaning::inner ? within_budget(step.sizes) : candidates;
  if (candidates.empty() || sizes.empty()) return built_.thresholds.*step.key;

  const auto duel = [&](size_t lower, size_t upper, size_t n) {
    const std::vector<double> times =
        timer_(step.workload, {with(tuned_, step.key, lower), with(tuned_, step.key, upper)}, n);
    return Duel{.lower = times[0], .upper = times[1]};
  };
  if (step.meaning == Meaning::first_size) {
    return find_crossover(sizes, [&](size_t n) { return duel(n + 1, n, n); });
  }
  if (step.meaning == Meaning::last_size) {
    return find_crossover(sizes, [&](size_t n) { return duel(field.most, 0, n); }) - 1;
  }
  std::vector<Config> configs;
  for (const size_t value : candidates) configs.push_back(with(tuned_, step.key, value));
  std::vector<std::vector<double>> times;
  for (const size_t n : sizes) times.push_back(timer_(step.workload, configs, n));
  return candidates[least_loss(times)];
}

// The sizes at which the proposal and the built-in value take different algorithms. Others would only dilute
// the gain.
Sizes Tuner::telling_sizes(const Step& step, size_t proposal) const {
  if (step.meaning == Meaning::inner) return within_budget(step.sizes);
  const auto [low, high] = std::minmax(proposal, built_.thresholds.*step.key);
  const size_t shift = step.meaning == Meaning::last_size ? 1 : 0;
  return within_budget(geometric_sizes(low + shift, high - 1 + shift, 1.15));
}

// Every size has as many trials as the others.
std::vector<Trial> Tuner::trials(Workload workload, const Config& incumbent, const Config& challenger,
                                 const Sizes& sizes) const {
  std::vector<Trial> all;
  while (all.size() < kLeastTrials) {
    for (const size_t n : sizes) {
      const std::vector<double> times = timer_(workload, {incumbent, challenger, incumbent}, n);
      all.push_back({times[0], times[1], times[2]});
    }
  }
  return all;
}

}  // namespace jacobi::tune
