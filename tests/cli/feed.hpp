// Feeds text in memory to the command's readers, and returns what they make of it.
#pragma once

#include <algorithm>

#include "cli/expressions/number_file.hpp"
#include "cli/rows/table.hpp"
#include "tests/support/integers.hpp"

namespace jacobi::test {

inline Integer value_of(cli::Expression expression) {
  cli::evaluate(expression);
  const cli::Integer& x = expression.value;
  const Integer magnitude = integer_of(cli::limbs_of(x.magnitude));
  return x.negative ? Integer(-magnitude) : magnitude;
}

// The file "f", which arrives at most `block` bytes at a time. The bytes must outlive the reader.
inline cli::LineReader lines_of(std::string_view bytes, size_t block) {
  return {"f", [bytes, block](char* target, size_t size) mutable {
            const size_t count = bytes.copy(target, std::min(size, block));
            bytes.remove_prefix(count);
            return count;
          }};
}

// Each pair as "(a|b)", and then the message of the first fault, if any.
inline std::string transcript_of(std::string_view bytes, size_t block, const cli::Layout& layout = {}) {
  std::string transcript;
  cli::LineReader lines = lines_of(bytes, block);
  try {
    cli::read_rows(lines, layout, [&](const cli::Row& row) {
      for (const std::string_view field : row.operands) cli::parse_expression(field, {layout.hex, {}});
      transcript.append("(").append(row.operands[0]).append("|");
      transcript.append(layout.operands == 2 ? row.operands[1] : "").append(")");
    });
  } catch (const cli::InputError& error) {
    transcript += error.what();
  }
  return transcript;
}

}  // namespace jacobi::test
