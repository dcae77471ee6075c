// All that cpu/contract-inl.hpp asks of the avx2 backend.
#pragma once

#include "cpu/avx2/digit_products.hpp"
#include "cpu/avx2/field.hpp"
#include "cpu/avx2/lanes.hpp"
#include "cpu/x86/words-inl.hpp"

#include "binary/signed_digits-inl.hpp"
#include "euclid/digit_pair-inl.hpp"
