// Many symbols in one call, by vector lanes where they pay and by single calls elsewhere.
//
// The pairs are taken in groups of up to two vectors. A group costs the same in the lanes however easy its
// pairs are, while a single call finishes some pairs almost at once. So a group goes into the lanes only once
// its pairs have shown enough work to repay them. docs/batches.md states the rule.
#pragma once

#include "base/scratch.hpp"
#include "batch/kernels.hpp"
#include "runtime/backend.hpp"
#include "runtime/monitor.hpp"

namespace jacobi {

// The Kronecker symbols of pairs of one limb. It is fastest if each has an operand below 2^32.
void word_batch(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count);

// The Kronecker symbols of pairs of two limbs or more. A long pair ends early, with a meaningless result, if
// the monitor cancels it.
size_t limb_batch_scratch_size(size_t n, const Thresholds& thresholds);
void limb_batch(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count,
                const Monitor& monitor, Scratch scratch);

// The Kronecker symbols of one group, all in lanes whether they pay or not.
void run_lanes(const BatchKernels& kernels, std::int8_t* results, const BatchOperands& operands,
               size_t count);

}  // namespace jacobi
