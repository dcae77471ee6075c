// The checks that public and secret batches share. They read no operand.
#pragma once

#include <algorithm>
#include <cstdint>

#include "api/arguments.hpp"
#include "base/batch_operands.hpp"
#include "jacobi.h"
#include "runtime/backend.hpp"

namespace jacobi {

// Leaves to kRun only good arguments, with n and count above zero.
template <auto kRun>
jacobi_status run_if_valid(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count, const jacobi_options* options = nullptr) {
  if (options != nullptr && !is_valid(*options)) return JACOBI_INVALID_ARGUMENT;
  const size_t n = operands.n;
  if (n > JACOBI_MAX_LIMBS) return JACOBI_TOO_LARGE;
  if (count == 0) return JACOBI_OK;
  if (Wide{count} * std::max(n * sizeof(Limb), sizeof(*results)) > PTRDIFF_MAX) return JACOBI_TOO_LARGE;
  if (results == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (n == 0) {
    std::fill_n(results, count, std::int8_t{0});  // (0|0)
    return JACOBI_OK;
  }
  if (operands.a == nullptr || operands.b == nullptr) return JACOBI_INVALID_ARGUMENT;
  return kRun(config, results, operands, count, or_default(options));
}

}  // namespace jacobi
