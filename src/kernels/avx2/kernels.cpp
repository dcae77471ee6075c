#include "kernels/avx2/digit_products.hpp"
#include "kernels/avx2/field.hpp"
#include "kernels/x86/words.hpp"
// The generic code builds on the set's own.
#include "kernels/generic/columns.hpp"
#include "kernels/generic/long_division.hpp"
#include "kernels/generic/recombine.hpp"
#include "kernels/generic/transform.hpp"

namespace jacobi::avx2 {

const Kernels kKernels{add_multiple, long_division, multiply_by_columns, extend_twiddles,
                       first_pass,   convolve,      last_pass,           recombine};

}  // namespace jacobi::avx2
