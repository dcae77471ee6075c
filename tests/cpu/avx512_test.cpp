// The avx512 backend against the contract.
#ifdef __x86_64__
#include "cpu/avx512/types.hpp"

#define JACOBI_TEST_BACKEND avx512
#include "tests/cpu/contract_test-inl.hpp"
#include "tests/cpu/digits_test-inl.hpp"
#endif
