// Tables of the symbols (a|i) and (i|b), for i from 0 up.
#pragma once

#include "tables/table_sieve.hpp"

namespace jacobi {

// The a for which (a|i) = (i|b) at every i >= 0, from the trimmed magnitude of b. By reciprocity, it is the
// one of b and -b whose odd part is 1 mod 4.
Numerator numerator_for_modulus(ConstLimbs b);

// table[i] = (a|i), by a crew that has this workload. If that is cancelled, the table is left with junk.
Workload table_workload(const Numerator& a, size_t count);
void fill_table(const Config& config, Entries table, const Numerator& a, Crew& crew, Scratch shared);

}  // namespace jacobi
