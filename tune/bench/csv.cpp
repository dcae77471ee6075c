#include <sstream>

#include "results.hpp"

namespace jacobi::tune {

std::string to_csv(const std::vector<Result>& results) {
  std::ostringstream csv;
  csv.precision(5);
  csv << "suite,subject,kernels,limbs,seconds,peer,peer_seconds,ratio\n";
  for (const Result& result : results) {
    csv << result.suite << ',' << result.subject << ',' << result.kernels << ',' << result.limbs << ','
        << result.seconds << ',' << result.peer << ',' << result.peer_seconds << ',' << result.ratio()
        << '\n';
  }
  return csv.str();
}

}  // namespace jacobi::tune
