// One key of the thresholds, named by its member.
#pragma once

#include <algorithm>

#include "runtime/backend.hpp"

namespace jacobi::tune {

using Key = size_t Thresholds::*;

inline const ThresholdField& field_of(Key key) {
  return *std::find_if(kThresholdFields.begin(), kThresholdFields.end(),
                       [&](const ThresholdField& field) { return field.member == key; });
}

// The key takes the legal value that is nearest.
inline Config with(Config config, Key key, size_t value) {
  config.thresholds.*key = std::clamp(value, field_of(key).least, field_of(key).most);
  return config;
}

}  // namespace jacobi::tune
