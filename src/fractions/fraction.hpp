// Rational reconstruction: the small fraction n / d that has a given residue modulo m.
#pragma once

#include <optional>

#include "arith/context.hpp"
#include "jacobi.h"

namespace jacobi {

// The magnitudes are trimmed.
struct Fraction {
  ConstLimbs numerator;
  ConstLimbs denominator;
  bool is_negative;
};

// All are trimmed, and the modulus is not zero. With a bound N, n <= N and 2 N d < m are asked for. Without
// one, 2 n^2 < m and 2 d^2 < m are.
struct FractionRequest {
  ConstLimbs residue;
  ConstLimbs modulus;
  std::optional<ConstLimbs> bound;
  jacobi_method method;
};

// For a context whose longest transform is longest_transform() of the shorter of the residue and the modulus.
size_t fraction_scratch_size(const FractionRequest& request, const Thresholds& thresholds);

// The fraction in lowest terms, if there is one. It lies in the scratch, and is meaningless if the job is
// cancelled.
std::optional<Fraction> find_fraction(const FractionRequest& request, Context& context, Scratch scratch);

}  // namespace jacobi
