// The calls that take one integer against many words, against GMP.
#pragma once

#include "differential.hpp"

namespace jacobi::test {

// Each is empty if all is right, and otherwise a report. `random` picks high zero limbs and alignments.

// Both tables of x, with `count` entries.
std::string find_table_fault(const Caller& caller, const Integer& x, size_t count, Random& random);

std::string find_moduli_fault(const Caller& caller, const Integer& a, const std::vector<Limb>& moduli,
                              Random& random);

// Moduli of one of the shapes that take different paths: odd or not, of like lengths or not, with zeros,
// ones, the largest of a length and divisors of a.
std::vector<Limb> random_moduli(Random& random, const Integer& a, size_t count);

}  // namespace jacobi::test
