// The portable backend against the contract.
#include "cpu/portable/types.hpp"

#define JACOBI_TEST_BACKEND portable
#include "tests/cpu/contract_test-inl.hpp"
