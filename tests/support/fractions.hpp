// The quotients and the fraction of one pair, against the plain loops.
#pragma once

#include "differential.hpp"
#include "jacobi.h"

namespace jacobi::test {

// Euclid's algorithm on the magnitudes, in quadratic time.
std::vector<Integer> plain_quotients(const Operands& operands);

struct Ratio {
  Integer n, d;

  bool operator==(const Ratio& other) const { return n == other.n && d == other.d; }
};

// The fraction of a modulo b, by Wang's method with an exact square root. For long operands it takes the
// library's partial GCD, and throws if is_partial_gcd() does not confirm that.
std::optional<Ratio> expected_fraction(const Operands& operands, const std::optional<Integer>& bound);

// Each returns a line if the call went wrong. `options` may be null. The quotients of operands of more than
// `longest_plain` limbs are checked modulo a prime, in linear time.
std::string quotients_faults(const Caller& caller, const Operands& operands, const jacobi_options* options,
                             Random& random, size_t longest_plain = 12);
std::string fraction_faults(const Caller& caller, const Operands& operands,
                            const std::optional<Integer>& bound, const jacobi_options* options,
                            Random& random);

// None half the time, and otherwise one of any length up to the modulus's.
std::optional<Integer> any_bound(const Integer& modulus, Random& random);

}  // namespace jacobi::test
