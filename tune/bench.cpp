#include "bench.hpp"

#include <cstdio>
#include <stdexcept>

namespace jacobi::tune {
namespace {

void print_time(double seconds) {
  const char* unit = "s";
  for (const char* smaller : {"ms", "us", "ns"}) {
    if (seconds >= 1) break;
    seconds *= 1000;
    unit = smaller;
  }
  std::printf(" %14.2f %-2s", seconds, unit);
}

// A contender with no answers is checked by other means.
bool same_answers(const Contender& x, const Contender& y) {
  const bool both_symbols = x.kind == Answer::symbol && y.kind == Answer::symbol;
  const auto same = [=](std::int8_t p, std::int8_t q) {
    return both_symbols ? p == q : (p == 0) == (q == 0);
  };
  return x.answers->empty() || y.answers->empty() ||
         std::equal(x.answers->begin(), x.answers->end(), y.answers->begin(), y.answers->end(), same);
}

}  // namespace

void Bench::begin_suite(const std::string& name, const std::string& about) {
  suite_ = name;
  has_heading_ = false;
  std::printf("\n%s: %s\n", name.c_str(), about.c_str());
  std::fflush(stdout);
}

void Bench::print_heading(const std::vector<Contender>& peers) {
  if (has_heading_) return;
  has_heading_ = true;
  std::printf("%-16s %-8s %8s %17s", "", "kernels", "limbs", "time");
  for (const Contender& peer : peers) std::printf(" %17s %7s", peer.name.c_str(), "ratio");
  std::putchar('\n');
}

void Bench::compare(std::size_t limbs, const std::vector<Contender>& subjects,
                    const std::vector<Contender>& peers, const std::function<bool()>& agree) {
  std::vector<Contender> all = subjects;
  all.insert(all.end(), peers.begin(), peers.end());
  std::vector<Run> runs(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) runs[i] = all[i].run;
  std::vector<double> times = race(runs, seconds_);

  const std::string where = " at " + std::to_string(limbs) + " limbs in the " + suite_ + " suite";
  if (agree && !agree()) throw std::runtime_error("WRONG RESULT" + where);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!same_answers(all[0], all[i])) {
      throw std::runtime_error("WRONG ANSWER: " + all[0].name + " (" + all[0].kernels + ") and " +
                               all[i].name + " differ" + where);
    }
    times[i] /= all[i].operations;
  }

  print_heading(peers);
  for (std::size_t s = 0; s < subjects.size(); ++s) {
    std::printf("%-16s %-8s %8zu", all[s].name.c_str(), all[s].kernels.c_str(), limbs);
    print_time(times[s]);
    for (std::size_t p = subjects.size(); p < all.size(); ++p) {
      results_.push_back({suite_, all[s].name, all[s].kernels, limbs, times[s], all[p].name, times[p]});
      print_time(times[p]);
      std::printf(" %7.2f", results_.back().ratio());
    }
    std::putchar('\n');
  }
  std::fflush(stdout);
}

}  // namespace jacobi::tune
