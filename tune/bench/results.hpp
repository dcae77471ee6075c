// The benchmark's figures, as CSV and as a picture.
#pragma once

#include <cstddef>
#include <istream>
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

std::string to_csv(const std::vector<Result>& results);

// Reads what to_csv() wrote. Anything else throws std::runtime_error with `name` and the line.
std::vector<Result> from_csv(std::istream& csv, const std::string& name);

// The symbol suite's ratio to mpz_jacobi against size, a curve for each kernel set. Of two results for one
// point, the later counts. Throws std::runtime_error if there is none to draw.
std::string to_svg(const std::vector<Result>& results);

}  // namespace jacobi::tune
