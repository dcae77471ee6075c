// One pair through every entry point for single symbols, GCDs, cofactors and fractions that it fits, against
// GMP.
#pragma once

#include <optional>

#include "configs.hpp"
#include "integers.hpp"

namespace jacobi::test {

// A configuration for the functions of api/configured.hpp, or none for those of jacobi.h.
using Caller = std::optional<Config>;

// None, and then each of configs().
std::vector<Caller> callers(Random& random);

// Empty if all agree. Otherwise a report of the entry points that went wrong, the caller and the operands.
// `random` picks the high zero limbs, the number of threads and where the GCD goes.
std::string find_fault(const Caller& caller, const Operands& operands, Random& random);

// The same for the single jacobi_sec_ calls, on a, b >= 0 of at most n >= 1 limbs.
std::string find_secret_fault(const Operands& operands, size_t n);

std::string describe(const Caller& caller);

// Lines that give the operands, in the form that the jacobi command reads.
std::string describe(const Operands& operands);

}  // namespace jacobi::test
