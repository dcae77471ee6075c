#include "kernels/portable/field.hpp"
#include "kernels/portable/words.hpp"
// The generic code builds on the set's own.
#include "kernels/generic/long_division.hpp"
#include "kernels/generic/recombine.hpp"
#include "kernels/generic/rows.hpp"
#include "kernels/generic/transform.hpp"

namespace jacobi::portable {

const Kernels kKernels{add_multiple, long_division, multiply_by_rows, extend_twiddles,
                       first_pass,   convolve,      last_pass,        recombine};

}  // namespace jacobi::portable
