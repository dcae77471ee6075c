// The benchmark's suites.
#pragma once

#include <span>

#include "bench.hpp"
#include "library.hpp"
#include "search.hpp"

namespace jacobi::tune {

struct Settings {
  std::vector<Library> libraries;   // the last is the process's own
  std::vector<std::string> shapes;  // of the shapes and families suites; empty for all
  unsigned threads = 1;
  bool with_gcd = true;
};

struct Suite {
  const char* name;
  const char* about;
  Sizes sizes;  // by default
  void (*run)(Bench& bench, const Settings& settings, size_t n);
};

// The first is the default.
std::span<const Suite> suites();

// Every name that Settings::shapes may hold.
std::vector<std::string> shape_names();

}  // namespace jacobi::tune
