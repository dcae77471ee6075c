// The symbols (a|i) for odd i, by a sieve.
#pragma once

#include "base/scratch.hpp"
#include "runtime/crew.hpp"
#include "tables/moduli.hpp"

namespace jacobi {

// Symbols, a byte each.
using Entries = Span<std::int8_t>;

// odd[j] = (a | 2j + 1), by a crew that has this workload. Its scratch grows as the square root of the count.
Workload sieve_workload(const Numerator& a, size_t count);
void sieve_odd_entries(const Config& config, Entries odd, const Numerator& a, Crew& crew, Scratch shared);

}  // namespace jacobi
