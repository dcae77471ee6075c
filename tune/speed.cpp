// The benchmark: libjacobi against its peers.
#include <gmp.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "arguments.hpp"
#include "replace_file.hpp"
#include "suites.hpp"
#include "thresholds_file.hpp"

namespace jacobi::tune {
namespace {

struct Request {
  std::vector<const Suite*> suites;
  Sizes sizes;
  size_t most = JACOBI_MAX_LIMBS;
  std::vector<const Backend*> sets{allowed_backend()};
  Settings settings;
  double seconds = 0.3;
  std::vector<std::string> sources;
  std::string csv;
  std::string svg;
};

std::vector<const Suite*> parse_suites(const std::string& text) {
  std::vector<const Suite*> chosen;
  for (const std::string& name : split_list(text)) {
    const size_t before = chosen.size();
    for (const Suite& suite : suites()) {
      if (name == suite.name || name == "all") chosen.push_back(&suite);
    }
    if (chosen.size() == before) throw UsageError("unknown suite \"" + name + '"');
  }
  return chosen;
}

Sizes parse_sizes(const std::string& text) {
  constexpr size_t kLongestRange = 10000;
  Sizes sizes;
  for (const std::string& item : split_list(text)) {
    const size_t dash = item.find('-', 1);
    const size_t first = parse_count(item.substr(0, dash), 1, JACOBI_MAX_LIMBS);
    const size_t limit = std::min(first + kLongestRange, JACOBI_MAX_LIMBS);
    const size_t last = dash == std::string::npos ? first : parse_count(item.substr(dash + 1), first, limit);
    for (size_t n = first; n <= last; ++n) sizes.push_back(n);
  }
  return sizes;
}

std::vector<std::string> parse_shapes(const std::string& text) {
  const std::vector<std::string> known = shape_names();
  std::vector<std::string> shapes = split_list(text);
  for (const std::string& shape : shapes) {
    if (std::count(known.begin(), known.end(), shape) == 0)
      throw UsageError("unknown shape \"" + shape + '"');
  }
  return shapes;
}

std::vector<Option> options_for(Request& request) {
  using Text = const std::string&;
  return {
      {"--suites", "LIST", "of those above, or all (symbol)",
       [&](Text text) { request.suites = parse_suites(text); }},
      {"--sizes", "LIST", "in limbs, as in 1-8,100,4096 (each suite's own)",
       [&](Text text) { request.sizes = parse_sizes(text); }},
      {"--most", "N", "leave out sizes above N",
       [&](Text text) { request.most = parse_count(text, 1, JACOBI_MAX_LIMBS); }},
      {"--shapes", "LIST", "only these of the shapes and families suites; alone, it selects both",
       [&](Text text) { request.settings.shapes = parse_shapes(text); }},
      {"--kernels", "LIST", "among portable, avx2 and avx512, or all (the library's choice)",
       [&](Text text) { request.sets = parse_kernel_sets(text); }},
      {"--threads", "N", "for one symbol; 0 is every core (1)",
       [&](Text text) { request.settings.threads = static_cast<unsigned>(parse_count(text, 0, 4096)); }},
      {"--seconds", "S", "the least time spent on one point (0.3)",
       [&](Text text) { request.seconds = parse_positive(text); }},
      {"--no-gcd", "", "leave out mpz_gcd", [&](Text /*text*/) { request.settings.with_gcd = false; }},
      {"--csv", "FILE", "write the figures", [&](Text text) { request.csv = text; }},
      {"--svg", "FILE", "draw the symbol suite", [&](Text text) { request.svg = text; }},
      {"--from", "LIST", "time nothing: take the figures from these CSV files",
       [&](Text text) { request.sources = split_list(text); }},
  };
}

std::string purpose() {
  std::string text = "Times libjacobi against its peers. A ratio is the peer's time over ours. Suites:\n";
  for (const Suite& suite : suites()) text.append("\n  ").append(suite.name).append(": ").append(suite.about);
  text += "\n\nShapes:";
  size_t count = 0;
  for (const std::string& name : shape_names()) text.append(count++ % 8 == 0 ? "\n  " : " ").append(name);
  return text;
}

std::vector<Result> measure(Request request) {
  // The library reads this on its first call, so the widest set asked for runs through the public functions.
  setenv("JACOBI_KERNELS", request.sets.back()->name, 1);
  for (const Backend* const backend : request.sets) request.settings.libraries.emplace_back(backend);
  if (request.suites.empty()) {
    request.suites = parse_suites(request.settings.shapes.empty() ? "symbol" : "shapes,families");
  }
  std::printf("libjacobi %s, GMP %s, threads=%u, %s\n", jacobi_version(), gmp_version,
              request.settings.threads, cpu_name().c_str());

  Bench bench(request.seconds);
  for (const Suite* suite : request.suites) {
    bench.begin_suite(suite->name, suite->about);
    for (const size_t n : request.sizes.empty() ? suite->sizes : request.sizes) {
      if (n > request.most) continue;
      suite->run(bench, request.settings, n);
      // A run that is interrupted keeps what it has measured.
      if (!request.csv.empty()) replace_file(request.csv, to_csv(bench.results()));
    }
  }
  return bench.results();
}

std::vector<Result> load(const std::vector<std::string>& paths) {
  std::vector<Result> results;
  for (const std::string& path : paths) {
    std::ifstream file(path);
    for (const Result& result : from_csv(file, path)) results.push_back(result);
  }
  return results;
}

void serve(const Request& request) {
  if (!request.sources.empty() && request.csv.empty() && request.svg.empty()) {
    throw UsageError("--from needs --csv or --svg");
  }
  if (!request.csv.empty()) check_replaceable(request.csv);
  if (!request.svg.empty()) check_replaceable(request.svg);
  const std::vector<Result> results = request.sources.empty() ? measure(request) : load(request.sources);
  if (!request.csv.empty()) replace_file(request.csv, to_csv(results));
  if (!request.svg.empty()) replace_file(request.svg, to_svg(results));
}

}  // namespace
}  // namespace jacobi::tune

int main(int argc, char** argv) {
  using namespace jacobi::tune;
  Request request;
  return run_program(argc, argv, purpose().c_str(), options_for(request), [&] { serve(request); });
}
