// Symbols of a few limbs, by the binary algorithm. They need neither a context nor scratch.
#pragma once

#include "binary/binary.hpp"
#include "gcd/lookahead.hpp"
#include "symbol/words.hpp"

namespace jacobi {

// Reduces sign * (a|b), for an odd b, to the end. The gcd is left in the limbs of one of the two.
JACOBI_INLINE GcdAndSign<Limbs> right_to_left(const Config& config, Pair pair, Sign sign) {
  if (pair.shorter_size() > kMostWords) sign = binary_reduce(pair, sign, *config.backend);
  const ConstLimbs rest = pair.a().trimmed();
  if (rest.empty()) return {pair.b(), sign};
  const GcdAndSign<Wide> end = reduce_by_words(config, {rest, pair.b().trimmed(), sign});
  return {assign(pair.b(), end.gcd), end.sign};
}

// Whether the binary algorithm may begin at once. Otherwise a division or two would save it much work.
JACOBI_INLINE bool is_balanced(const Symbol<ConstLimbs>& symbol) {
  const size_t size = symbol.numerator.size();
  return size == symbol.denominator.size() &&
         !has_large_quotient_ahead(symbol.numerator, symbol.denominator, lookahead_for(size));
}

// For a balanced symbol that is below the threshold `lehmer`.
inline int binary_symbol(const Config& config, const Symbol<ConstLimbs>& symbol) {
  constexpr size_t kMostLimbs = field_of(&Thresholds::lehmer).most;
  Limb space[2 * kMostLimbs];
  const size_t size = symbol.numerator.size();
  const Limbs a(space, size);
  const Limbs b(space + size, size);
  copy_both(a, symbol.numerator, b, symbol.denominator);
  const GcdAndSign<Limbs> end = right_to_left(config, {a, b}, symbol.sign);
  return symbol_from(end.sign, is_one(end.gcd));
}

}  // namespace jacobi
