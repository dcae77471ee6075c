// One key of the thresholds, named by its member.
#pragma once

#include <algorithm>

#include "runtime/backend.hpp"

namespace jacobi::tune {

using Key = size_t Thresholds::*;

// The key takes the legal value that is nearest.
inline Config with(Config config, Key key, size_t value) {
  const ThresholdField field = field_of(key);
  config.thresholds.*key = std::clamp(value, field.least, field.most);
  return config;
}

}  // namespace jacobi::tune
