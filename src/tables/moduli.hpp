// The symbols of one integer against many words.
#pragma once

#include "base/span.hpp"
#include "runtime/backend.hpp"
#include "runtime/crew.hpp"

namespace jacobi {

// The integer that every symbol of a batch or a table has on top.
struct Numerator {
  ConstLimbs magnitude;  // trimmed
  bool negative;
};

// The moduli are taken this many at a time, in arrays on the stack. Whole chunks leave no lane idle.
inline constexpr size_t kModuliChunk = 256;

// Each modulus takes a pass over a, and a symbol of two words. Against a long a, fewer are work enough for a
// piece, but not so few that small ones lack neighbours to share their passes with.
inline Workload moduli_workload(const Numerator& a, size_t count) {
  const size_t size = a.magnitude.size();
  return {.count = count, .effort = size + 8, .grain = size < 4096 ? kModuliChunk : 48};
}

// results[i] = (a | moduli[i]), the Kronecker symbol, for any words.
void symbols_by_moduli(const Config& config, std::int8_t* results, const Numerator& a, ConstLimbs moduli);

}  // namespace jacobi
