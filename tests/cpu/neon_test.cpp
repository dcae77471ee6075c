// The neon backend against the contract.
#ifdef __AARCH64EL__
#include "cpu/neon/types.hpp"

#define JACOBI_TEST_BACKEND neon
#include "tests/cpu/contract_test-inl.hpp"
#endif
