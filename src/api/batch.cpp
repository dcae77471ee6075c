// The batches of pairs: their workload and its memory.
#include "batch/batch.hpp"

#include "api/batch_arguments.hpp"
#include "api/dispatch.hpp"
#include "api/workload.hpp"

namespace jacobi {
namespace {

// The scratch of one thread.
size_t scratch_size(size_t n, const Thresholds& thresholds) {
  if (n > kShortReduction.longest) return limb_batch_scratch_size(n, thresholds);
  JACOBI_ASSERT(limb_batch_scratch_size(n, thresholds) <= kShortReduction.limbs);
  return n == 1 ? 0 : kShortReduction.limbs;
}

jacobi_status public_pairs(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count, const jacobi_options& options) {
  const size_t n = operands.n;
  // A pair takes about n (n + 8) products. The cap keeps that from overflowing.
  const Workload workload{.count = count,
                          .effort = std::min<size_t>(n, 2048) * std::min<size_t>(n + 8, 2048),
                          .grain = n <= kMostLaneLimbs ? kMostGroupPairs : 1,
                          .thread_limbs = scratch_size(n, config.thresholds)};
  return run_in_pieces(workload, options, [&](const Piece& piece) {
    const BatchOperands pairs = operands.from(piece.first);
    if (n == 1) return word_batch(config, results + piece.first, pairs, piece.count());
    limb_batch(config, results + piece.first, pairs, piece.count(), piece.monitor, piece.scratch);
  });
}

}  // namespace

jacobi_status batch_with(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                         size_t count, const jacobi_options* options) {
  return run_if_valid<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count, options);
}

jacobi_status batch_mod_with(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                             size_t n, size_t count, const jacobi_options* options) {
  return run_if_valid<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count, options);
}

}  // namespace jacobi

using jacobi::current_config;

jacobi_status jacobi_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                           size_t count) {
  return jacobi::batch(current_config(), results, a, b, n, count);
}

jacobi_status jacobi_batch_with(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                                size_t count, const jacobi_options* options) {
  return jacobi::batch_with(current_config(), results, a, b, n, count, options);
}

jacobi_status jacobi_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                               size_t count) {
  return jacobi::batch_mod(current_config(), results, a, b, n, count);
}

jacobi_status jacobi_batch_mod_with(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                                    size_t count, const jacobi_options* options) {
  return jacobi::batch_mod_with(current_config(), results, a, b, n, count, options);
}
