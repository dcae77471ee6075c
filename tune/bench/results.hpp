// The benchmark's figures, and their form as CSV.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace jacobi::tune {

// The largest size of any suite: the entries of a table.
inline constexpr std::size_t kMostSize = 1 << 30;

// One subject against one peer at one size. Times are for one operation. No name holds a comma.
struct Result {
  std::string suite;
  std::string subject;
  std::string kernels;
  std::size_t limbs;  // or whatever else the suite's size counts
  double seconds;
  std::string peer;  // empty, with a time of 0, if the subject ran alone
  double peer_seconds;

  double ratio() const { return peer_seconds / seconds; }
};

// A header, then a row for each result. speed.gp draws it, and takes the columns by their numbers.
std::string to_csv(const std::vector<Result>& results);

}  // namespace jacobi::tune
