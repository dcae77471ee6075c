// All that cpu/contract-inl.hpp asks of the avx512 backend.
#pragma once

#include "cpu/avx512/digit_products.hpp"
#include "cpu/avx512/field.hpp"
#include "cpu/avx512/lanes.hpp"
#include "cpu/avx512/mixed_radix-inl.hpp"
#include "cpu/x86/fft-inl.hpp"
#include "cpu/x86/words-inl.hpp"

#include "binary/signed_digits-inl.hpp"
#include "euclid/digit_pair-inl.hpp"
