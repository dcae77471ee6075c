// The benchmark's suites. Each subject has a file, NAME_suites.cpp.
#pragma once

#include "contenders.hpp"

namespace jacobi::tune {

// The limbs of the largest known prime.
inline constexpr size_t kRecordLimbs = limbs_for(136279841);

// How a suite takes the backends that the user chose.
enum class Backends : std::uint8_t {
  together,  // one run gets them all
  in_turn,   // a run for each, with settings that hold it alone
  widest     // only the process's own, for code that takes no Config
};

struct Suite {
  const char* name;
  const char* about;
  Backends backends;
  void (*run)(Bench& bench, const Settings& settings, size_t n);
  Sizes sizes;  // by default
  size_t most = JACOBI_MAX_LIMBS;
};

std::vector<Suite> symbol_suites();
std::vector<Suite> batch_suites();
std::vector<Suite> sieve_suites();
std::vector<Suite> secret_suites();
std::vector<Suite> gcd_suites();
std::vector<Suite> cofactor_suites();
std::vector<Suite> class_group_suites();
std::vector<Suite> paper_suites();
std::vector<Suite> record_suites();
std::vector<Suite> cliff_suites();

// Every name that Settings::shapes may hold, and the same for Settings::calls.
std::vector<std::string> shape_names();
std::vector<std::string> call_names();

}  // namespace jacobi::tune
