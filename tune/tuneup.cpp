// Picks the thresholds of each backend for this CPU.
#include <iostream>

#include "arguments.hpp"
#include "jacobi.h"
#include "replace_file.hpp"
#include "runtime/team.hpp"
#include "search.hpp"
#include "thresholds_file.hpp"
#include "tuner.hpp"

namespace jacobi::tune {
namespace {

bool has_several_cores() { return system::available_cores() > 1; }

// One line for each key, after those that it depends on. A key without a line keeps its built-in value.
std::vector<Step> steps() {
  using enum Meaning;
  using T = Thresholds;
  const auto from = geometric_sizes;
  // A half-GCD's parts are just under powers of two, so values between those are the distinct choices.
  const Sizes between_parts{3, 6, 12, 24, 48, 96, 192, 384, 768, 1536};
  const Sizes thousands{2500, 4200, 6500};
  const Sizes threaded = has_several_cores() ? Sizes{7000, 10000, 30000} : Sizes{};
  return {
      {&T::karatsuba, first_size, products_without_transforms, from(4, 191, 1.1)},
      // A symbol's longest transforms are a few times shorter than its operands.
      {&T::fft, inner, half_gcd_symbols, from(64, 4096, 2), {700, 2500, 6500, 13000, 26000}},
      {&T::transform, first_size, products, from(8, 8191, 1.08)},
      // One level of recursive division only reorders the rows, so it takes longer operands to show a gain.
      {&T::divide, inner, divisions, from(6, 400, 1.4), from(24, 1000, 1.4)},
      {&T::fold, first_size, long_by_short_symbols, from(8, 4095, 1.2)},
      {&T::small_quotients, inner, lehmer_symbols, {0, 1}, {32, 48, 64, 100}},
      // The vector pass starts here, and ends where Lehmer takes over.
      {&T::window, switch_size, binary_symbols, from(6, 64, 1.3)},
      {&T::lehmer, switch_size, symbols_without_half_gcd, from(3, 256, 1.3)},
      {&T::lehmer_cofactors, switch_size, inverses, from(2, 192, 1.3)},
      {&T::matrix_transform, inner, half_gcd_symbols, between_parts, thousands},
      {&T::recursion, inner, half_gcd_symbols, between_parts, thousands},
      {&T::half_gcd, switch_size, symbols, from(100, 4096, 1.3)},
      {&T::parallel, inner, two_thread_symbols, from(64, 8192, 2), threaded},
      {&T::lanes, last_size, batches, from(1, 64, 1.15)},
  };
}

struct Request {
  std::vector<const Backend*> backends = parse_backends("all");
  std::string path = "tuned.thresholds";
  double seconds = 0.015;
  size_t most = JACOBI_MAX_LIMBS;
};

Config tune(const Backend* backend, const Request& request) {
  const auto timer = [&](Workload workload, const std::vector<Config>& configs, size_t n) {
    std::vector<Run> runs;
    runs.reserve(configs.size());
    for (const Config& config : configs) runs.push_back(workload(config, n));
    return race(runs, request.seconds * static_cast<double>(runs.size()));
  };
  Tuner tuner({backend, backend->thresholds()}, request.most, timer, std::cout);
  for (const Step& step : steps()) tuner.take(step);
  return tuner.finish(symbols, {4, 16, 64, 256, 1024, 4096, 16384});
}

void serve(const Request& request) {
  check_replaceable(request.path);
  const std::string cpu = cpu_name();
  std::cout << "Tuning for " << cpu << ". Keep the machine idle.\n";
  std::vector<Config> tuned;
  tuned.reserve(request.backends.size());
  for (const Backend* const backend : request.backends) tuned.push_back(tune(backend, request));
  replace_file(request.path, thresholds_text(cpu, tuned));
  std::cout << "Wrote " << request.path << ". Build with it: configure --with-thresholds=" << request.path
            << " && make\n";
}

}  // namespace
}  // namespace jacobi::tune

int main(int argc, char** argv) {
  using namespace jacobi::tune;
  using Text = const std::string&;
  Request request;
  const std::vector<Option> options{
      {"--kernels", "LIST", "among " + backend_names() + " (all that the CPU runs)",
       [&](Text text) { request.backends = parse_backends(text); }},
      {"--output", "FILE", "where to write (tuned.thresholds)",
       [&](Text text) { request.path = parse_path(text); }},
      {"--seconds", "S", "time for one candidate at one size (0.015)",
       [&](Text text) { request.seconds = parse_positive(text); }},
      {"--most", "N", "time no size above N limbs",
       [&](Text text) { request.most = parse_count(text, 1, JACOBI_MAX_LIMBS); }},
  };
  return run_program(argc, argv, "Picks libjacobi's thresholds for this CPU.", options,
                     [&] { serve(request); });
}
