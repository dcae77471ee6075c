// The C API with the backend and thresholds as an argument, for the tests and the tuner. Each function has
// the contract of the one in jacobi.h that calls it with default_config().
#pragma once

#include "jacobi.h"
#include "runtime/backend.hpp"

namespace jacobi {

// The best allowed backend with its built thresholds, chosen on first use.
const Config& default_config();

jacobi_status symbol_with(const Config& config, int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                          std::ptrdiff_t bn, const jacobi_options* options);

jacobi_status gcd_with(const Config& config, Limb* g, size_t* gn, const Limb* a, std::ptrdiff_t an,
                       const Limb* b, std::ptrdiff_t bn, const jacobi_options* options);

jacobi_status gcdext_with(const Config& config, Limb* g, size_t* gn, Limb* s, std::ptrdiff_t* sn, Limb* t,
                          std::ptrdiff_t* tn, const Limb* a, std::ptrdiff_t an, const Limb* b,
                          std::ptrdiff_t bn, const jacobi_options* options);
jacobi_status invert_with(const Config& config, Limb* r, size_t* rn, const Limb* a, std::ptrdiff_t an,
                          const Limb* m, std::ptrdiff_t mn, const jacobi_options* options);
jacobi_status gcd_partial_with(const Config& config, Limb* r0, size_t* r0n, Limb* r1, size_t* r1n, Limb* t0,
                               std::ptrdiff_t* t0n, Limb* t1, std::ptrdiff_t* t1n, const Limb* a,
                               std::ptrdiff_t an, const Limb* b, std::ptrdiff_t bn, const Limb* bound,
                               std::ptrdiff_t bound_n, const jacobi_options* options);

jacobi_status quotients_with(const Config& config, int (*take)(const Limb*, size_t, size_t, void*),
                             void* take_context, const Limb* a, std::ptrdiff_t an, const Limb* b,
                             std::ptrdiff_t bn, const jacobi_options* options);
jacobi_status fraction_with(const Config& config, Limb* n, std::ptrdiff_t* nn, Limb* d, size_t* dn,
                            const Limb* a, std::ptrdiff_t an, const Limb* m, std::ptrdiff_t mn,
                            const Limb* bound, std::ptrdiff_t bound_n, const jacobi_options* options);

int symbol_1(const Config& config, Limb a, Limb b);
int symbol_si(const Config& config, std::int64_t a, std::int64_t b);
int symbol_n_1(const Config& config, const Limb* a, size_t an, Limb b);
int symbol_1_n(const Config& config, Limb a, const Limb* b, size_t bn);

size_t n_itch(const Config& config, size_t n);
int symbol_n(const Config& config, Limb* a, Limb* b, size_t n, Limb* scratch);
size_t gcd_n(const Config& config, Limb* g, Limb* a, Limb* b, size_t n, Limb* scratch);

jacobi_status batch_with(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                         size_t count, const jacobi_options* options);
jacobi_status batch_mod_with(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                             size_t n, size_t count, const jacobi_options* options);
jacobi_status batch_n_1_with(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                             const Limb* moduli, size_t count, const jacobi_options* options);
jacobi_status table_with(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                         size_t count, const jacobi_options* options);
jacobi_status table_mod_with(const Config& config, std::int8_t* results, const Limb* b, std::ptrdiff_t bn,
                             size_t count, const jacobi_options* options);

inline jacobi_status batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                           size_t count) {
  return batch_with(config, results, a, b, n, count, nullptr);
}
inline jacobi_status batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                               size_t n, size_t count) {
  return batch_mod_with(config, results, a, b, n, count, nullptr);
}
inline jacobi_status batch_n_1(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                               const Limb* moduli, size_t count) {
  return batch_n_1_with(config, results, a, an, moduli, count, nullptr);
}
inline jacobi_status table(const Config& config, std::int8_t* results, const Limb* a, std::ptrdiff_t an,
                           size_t count) {
  return table_with(config, results, a, an, count, nullptr);
}
inline jacobi_status table_mod(const Config& config, std::int8_t* results, const Limb* b, std::ptrdiff_t bn,
                               size_t count) {
  return table_mod_with(config, results, b, bn, count, nullptr);
}

jacobi_status sec_batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b, size_t n,
                        size_t count);
jacobi_status sec_batch_mod(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                            size_t n, size_t count);

}  // namespace jacobi
