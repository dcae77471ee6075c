#include "secret/batch.hpp"

#include <algorithm>

#include "secret/guard.hpp"
#include "secret/timing_scope.hpp"

namespace jacobi::secret {
namespace {

// The fewest pairs that repay a vector. With 8 or 16 lanes, one costs as much as two single calls at a few
// limbs, three at 12, four at 24, and between five and six at 64.
size_t break_even_pairs(size_t n) { return std::min<size_t>(3 + n / 12, 6); }

// How many pairs go into the lanes: all, unless those of the last vector are cheaper as single calls.
size_t pairs_for_lanes(const SecretKernels& kernels, size_t n, size_t count) {
  if (n > kMostLaneLimbs) return 0;
  const size_t last = count % kernels.vector_pairs;
  return last < break_even_pairs(n) ? count - last : count;
}

// Single calls on the pairs from `first` on.
void one_by_one(std::int8_t* results, const BatchOperands& operands, size_t first, size_t count,
                Limbs scratch) {
  const size_t n = operands.n;
  guarded(scratch, [&](StackReach& reach) {
    for (size_t i = first; i < count; ++i) {
      const BatchOperands pair = operands.from(i);
      results[i] = static_cast<std::int8_t>(symbol({pair.a, n}, {pair.b, n}, scratch, reach));
    }
  });
}

}  // namespace

void batch(const SecretKernels& kernels, std::int8_t* results, const BatchOperands& operands, size_t count,
           Scratch scratch) {
  const size_t n = operands.n;
  const size_t in_lanes = pairs_for_lanes(kernels, n, count);
  if (in_lanes > 0) {
    const auto lanes = [&](StackReach& reach) {
      [[maybe_unused]] const TimingScope scope;
      kernels.symbols(results, operands, in_lanes, reach);
    };
    guarded({}, lanes, kernels.vector_bytes);
  }
  if (in_lanes < count) one_by_one(results, operands, in_lanes, count, scratch.take(batch_scratch_size(n)));
}

}  // namespace jacobi::secret
