#include <sstream>

#include "results.hpp"
#include "tune/arguments.hpp"

namespace jacobi::tune {
namespace {

constexpr const char* kHeader = "suite,subject,kernels,limbs,seconds,peer,peer_seconds,ratio";

Result parse_row(const std::string& row) {
  const std::vector<std::string> cells = split_list(row);
  if (cells.size() != 8) throw std::runtime_error("expected 8 fields");
  return {.suite = cells[0],
          .subject = cells[1],
          .kernels = cells[2],
          .limbs = parse_count(cells[3], 1, kMostSize),
          .seconds = parse_positive(cells[4]),
          .peer = cells[5],
          .peer_seconds = cells[5].empty() ? 0 : parse_positive(cells[6])};
}

}  // namespace

std::string to_csv(const std::vector<Result>& results) {
  std::ostringstream csv;
  csv.precision(5);
  csv << kHeader << '\n';
  for (const Result& result : results) {
    csv << result.suite << ',' << result.subject << ',' << result.kernels << ',' << result.limbs << ','
        << result.seconds << ',' << result.peer << ',' << result.peer_seconds << ',' << result.ratio()
        << '\n';
  }
  return csv.str();
}

std::vector<Result> from_csv(std::istream& csv, const std::string& name) {
  std::string row;
  if (!std::getline(csv, row)) throw std::runtime_error(name + ": missing, unreadable or empty");
  if (!row.starts_with(kHeader)) throw std::runtime_error(name + ":1: expected the header " + kHeader);
  std::vector<Result> results;
  while (std::getline(csv, row)) {
    try {
      results.push_back(parse_row(row));
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(name + ':' + std::to_string(results.size() + 2) + ": " + error.what());
    }
  }
  return results;
}

}  // namespace jacobi::tune
