// The command line.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "cli/rows/row.hpp"
#include "jacobi.h"

namespace jacobi::cli {

struct UsageError : std::runtime_error {
  explicit UsageError(const std::string& cause) : std::runtime_error(cause + "\nTry 'jacobi --help'.") {}
};

// What is printed for each pair.
enum class Answer : std::uint8_t { symbol, gcd, inverse };

struct Arguments {
  std::string reply;                       // to --help or --version, which leave nothing to compute
  std::vector<std::string_view> operands;  // two, or none for a file of pairs
  std::string_view file = "-";
  Layout layout;
  std::optional<std::string_view> modulus;  // the b of every row
  Answer answer = Answer::symbol;
  jacobi_options options = JACOBI_OPTIONS_INIT;  // the method and the threads
};

// The words after the program's name. The result points into them. Throws UsageError.
Arguments parse_arguments(std::span<const std::string> words);

}  // namespace jacobi::cli
