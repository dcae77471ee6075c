// Writes the file that thresholds.awk reads. docs/tuning.md gives its format.
#pragma once

#include <string>
#include <vector>

#include "cpu/backends.hpp"

namespace jacobi::tune {

// The processor's name on one line, as the operating system gives it.
std::string cpu_name();

std::string thresholds_text(const std::string& cpu, const std::vector<Config>& configs);

}  // namespace jacobi::tune
