// Many secret symbols in one call, by vector lanes where they pay and by single calls elsewhere.
#pragma once

#include "jacobi.h"
#include "secret/kernels.hpp"

namespace jacobi::secret {

// The Kronecker symbols of pairs of any nonzero size. Only their size and the count decide a
// branch or an address. It allocates only above kMostLaneLimbs, once, before it writes any result.
jacobi_status batch(const SecretKernels& kernels, std::int8_t* results, const BatchOperands& operands,
                    size_t count);

}  // namespace jacobi::secret
