// The secret batches: argument checks, memory, and the choice of a backend. The single calls need none of
// them, and are in src/secret/.
#include "api/batch_arguments.hpp"
#include "api/dispatch.hpp"
#include "runtime/memory.hpp"
#include "secret/batch.hpp"

#ifdef __x86_64__
#include "cpu/x86/features.hpp"
#endif

namespace jacobi {
namespace {

jacobi_status secret_pairs(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count, const jacobi_options& options) {
  static_assert(fits(secret::batch_scratch_size(kShortReduction.longest), StackRoom::usual));
  const size_t limbs = secret::batch_scratch_size(operands.n);
  const Memory memory = JACOBI_MEMORY(limbs, StackRoom::usual, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;
  SecretKernels kernels = config.backend->secret;
#if defined(__x86_64__) && !defined(__OPTIMIZE__)
  // Unoptimized lanes copy their structs with the C library, which may use wider registers than they do.
  kernels.vector_bytes = x86::widest_vector_bytes();
#endif
  secret::batch(kernels, results, operands, count, memory.scratch());
  return JACOBI_OK;
}

}  // namespace

jacobi_status sec_batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count) {
  return run_if_valid<secret_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count);
}

jacobi_status sec_batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                            size_t n, size_t count) {
  return run_if_valid<secret_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count);
}

}  // namespace jacobi

jacobi_status jacobi_sec_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                               size_t count) {
  return jacobi::sec_batch(jacobi::current_config(), results, a, b, n, count);
}

jacobi_status jacobi_sec_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                                   size_t count) {
  return jacobi::sec_batch_mod(jacobi::current_config(), results, a, b, n, count);
}
