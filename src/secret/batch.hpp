// Many secret symbols in one call, by vector lanes where they pay and by single calls elsewhere.
#pragma once

#include "base/scratch.hpp"
#include "secret/kernels.hpp"
#include "secret/symbol.hpp"

namespace jacobi::secret {

// The Kronecker symbols of pairs of any nonzero size. Only their size and the count decide a branch or an
// address. Nothing that depends on them is left in the scratch.
constexpr size_t batch_scratch_size(size_t n) { return symbol_itch(n); }
void batch(const SecretKernels& kernels, std::int8_t* results, const BatchOperands& operands, size_t count,
           Scratch scratch);

}  // namespace jacobi::secret
