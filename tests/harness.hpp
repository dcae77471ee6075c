// What the suite's files share: the seed and the scale, both from the environment, and the usual checks.
#pragma once

#include <gtest/gtest.h>

#include "api/configured.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/families.hpp"

namespace jacobi::test {

// count times JACOBI_TEST_SCALE, rounded up.
size_t scaled(size_t count);

// A generator seeded by JACOBI_TEST_SEED and the running test's name, so that a test draws the same values
// when it runs alone. A test that fails prints the seed.
Random test_random();

// A pair from any family.
Operands any_operands(Random& random, size_t n);

// A pair of n limbs whose reduction runs to the end: the symbol is not 0.
Operands coprime_operands(Random& random, size_t n);

// find_fault() as an assertion.
testing::AssertionResult agrees_with_gmp(const Caller& caller, const Operands& operands, Random& random);

// No symbol has this value.
inline constexpr int kUntouched = 42;

struct Outcome {
  jacobi_status status = JACOBI_OK;
  int result = kUntouched;
};

Outcome outcome_of(const Config& config, const Operands& operands, const jacobi_options* options = nullptr);

// Whether the call succeeded with GMP's answer.
testing::AssertionResult is_right(Outcome outcome, const Operands& operands);

}  // namespace jacobi::test
