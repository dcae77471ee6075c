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

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What is printed for each pair.
enum class Answer : std::uint8_t { symbol, gcd, inverse };

struct Arguments {
  enum class Action : std::uint8_t { compute, help, version };

  Action action = Action::compute;
  std::vector<std::string_view> operands;  // two, or none for a file of pairs
  std::string_view file = "-";
  Layout layout;
  std::optional<std::string_view> modulus;  // the b of every row
  Answer answer = Answer::symbol;
  jacobi_method method = JACOBI_METHOD_AUTO;
  unsigned threads = 0;  // every core
};

// The words after the program's name. The result points into them. Throws UsageError.
Arguments parse_arguments(std::span<const std::string> words);

std::string_view help_text();

}  // namespace jacobi::cli
