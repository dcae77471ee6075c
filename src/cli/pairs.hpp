// A stream of pairs, one on a line, as people and spreadsheets save them.
#pragma once

#include "cli/lines.hpp"
#include "cli/row.hpp"

namespace jacobi::cli {

struct PairText {
  std::string_view a;
  std::string_view b;
};

class PairReader {
 public:
  explicit PairReader(LineReader& lines) : lines_(lines) {}

  // The next pair, valid until the next call. Throws InputError, naming the file and the line.
  std::optional<PairText> next();

 private:
  bool next_row();
  bool skip_headings();
  PairText checked_pair();

  LineReader& lines_;
  Row row_;
  std::string separators_;        // those that the pairs so far have used
  std::optional<size_t> indent_;  // of the pairs so far that use , or ;
};

}  // namespace jacobi::cli
