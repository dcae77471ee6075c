#include "thresholds_file.hpp"

#ifndef _WIN32
#include <sys/utsname.h>
#endif

#include <cstdlib>
#include <fstream>
#include <iomanip>
#include <sstream>

namespace jacobi::tune {

std::string cpu_name() {
#ifdef _WIN32
  const char* const name = std::getenv("PROCESSOR_IDENTIFIER");
  return name != nullptr ? name : "unknown";
#else
  std::ifstream cpuinfo("/proc/cpuinfo");
  for (std::string line; std::getline(cpuinfo, line);) {
    const size_t name = line.find_first_not_of(": \t", line.find(':'));
    if (line.starts_with("model name") && name != std::string::npos) return line.substr(name);
  }
  utsname system{};
  return uname(&system) == 0 ? system.machine : "unknown";
#endif
}

std::string thresholds_text(const std::string& cpu, const std::vector<Config>& configs) {
  std::ostringstream text;
  text << "# libjacobi thresholds. Build with: configure --with-thresholds=THIS_FILE\n"
       << "format 1\ncpu " << cpu << '\n';
  for (const Config& config : configs) {
    text << "\n[" << config.backend->name << "]\n";
    for (const ThresholdField& field : kThresholdFields) {
      text << std::left << std::setw(16) << field.name << ' ' << config.thresholds.*field.member << '\n';
    }
  }
  text << "\nend\n";
  return text.str();
}

}  // namespace jacobi::tune
