// The batch functions: argument checks, and the choice between vector lanes and single calls.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "api/dispatch.hpp"
#include "base/span.hpp"
#include "batch/kernels.hpp"
#include "symbol/words.hpp"

namespace jacobi {
namespace {

// jacobi_symbol promises not to allocate up to this size, so it cannot fail.
constexpr size_t kHeapFreeLimbs = 64;

static_assert(field_of(&Thresholds::lanes).most <= kMostLaneLimbs);

void single_calls(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count) {
  const auto size = static_cast<std::ptrdiff_t>(operands.n);
  for (size_t i = 0; i < count; ++i) {
    const BatchOperands pair = operands.from(i);
    int symbol = 0;
    if (size == 1) {
      symbol = word_symbol(config, *pair.a, *pair.b, Sign::plus);
    } else {
      [[maybe_unused]] const jacobi_status status =
          symbol_with(config, &symbol, pair.a, size, pair.b, size, nullptr);
      JACOBI_ASSERT(status == JACOBI_OK);
    }
    results[i] = static_cast<std::int8_t>(symbol);
  }
}

// One allocation serves every pair, so a failure comes before any result is written.
jacobi_status single_calls_on_heap(const Config& config, std::int8_t* results, const BatchOperands& operands,
                                   size_t count) {
  const size_t n = operands.n;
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

// The full-length pairs that repay one run of the lanes. Their advantage falls as n grows, until at the
// threshold it takes every lane.
size_t break_even_pairs(const BatchKernels& kernel, size_t n, size_t threshold) {
  return std::max(kernel.fewest_pairs, kernel.most_pairs * n / threshold);
}

// A single call divides first, so a pair counts only for the length of its shorter operand.
bool lanes_pay(const BatchOperands& operands, size_t count, size_t break_even) {
  const size_t n = operands.n;
  if (n == 1) return count >= break_even;
  size_t limbs = 0;
  for (size_t i = 0; i < count && limbs < break_even * n; ++i) {
    const BatchOperands pair = operands.from(i);
    limbs += std::min(ConstLimbs(pair.a, n).trimmed().size(), ConstLimbs(pair.b, n).trimmed().size());
  }
  return limbs >= break_even * n;
}

void run_in_groups(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count) {
  const BatchKernels& kernel = config.backend->batch;
  const size_t break_even = break_even_pairs(kernel, operands.n, config.thresholds.lanes);
  for (size_t done = 0; done < count; done += kernel.most_pairs) {
    const BatchOperands group = operands.from(done);
    const size_t pairs = std::min(kernel.most_pairs, count - done);
    if (lanes_pay(group, pairs, break_even)) {
      kernel.symbols(results + done, group, pairs);
    } else {
      single_calls(config, results + done, group, pairs);
    }
  }
}

jacobi_status run_batch(const Config& config, std::int8_t* results, const BatchOperands& operands,
                        size_t count) {
  const size_t n = operands.n;
  if (n > JACOBI_MAX_LIMBS) return JACOBI_TOO_LARGE;
  if (count == 0) return JACOBI_OK;
  if (Wide{count} * std::max(n * sizeof(Limb), sizeof(*results)) > PTRDIFF_MAX) return JACOBI_TOO_LARGE;
  if (results == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (n > 0 && (operands.a == nullptr || operands.b == nullptr)) return JACOBI_INVALID_ARGUMENT;

  if (n > kHeapFreeLimbs) return single_calls_on_heap(config, results, operands, count);
  if (n == 0) {
    std::fill_n(results, count, std::int8_t{0});  // (0|0)
  } else if (n <= config.thresholds.lanes && count >= config.backend->batch.fewest_pairs) {
    run_in_groups(config, results, operands, count);
  } else {
    single_calls(config, results, operands, count);
  }
  return JACOBI_OK;
}

}  // namespace

jacobi_status batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                    size_t count) {
  return run_batch(config, results, {.a = a, .b = b, .n = n, .b_stride = n}, count);
}

jacobi_status batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count) {
  return run_batch(config, results, {.a = a, .b = b, .n = n, .b_stride = 0}, count);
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
