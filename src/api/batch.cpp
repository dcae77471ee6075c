// The batch functions: argument checks and memory.
#include "batch/batch.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "api/dispatch.hpp"
#include "runtime/memory.hpp"
#include "secret/constant_time.hpp"

namespace jacobi {
namespace {

// Up to this size no batch allocates. Nor does jacobi_symbol, which therefore cannot fail.
constexpr size_t kHeapFreeLimbs = kMostLaneLimbs;
static_assert(kHeapFreeLimbs <= Memory::kLongestOnStack);

int single_call(const Config& config, ConstLimbs a, ConstLimbs b) {
  int symbol = 0;
  [[maybe_unused]] const jacobi_status status =
      symbol_with(config, &symbol, a.data(), static_cast<std::ptrdiff_t>(a.size()), b.data(),
                  static_cast<std::ptrdiff_t>(b.size()), nullptr);
  JACOBI_ASSERT(status == JACOBI_OK);
  return symbol;
}

// In both of these, one allocation serves every pair, so a failure comes before any result is written.

jacobi_status public_pairs(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count) {
  const size_t n = operands.n;
  if (n <= kHeapFreeLimbs) {
    limb_batch(config, results, operands, count, single_call);
    return JACOBI_OK;
  }
  auto* const a = static_cast<Limb*>(std::malloc((2 * n + n_itch(config, n)) * sizeof(Limb)));
  if (a == nullptr) return JACOBI_NO_MEMORY;
  Limb* const b = a + n;
  for (size_t i = 0; i < count; ++i) {
    std::copy_n(operands.from(i).a, n, a);
    std::copy_n(operands.from(i).b, n, b);
    results[i] = static_cast<std::int8_t>(symbol_n(config, a, b, n, b + n));
  }
  std::free(a);
  return JACOBI_OK;
}

jacobi_status secret_pairs(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count) {
  const size_t itch = constant_time_itch(operands.n);
  Limb on_stack[constant_time_itch(kHeapFreeLimbs)];
  Limb* const scratch =
      operands.n <= kHeapFreeLimbs ? on_stack : static_cast<Limb*>(std::malloc(itch * sizeof(Limb)));
  if (scratch == nullptr) return JACOBI_NO_MEMORY;
  secret_batch(config, results, operands, count, {scratch, itch});
  if (scratch != on_stack) std::free(scratch);
  return JACOBI_OK;
}

// Leaves to kRun only good arguments, with n and count above zero.
template <auto kRun>
jacobi_status checked(const Config& config, std::int8_t* results, const BatchOperands& operands,
                      size_t count) {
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
  return kRun(config, results, operands, count);
}

}  // namespace

jacobi_status batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                    size_t count) {
  return checked<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count);
}

jacobi_status batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count) {
  return checked<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count);
}

jacobi_status sec_batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count) {
  return checked<secret_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count);
}

jacobi_status sec_batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                            size_t n, size_t count) {
  return checked<secret_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count);
}

}  // namespace jacobi

jacobi_status jacobi_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                           size_t count) {
  return jacobi::batch(jacobi::current_config(), results, a, b, n, count);
}

jacobi_status jacobi_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                               size_t count) {
  return jacobi::batch_mod(jacobi::current_config(), results, a, b, n, count);
}

jacobi_status jacobi_sec_batch(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                               size_t count) {
  return jacobi::sec_batch(jacobi::current_config(), results, a, b, n, count);
}

jacobi_status jacobi_sec_batch_mod(int8_t* results, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                                   size_t count) {
  return jacobi::sec_batch_mod(jacobi::current_config(), results, a, b, n, count);
}
