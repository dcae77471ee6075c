#include "bench.hpp"

#include <cstdio>
#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace jacobi::tune {
namespace {

std::string two_decimals(double value) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(2) << value;
  return text.str();
}

std::string time_text(double seconds) {
  const char* unit = " s ";
  for (const char* smaller : {" ms", " us", " ns"}) {
    if (seconds >= 1) break;
    seconds *= 1000;
    unit = smaller;
  }
  return two_decimals(seconds) + unit;
}

// One line of a table, with the heading that it belongs under.
struct Line {
  std::ostringstream heading;
  std::ostringstream cells;

  void add(const std::string& title, const std::string& cell, std::size_t least_width) {
    const int width = static_cast<int>(std::max(title.size(), least_width)) + 2;
    heading << std::setw(width) << title;
    cells << std::setw(width) << cell;
  }
};

// A contender with no answers is checked by other means.
bool same_answers(const Contender& x, const Contender& y) {
  const bool both_symbols = x.kind == Answer::symbol && y.kind == Answer::symbol;
  const auto same = [=](std::int8_t p, std::int8_t q) {
    return both_symbols ? p == q : (p == 0) == (q == 0);
  };
  return x.answers->empty() || y.answers->empty() ||
         std::equal(x.answers->begin(), x.answers->end(), y.answers->begin(), y.answers->end(), same);
}

std::vector<Run> runs_of(const std::vector<Contender>& contenders) {
  std::vector<Run> runs(contenders.size());
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i] = std::ref(contenders[i].run);
  return runs;
}

}  // namespace

void Bench::begin_suite(const std::string& name, const std::string& about) {
  suite_ = name;
  heading_.clear();
  std::printf("\n%s: %s\n", name.c_str(), about.c_str());
  std::fflush(stdout);
}

void Bench::compare(std::size_t size, const std::vector<Contender>& subjects, std::vector<Contender> peers,
                    const std::function<bool()>& agree) {
  std::erase_if(peers, [](const Contender& peer) { return !peer.run; });
  std::vector<Contender> all = subjects;
  all.insert(all.end(), peers.begin(), peers.end());
  std::vector<double> times = race(runs_of(all), seconds_);

  if (agree && !agree())
    throw std::runtime_error("WRONG RESULT at size " + std::to_string(size) + " in the " + suite_ + " suite");
  check_answers(size, all, all[0].name);
  for (std::size_t i = 0; i < all.size(); ++i) times[i] /= all[i].operations;
  report(size, subjects, peers, times);
}

bool Bench::seek_cliff(const std::string& label, std::size_t size, const Contender& subject,
                       std::vector<Contender> peers, Allowance allowance) {
  std::erase_if(peers, [](const Contender& peer) { return !peer.run; });
  if (!subject.run || peers.empty()) return false;
  std::vector<Contender> all = std::move(peers);
  all.insert(all.begin(), subject);
  const std::vector<Run> runs = runs_of(all);
  std::vector<double> times = race(runs, seconds_ / 2000, 1);
  check_answers(size, all, label);

  // A row that comes near a cliff runs again, for longer.
  const auto exceeds = [&](double part, double peer) { return times[0] > allowance.seconds(part * peer); };
  for (const auto& [part, share] : {std::pair{0.85, 0.003}, {1, 0.03}, {1, 0.1}}) {
    if (!exceeds(part, *std::min_element(times.begin() + 1, times.end()))) break;
    times = race(runs, seconds_ * share);
  }

  bool found = false;
  for (std::size_t i = 1; i < all.size(); ++i) {
    const Result& result =
        results_.emplace_back(Result{suite_, label, subject.kernels, size, times[0] / subject.operations,
                                     all[i].name, times[i] / all[i].operations});
    if (!exceeds(1, times[i])) continue;
    found = true;
    std::printf("%-52s%-9s%6zu limbs%12s%14s%12s\n", label.c_str(), subject.kernels.c_str(), size,
                time_text(result.seconds).c_str(), result.peer.c_str(),
                time_text(result.peer_seconds).c_str());
    std::fflush(stdout);
  }
  return found;
}

void Bench::check_answers(std::size_t size, const std::vector<Contender>& all,
                          const std::string& label) const {
  for (const Contender& contender : all) {
    if (same_answers(all[0], contender)) continue;
    throw std::runtime_error("WRONG ANSWER: " + label + " (" + all[0].kernels + ") and " + contender.name +
                             " differ at size " + std::to_string(size) + " in the " + suite_ + " suite");
  }
}

// The subjects are one call on several backends, or several calls on one. What they share labels the line.
void Bench::report(std::size_t size, const std::vector<Contender>& subjects,
                   const std::vector<Contender>& peers, const std::vector<double>& times) {
  const bool one_call = subjects.front().name == subjects.back().name;
  Line line;
  line.add("size", std::to_string(size), 8);
  for (std::size_t s = 0; s < subjects.size(); ++s) {
    const Contender& subject = subjects[s];
    line.add(one_call ? subject.kernels : subject.name, time_text(times[s]), 10);
    Result result{suite_, subject.name, subject.kernels, size, times[s], "", 0};
    if (peers.empty()) results_.push_back(result);
    for (std::size_t p = 0; p < peers.size(); ++p) {
      result.peer = peers[p].name;
      result.peer_seconds = times[subjects.size() + p];
      results_.push_back(result);
      line.add(result.peer, two_decimals(result.ratio()), 6);
    }
  }
  if (heading_ != line.heading.str()) {
    heading_ = line.heading.str();
    std::printf("%-20s%s\n", "", heading_.c_str());
  }
  std::printf("%-20s%s\n", (one_call ? subjects[0].name : subjects[0].kernels).c_str(),
              line.cells.str().c_str());
  std::fflush(stdout);
}

}  // namespace jacobi::tune
