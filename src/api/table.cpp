// One integer against many words: tables, and a batch of moduli.
#include "tables/table.hpp"

#include "api/arguments.hpp"
#include "api/dispatch.hpp"
#include "runtime/memory.hpp"

namespace jacobi {
namespace {

// `count` is that of the longest array, whose items have `item_bytes` each.
jacobi_status check(const std::int8_t* results, const Limb* x, std::ptrdiff_t xn, size_t count,
                    size_t item_bytes) {
  if (const jacobi_status status = check_operands(x, xn, nullptr, 0); status != JACOBI_OK) return status;
  if (count > PTRDIFF_MAX / item_bytes) return JACOBI_TOO_LARGE;
  return results == nullptr && count != 0 ? JACOBI_INVALID_ARGUMENT : JACOBI_OK;
}

Numerator numerator_of(const Limb* a, std::ptrdiff_t an) {
  return {ConstLimbs(a, magnitude(an)).trimmed(), an < 0};
}

jacobi_status table_in_memory(const Config& config, Entries results, const Numerator& a) {
  const size_t limbs = table_scratch_size(a, results.size());
  const Memory memory = JACOBI_MEMORY(limbs, StackRoom::large, kDefaultOptions);
  if (memory.failed()) return JACOBI_NO_MEMORY;
  Monitor silent;
  fill_table(config, results, a, silent, memory.scratch());
  return JACOBI_OK;
}

}  // namespace

jacobi_status table(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                    size_t count) {
  if (const jacobi_status status = check(results, a, an, count, 1); status != JACOBI_OK) return status;
  return table_in_memory(config, {results, count}, numerator_of(a, an));
}

jacobi_status table_mod(const Config& config, std::int8_t* results, const Limb* b, std::ptrdiff_t bn,
                        size_t count) {
  if (const jacobi_status status = check(results, b, bn, count, 1); status != JACOBI_OK) return status;
  return table_in_memory(config, {results, count}, numerator_for_modulus(numerator_of(b, bn).magnitude));
}

jacobi_status batch_n_1(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                        const Limb* moduli, size_t count) {
  if (const jacobi_status status = check(results, a, an, count, sizeof(Limb)); status != JACOBI_OK)
    return status;
  if (moduli == nullptr && count != 0) return JACOBI_INVALID_ARGUMENT;
  symbols_by_moduli(config, results, numerator_of(a, an), {moduli, count});
  return JACOBI_OK;
}

}  // namespace jacobi

using jacobi::current_config;

jacobi_status jacobi_table(int8_t* results, const jacobi_limb* a, ptrdiff_t an, size_t count) {
  return jacobi::table(current_config(), results, a, an, count);
}

jacobi_status jacobi_table_mod(int8_t* results, const jacobi_limb* b, ptrdiff_t bn, size_t count) {
  return jacobi::table_mod(current_config(), results, b, bn, count);
}

jacobi_status jacobi_batch_n_1(int8_t* results, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* moduli,
                               size_t count) {
  return jacobi::batch_n_1(current_config(), results, a, an, moduli, count);
}
