// The benchmark: libjacobi against its peers.
#include <gmp.h>

#include <cstdio>
#include <cstdlib>

#include "suites.hpp"
#include "tune/arguments.hpp"
#include "tune/replace_file.hpp"
#include "tune/thresholds_file.hpp"

namespace jacobi::tune {
namespace {

const std::vector<Suite>& suites() {
  static const std::vector<Suite> all = [] {
    std::vector<Suite> joined;
    for (const auto subject :
         {symbol_suites, batch_suites, sieve_suites, secret_suites, gcd_suites, cofactor_suites,
          class_group_suites, paper_suites, record_suites, cliff_suites}) {
      for (const Suite& suite : subject()) joined.push_back(suite);
    }
    return joined;
  }();
  return all;
}

struct Request {
  std::vector<const Suite*> suites;
  Sizes sizes;
  size_t most = kMostSize;
  std::vector<const Backend*> backends{allowed_backend()};
  std::string other;
  Settings settings;
  double seconds = 0.3;
  std::string csv;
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
    const size_t first = parse_count(item.substr(0, dash), 1, kMostSize);
    const size_t limit = std::min(first + kLongestRange, kMostSize);
    const size_t last = dash == std::string::npos ? first : parse_count(item.substr(dash + 1), first, limit);
    for (size_t n = first; n <= last; ++n) sizes.push_back(n);
  }
  return sizes;
}

std::vector<std::string> parse_names(const std::string& text, const char* kind,
                                     const std::vector<std::string>& known) {
  std::vector<std::string> names = split_list(text);
  for (const std::string& name : names) {
    if (std::count(known.begin(), known.end(), name) == 0)
      throw UsageError(std::string("unknown ") + kind + " \"" + name + '"');
  }
  return names;
}

std::vector<Option> options_for(Request& request) {
  using Text = const std::string&;
  return {
      {"--suites", "LIST", "of those above, or all (symbol,mpz)",
       [&](Text text) { request.suites = parse_suites(text); }},
      {"--sizes", "LIST", "in limbs, as in 1-8,100,4096 (each suite's own)",
       [&](Text text) { request.sizes = parse_sizes(text); }},
      {"--most", "N", "leave out sizes above N",
       [&](Text text) { request.most = parse_count(text, 1, kMostSize); }},
      {"--shapes", "LIST", "only these of those above; alone, it selects the shapes and families suites",
       [&](Text text) { request.settings.shapes = parse_names(text, "shape", shape_names()); }},
      {"--calls", "LIST", "only these of those above; alone, it selects the cliffs suite",
       [&](Text text) { request.settings.calls = parse_names(text, "call", call_names()); }},
      {"--kernels", "LIST", "among " + backend_names() + ", or all (the library's choice)",
       [&](Text text) { request.backends = parse_backends(text); }},
      {"--against", "FILE", "another build's shared library, as the peer \"other\"",
       [&](Text text) { request.other = parse_path(text); }},
      {"--threads", "N", "for one long call; 0 is every core (1)",
       [&](Text text) { request.settings.threads = static_cast<unsigned>(parse_count(text, 0, 4096)); }},
      {"--seconds", "S", "the least time spent on one point (0.3)",
       [&](Text text) { request.seconds = parse_positive(text); }},
      {"--no-gmp", "", "leave out GMP", [&](Text /*text*/) { request.settings.with_gmp = false; }},
      {"--no-gcd", "", "leave out mpz_gcd", [&](Text /*text*/) { request.settings.with_gcd = false; }},
      {"--csv", "FILE", "write the figures, which tune/bench/speed.gp draws",
       [&](Text text) { request.csv = parse_path(text); }},
  };
}

std::string in_lines(const std::vector<std::string>& names, size_t in_each) {
  std::string text;
  for (size_t i = 0; i < names.size(); ++i) text.append(i % in_each == 0 ? "\n  " : " ").append(names[i]);
  return text;
}

std::string purpose() {
  std::string text = "Times libjacobi against its peers. A ratio is the peer's time over ours. Suites:\n";
  for (const Suite& suite : suites()) text.append("\n  ").append(suite.name).append(": ").append(suite.about);
  return text + "\n\nShapes:" + in_lines(shape_names(), 8) + "\n\nCalls:" + in_lines(call_names(), 6);
}

// The request's settings, with their libraries.
Settings open_libraries(const Request& request) {
  if (!request.other.empty() && request.backends.size() > 1) {
    throw UsageError("--against takes one kernel set at a time, since a library chooses its own once");
  }
  // Each build reads this on its first call, so the widest backend runs through the public functions.
  setenv("JACOBI_KERNELS", request.backends.back()->name, 1);
  Settings settings = request.settings;
  for (const Backend* const backend : request.backends) settings.libraries.emplace_back(backend);
  if (!request.other.empty()) settings.other.emplace(request.other);
  return settings;
}

// The settings for each pass of a suite through its sizes.
std::vector<Settings> passes(const Suite& suite, const Settings& settings) {
  if (suite.backends == Backends::together) return {settings};
  std::vector<Settings> each;
  for (const Library& library : settings.libraries) {
    if (suite.backends == Backends::widest && &library != &settings.library()) continue;
    each.emplace_back(settings).libraries = {library};
  }
  return each;
}

std::vector<Result> measure(const Request& request) {
  const Settings settings = open_libraries(request);
  // gmp_version is a variable of the GMP that was loaded, which need not be that of gmp.h.
  std::printf("libjacobi %s, GMP %s, threads=%u, %s\n", jacobi_version(), gmp_version, settings.threads,
              cpu_name().c_str());
  if (settings.other) {
    std::printf("other: libjacobi %s, %s kernels, %s\n", settings.other->version(), settings.other->kernels(),
                request.other.c_str());
  }
  std::printf("Under a peer's name stands its time over ours.\n");

  Bench bench(request.seconds);
  const char* usual = !settings.calls.empty()   ? "cliffs"
                      : settings.shapes.empty() ? "symbol,mpz"
                                                : "shapes,families";
  for (const Suite* suite : request.suites.empty() ? parse_suites(usual) : request.suites) {
    bench.begin_suite(suite->name, suite->about);
    for (const Settings& pass : passes(*suite, settings)) {
      for (const size_t n : request.sizes.empty() ? suite->sizes : request.sizes) {
        if (n > request.most) continue;
        if (n > suite->most)
          throw UsageError("the " + std::string(suite->name) + " suite has no size above " +
                           std::to_string(suite->most));
        suite->run(bench, pass, n);
        // A run that is interrupted keeps what it has measured.
        if (!request.csv.empty()) replace_file(request.csv, to_csv(bench.results()));
      }
    }
  }
  return bench.results();
}

void serve(const Request& request) {
  if (!request.csv.empty()) check_replaceable(request.csv);
  const std::vector<Result> results = measure(request);
  if (!request.csv.empty()) replace_file(request.csv, to_csv(results));
}

}  // namespace
}  // namespace jacobi::tune

int main(int argc, char** argv) {
  using namespace jacobi::tune;
  Request request;
  return run_program(argc, argv, purpose().c_str(), options_for(request), [&] { serve(request); });
}
