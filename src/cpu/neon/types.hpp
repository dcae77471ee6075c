// All that cpu/contract-inl.hpp asks of the neon backend.
#pragma once

#include "cpu/neon/field.hpp"
#include "cpu/neon/lanes.hpp"
#include "cpu/neon/words.hpp"

#include "binary/signed_limbs-inl.hpp"
#include "euclid/limb_pair-inl.hpp"

JACOBI_BACKEND_BEGIN
using WorkingPair = LimbPair;
using LongBinaryPair = SignedLimbs;
JACOBI_BACKEND_END
