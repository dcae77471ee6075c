// The command line of the tuner and the benchmark.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "cpu/backends.hpp"

namespace jacobi::tune {

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Option {
  const char* name;   // "--sizes"
  const char* value;  // "LIST", or "" for a switch
  std::string help;
  std::function<void(const std::string& value)> take;
};

// Hands each "--name value" or "--name=value" to its option and calls `job`, or answers --help. Returns the
// exit status: 2 after a UsageError and 1 after any other exception, whose message it prints.
int run_program(int argc, char** argv, const char* purpose, const std::vector<Option>& options,
                const std::function<void()>& job);

// The items between commas, empty ones too.
std::vector<std::string> split_list(const std::string& text);

// These throw UsageError.
std::size_t parse_count(const std::string& text, std::size_t least, std::size_t most);
double parse_positive(const std::string& text);
std::string parse_path(const std::string& text);

// "all", or a list of backends that the CPU runs. The result is in the order of kBackends, without repeats.
std::vector<const Backend*> parse_backends(const std::string& text);

// The names of this architecture's backends, for --help.
std::string backend_names();

}  // namespace jacobi::tune
