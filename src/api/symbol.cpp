// The symbol of any two integers.
#include "api/dispatch.hpp"
#include "api/job.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi {
namespace {

// The arguments are valid. Out of line, so that operands of a word or two do not pay for its stack frame.
[[gnu::noinline]] jacobi_status any_symbol(int* result, const Limb* a_limbs, std::ptrdiff_t an,
                                           const Limb* b_limbs, std::ptrdiff_t bn, const Config& config,
                                           const jacobi_options& options) {
  const ConstLimbs a = magnitude_of(a_limbs, an);
  const ConstLimbs b = magnitude_of(b_limbs, bn);
  jacobi_status status = JACOBI_OK;
  const auto in_memory = [&](const Symbol& symbol) {
    return run_reduction(config, symbol, SymbolGoal(), options, status);
  };
  const int symbol =
      kronecker_symbol(config, options.method, a, b, symbol_of_signs(an < 0, bn < 0, b), in_memory);
  if (status == JACOBI_OK) *result = symbol;
  return status;
}

// The options are valid. Positive operands that fit registers are loaded into them at once, since trimming
// and sorting them would take a tenth of the call.
JACOBI_INLINE jacobi_status symbol_of_arguments(const Config& config, int* result, const Limb* a,
                                                std::ptrdiff_t an, const Limb* b, std::ptrdiff_t bn,
                                                const jacobi_options& options) {
  if (result == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_operands(a, an, b, bn); status != JACOBI_OK) return status;
  const auto a_size = static_cast<size_t>(an);
  const auto b_size = static_cast<size_t>(bn);
  if (a_size - 1 >= kMostWords || b_size - 1 >= kMostWords || options.method != JACOBI_METHOD_AUTO)
    return any_symbol(result, a, an, b, bn, config, options);
  *result = a_size + b_size == 2
                ? word_symbol(config, *a, *b, Sign::plus)
                : word_symbol(config, wide_of({a, a_size}), wide_of({b, b_size}), Sign::plus);
  return JACOBI_OK;
}

}  // namespace

jacobi_status symbol_with(const Config& config, int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                          std::ptrdiff_t bn, const jacobi_options* options) {
  if (options != nullptr && !is_valid(*options)) return JACOBI_INVALID_ARGUMENT;
  return symbol_of_arguments(config, result, a, an, b, bn, or_default(options));
}

}  // namespace jacobi

jacobi_status jacobi_symbol(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                            ptrdiff_t bn) {
  return jacobi::symbol_of_arguments(jacobi::current_config(), result, a, an, b, bn, jacobi::kDefaultOptions);
}

jacobi_status jacobi_symbol_with(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                 ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::symbol_with(jacobi::current_config(), result, a, an, b, bn, options);
}
