// What the tuner times: the shipped code, under any thresholds.
#pragma once

#include "cpu/backends.hpp"
#include "race.hpp"

namespace jacobi::tune {

// Prepares a run on operands of n limbs. They, and how many they are, depend on n alone.
using Workload = Run (*)(const Config& config, size_t n);

Run products(const Config& config, size_t n);
Run divisions(const Config& config, size_t n);  // 2n limbs by n
Run long_by_short_symbols(const Config& config, size_t n);
Run inverses(const Config& config, size_t n);
Run batches(const Config& config, size_t n);
Run symbols(const Config& config, size_t n);
Run lehmer_symbols(const Config& config, size_t n);
Run two_thread_symbols(const Config& config, size_t n);

// These keep an algorithm out of the way, or force it in, because its own key is tuned later.
Run products_without_transforms(const Config& config, size_t n);
Run symbols_without_half_gcd(const Config& config, size_t n);
Run binary_symbols(const Config& config, size_t n);
Run half_gcd_symbols(const Config& config, size_t n);

}  // namespace jacobi::tune
