// One integer against many words: tables, and a batch of moduli.
#include "tables/table.hpp"

#include "api/arguments.hpp"
#include "api/dispatch.hpp"
#include "api/workload.hpp"

namespace jacobi {
namespace {

// `count` is that of the longest array, whose items have `item_bytes` each.
JACOBI_INLINE jacobi_status check(const std::int8_t* results, const Limb* x, std::ptrdiff_t xn, size_t count,
                                  size_t item_bytes, const jacobi_options* options) {
  if (const jacobi_status status = check_arguments(x, xn, nullptr, 0, options); status != JACOBI_OK)
    return status;
  if (count > PTRDIFF_MAX / item_bytes) return JACOBI_TOO_LARGE;
  return results == nullptr && count != 0 ? JACOBI_INVALID_ARGUMENT : JACOBI_OK;
}

jacobi_status any_table(const Config& config, Entries results, const Numerator& a,
                        const jacobi_options& options) {
  return run_workload(table_workload(a, results.size()), StackRoom::large, options,
                      [&](Crew& crew, Scratch shared) { fill_table(config, results, a, crew, shared); });
}

}  // namespace

jacobi_status table_with(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                         size_t count, const jacobi_options* options) {
  if (const jacobi_status status = check(results, a, an, count, 1, options); status != JACOBI_OK)
    return status;
  return any_table(config, {results, count}, {magnitude_of(a, an), an < 0}, or_default(options));
}

jacobi_status table_mod_with(const Config& config, std::int8_t* results, const Limb* b, std::ptrdiff_t bn,
                             size_t count, const jacobi_options* options) {
  if (const jacobi_status status = check(results, b, bn, count, 1, options); status != JACOBI_OK)
    return status;
  return any_table(config, {results, count}, numerator_for_modulus(magnitude_of(b, bn)), or_default(options));
}

jacobi_status batch_n_1_with(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                             const Limb* moduli, size_t count, const jacobi_options* options) {
  if (const jacobi_status status = check(results, a, an, count, sizeof(Limb), options); status != JACOBI_OK)
    return status;
  if (moduli == nullptr && count != 0) return JACOBI_INVALID_ARGUMENT;
  const Numerator top{magnitude_of(a, an), an < 0};
  return run_in_pieces(moduli_workload(top, count), or_default(options), [&](const Piece& piece) {
    symbols_by_moduli(config, results + piece.first, top, {moduli + piece.first, piece.count()});
  });
}

}  // namespace jacobi

using jacobi::current_config;

jacobi_status jacobi_table(int8_t* results, const jacobi_limb* a, ptrdiff_t an, size_t count) {
  return jacobi::table(current_config(), results, a, an, count);
}

jacobi_status jacobi_table_with(int8_t* results, const jacobi_limb* a, ptrdiff_t an, size_t count,
                                const jacobi_options* options) {
  return jacobi::table_with(current_config(), results, a, an, count, options);
}

jacobi_status jacobi_table_mod(int8_t* results, const jacobi_limb* b, ptrdiff_t bn, size_t count) {
  return jacobi::table_mod(current_config(), results, b, bn, count);
}

jacobi_status jacobi_table_mod_with(int8_t* results, const jacobi_limb* b, ptrdiff_t bn, size_t count,
                                    const jacobi_options* options) {
  return jacobi::table_mod_with(current_config(), results, b, bn, count, options);
}

jacobi_status jacobi_batch_n_1(int8_t* results, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* moduli,
                               size_t count) {
  return jacobi::batch_n_1(current_config(), results, a, an, moduli, count);
}

jacobi_status jacobi_batch_n_1_with(int8_t* results, const jacobi_limb* a, ptrdiff_t an,
                                    const jacobi_limb* moduli, size_t count, const jacobi_options* options) {
  return jacobi::batch_n_1_with(current_config(), results, a, an, moduli, count, options);
}
