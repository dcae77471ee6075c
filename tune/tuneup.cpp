// Picks the thresholds of each kernel set for this CPU.
#include <cstdio>
#include <span>

#include "arguments.hpp"
#include "replace_file.hpp"
#include "runtime/team.hpp"
#include "search.hpp"
#include "thresholds_file.hpp"
#include "workloads.hpp"

namespace jacobi::tune {
namespace {

Config with(Config config, const ThresholdField& field, size_t value) {
  config.thresholds.*field.member = std::clamp(value, field.least, field.most);
  return config;
}

bool has_several_cores() {
  Team team;
  team.start(0);
  return team.size() > 1;
}

// Tunes one kernel set, each threshold under the values found before it.
class Tuner {
 public:
  Tuner(const Backend* backend, double seconds)
      : config_{backend, backend->thresholds()}, seconds_(seconds) {}

  Config tune() {
    constexpr ThresholdField transform = field_of(&Thresholds::transform);
    constexpr ThresholdField lehmer = field_of(&Thresholds::lehmer);
    constexpr ThresholdField half_gcd = field_of(&Thresholds::half_gcd);
    constexpr ThresholdField parallel = field_of(&Thresholds::parallel);

    // Each algorithm is kept out of the way, or forced in, until its own turn.
    set(transform, transform.most);
    cross(field_of(&Thresholds::karatsuba), products, 1.1);
    cross(transform, products, 1.08);
    // One level of recursive division only reorders the rows, so it takes longer operands to show a gain.
    choose(field_of(&Thresholds::divide), geometric_sizes(6, 400, 1.4), divisions,
           geometric_sizes(24, 1000, 1.4));
    cross(field_of(&Thresholds::fold), long_by_short_symbols, 1.2);
    choose(field_of(&Thresholds::small_quotients), {0, 1}, lehmer_symbols, {32, 48, 64, 100});

    set(half_gcd, half_gcd.most);
    const Sizes small = geometric_sizes(3, lehmer.most, 1.3);
    choose(lehmer, small, symbols, small);

    // A half-GCD's parts are just under powers of two, so values between those are the distinct choices.
    const Sizes between_parts{12, 24, 48, 96, 192, 384, 768, 1536};
    const Sizes thousands{2500, 4200, 6500};
    set(half_gcd, 512);
    choose(field_of(&Thresholds::matrix_transform), between_parts, symbols, thousands);
    choose(field_of(&Thresholds::recursion), between_parts, symbols, thousands);
    choose(half_gcd, geometric_sizes(100, 4096, 1.35), symbols, geometric_sizes(110, 4500, 1.3));

    if (has_several_cores()) {
      choose(parallel, geometric_sizes(64, 8192, 2), two_thread_symbols, {7000, 10000, 30000});
    } else {
      announce(parallel);
      std::printf(" kept: there is only one core\n");
    }
    cross_lanes();
    return config_;
  }

 private:
  void set(const ThresholdField& field, size_t value) { config_ = with(config_, field, value); }

  // For an algorithm that a call either uses or not: at each size, it races its absence.
  void cross(const ThresholdField& field, Workload workload, double spacing) {
    announce(field);
    settle(field, find_crossover(geometric_sizes(field.least, field.most - 1, spacing), [&](size_t n) {
             const std::vector<double> times = sample(field, {n + 1, n}, workload, n);
             return Duel{.lower = times[0], .upper = times[1]};
           }));
  }

  // This threshold alone is the last size of the lower algorithm, not the first of the upper.
  void cross_lanes() {
    constexpr ThresholdField lanes = field_of(&Thresholds::lanes);
    announce(lanes);
    const size_t first_without = find_crossover(geometric_sizes(1, lanes.most, 1.15), [&](size_t n) {
      const std::vector<double> times = sample(lanes, {lanes.most, 0}, batches, n);
      return Duel{.lower = times[0], .upper = times[1]};
    });
    settle(lanes, first_without - 1);
  }

  // For a threshold that acts deep inside a call: all the candidates race on whole calls.
  void choose(const ThresholdField& field, const Sizes& candidates, Workload workload, const Sizes& sizes) {
    announce(field);
    std::vector<std::vector<double>> times;
    for (const size_t n : sizes) times.push_back(sample(field, candidates, workload, n));
    settle(field, candidates[least_loss(times)]);
  }

  // The time of the workload at size n under each value of the threshold.
  std::vector<double> sample(const ThresholdField& field, const Sizes& values, Workload workload,
                             size_t n) const {
    std::vector<Run> runs;
    for (const size_t value : values) runs.push_back(workload(with(config_, field, value), n));
    std::putchar('.');
    std::fflush(stdout);
    return race(runs, seconds_ * static_cast<double>(runs.size()));
  }

  void announce(const ThresholdField& field) const {
    std::printf("%-8s %-16s ", config_.backend->name, field.name);
  }

  void settle(const ThresholdField& field, size_t value) {
    set(field, value);
    std::printf(" %zu (default %zu)\n", config_.thresholds.*field.member,
                config_.backend->thresholds().*field.member);
  }

  Config config_;
  double seconds_;
};

void show_gain(const Config& tuned, double seconds) {
  const Config built{tuned.backend, tuned.backend->thresholds()};
  std::printf("\n%-8s %8s %14s %14s %7s\n", tuned.backend->name, "limbs", "default ns/limb", "tuned ns/limb",
              "gain");
  for (const size_t n : {4, 16, 64, 256, 1024, 4096, 16384}) {
    const std::vector<double> times = race({symbols(built, n), symbols(tuned, n)}, 8 * seconds);
    const double scale = 1e9 / static_cast<double>(n * symbols_per_run(n));
    std::printf("%17zu %15.0f %14.0f %6.2fx\n", n, times[0] * scale, times[1] * scale, times[0] / times[1]);
  }
}

void tune_all(std::span<const Backend* const> sets, double seconds, const std::string& path) {
  check_replaceable(path);
  const std::string cpu = cpu_name();
  std::printf("Tuning for %s. Keep the machine idle.\n", cpu.c_str());
  std::vector<Config> tuned;
  for (const Backend* const backend : sets) tuned.push_back(Tuner(backend, seconds).tune());
  replace_file(path, thresholds_text(cpu, tuned));
  std::printf("Wrote %s. Build with it: configure --with-thresholds=%s && make\n", path.c_str(),
              path.c_str());
  for (const Config& config : tuned) show_gain(config, seconds);
}

}  // namespace
}  // namespace jacobi::tune

int main(int argc, char** argv) {
  using namespace jacobi::tune;
  std::string kernels = "all";
  std::string path = "tuned.thresholds";
  double seconds = 0.015;
  const std::vector<Option> options{
      {"--kernels", "LIST", "among portable, avx2 and avx512 (all that the CPU runs)",
       [&](const std::string& value) { kernels = value; }},
      {"--output", "FILE", "where to write (tuned.thresholds)",
       [&](const std::string& value) { path = value; }},
      {"--seconds", "S", "time for one candidate at one size (0.015)",
       [&](const std::string& value) { seconds = parse_positive(value); }},
  };
  return run_program(argc, argv, "Picks libjacobi's thresholds for this CPU.", options,
                     [&] { tune_all(parse_backends(kernels), seconds, path); });
}
