// Feeds text in memory to the command's readers, and returns what they make of it.
#pragma once

#include <algorithm>

#include "cli/operand.hpp"
#include "cli/pairs.hpp"
#include "tests/support/integers.hpp"

namespace jacobi::test {

inline Integer value_of(cli::Formula formula) {
  const cli::Integer x = cli::evaluate(std::move(formula));
  const Integer magnitude = integer_of(cli::limbs_of(x.magnitude));
  return x.negative ? Integer(-magnitude) : magnitude;
}

// The file "f", which arrives at most `block` bytes at a time. The bytes must outlive the reader.
inline cli::LineReader lines_of(std::string_view bytes, size_t block) {
  return {"f", [bytes, block](char* caller, size_t size) mutable {
            const size_t count = bytes.copy(caller, std::min(size, block));
            bytes.remove_prefix(count);
            return count;
          }};
}

// Each pair as "(a|b)", then the message of the first fault, if any.
inline std::string transcript_of(std::string_view bytes, size_t block) {
  cli::LineReader lines = lines_of(bytes, block);
  cli::PairReader pairs(lines);
  std::string transcript;
  try {
    while (const auto pair = pairs.next()) {
      cli::located([&] { return lines.place(); },
                   [&] {
                     cli::parse_formula(pair->a);
                     cli::parse_formula(pair->b);
                   });
      transcript.append("(").append(pair->a).append("|").append(pair->b).append(")");
    }
  } catch (const cli::InputError& error) {
    transcript += error.what();
  }
  return transcript;
}

}  // namespace jacobi::test
