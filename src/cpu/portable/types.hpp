// All that cpu/contract-inl.hpp asks of the portable backend.
#pragma once

#include "cpu/portable/binary_step.hpp"
#include "cpu/portable/fft.hpp"
#include "cpu/portable/field.hpp"
#include "cpu/portable/lanes.hpp"
#include "cpu/portable/words.hpp"

#include "binary/signed_limbs-inl.hpp"
#include "euclid/limb_pair-inl.hpp"

JACOBI_BACKEND_BEGIN
using WorkingPair = LimbPair;
using LongBinaryPair = SignedLimbs;
JACOBI_BACKEND_END
