// The batch functions: argument checks and memory.
#include "batch/batch.hpp"

#include <algorithm>
#include <cstdint>

#include "api/arguments.hpp"
#include "api/batch_arguments.hpp"
#include "api/dispatch.hpp"
#include "runtime/memory.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi {
namespace {

// Up to this size no batch allocates. Nor does jacobi_symbol, which therefore cannot fail.
constexpr size_t kHeapFreeLimbs = kMostLaneLimbs;
static_assert(kHeapFreeLimbs <= kShortReduction.longest);

// Whether jacobi_symbol might allocate for these trimmed numbers.
bool may_allocate(ConstLimbs a, ConstLimbs b) {
  return std::max(a.size(), b.size()) > kHeapFreeLimbs && std::min(a.size(), b.size()) > kMostWords &&
         (a[0] | b[0]) % 2 == 1;
}

// If it might, they are copied to `memory`, and jacobi_n's scratch follows them there.
int single_call(const Config& config, ConstLimbs a, ConstLimbs b, Limb* memory) {
  if (may_allocate(a, b)) {
    const size_t n = std::max(a.size(), b.size());
    copy_padded({memory, n}, a);
    copy_padded({memory + n, n}, b);
    return symbol_n(config, memory, memory + n, n, memory + 2 * n);
  }
  int symbol = 0;
  [[maybe_unused]] const jacobi_status status =
      symbol_with(config, &symbol, a.data(), static_cast<std::ptrdiff_t>(a.size()), b.data(),
                  static_cast<std::ptrdiff_t>(b.size()), nullptr);
  JACOBI_ASSERT(status == JACOBI_OK);
  return symbol;
}

// It reads only the lowest limbs, since finding the true sizes twice would cost more than an allocation.
bool may_need_memory(const BatchOperands& operands, size_t count) {
  for (size_t i = 0; i < count && operands.n > kHeapFreeLimbs; ++i) {
    if ((*operands.from(i).a | *operands.from(i).b) % 2 == 1) return true;
  }
  return false;
}

// One allocation serves every pair, so a failure comes before any result is written.
jacobi_status public_pairs(const Config& config, std::int8_t* results, const BatchOperands& operands,
                           size_t count) {
  if (!may_need_memory(operands, count)) {
    limb_batch(config, results, operands, count, {single_call, nullptr});
    return JACOBI_OK;
  }
  const size_t limbs = 2 * operands.n + n_itch(config, operands.n);
  const Memory memory = JACOBI_MEMORY(limbs, StackRoom::usual, kDefaultOptions);
  if (memory.failed()) return JACOBI_NO_MEMORY;
  limb_batch(config, results, operands, count, {single_call, memory.scratch().take(limbs).data()});
  return JACOBI_OK;
}

}  // namespace

jacobi_status batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                    size_t count) {
  return run_if_valid<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count);
}

jacobi_status batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count) {
  return run_if_valid<public_pairs>(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count);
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
