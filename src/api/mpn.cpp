// The functions in the style of GMP's mpn layer, which never allocate.
#include "api/dispatch.hpp"
#include "gcd/gcd.hpp"
#include "symbol/kronecker.hpp"
#include "symbol/reduce.hpp"

namespace jacobi {
namespace {

// Reduces a symbol in the caller's arrays a and b, and in the caller's scratch of n_itch() limbs. Its
// operands may have changed sides or moved, and go back to the starts of the arrays.
template <class Goal>
[[gnu::noinline]] auto in_callers_arrays(const Config& config, const Symbol& symbol, const Goal& goal,
                                         Limb* a, Limb* b, Limb* space) {
  if (symbol.denominator.data() == a) std::swap(a, b);
  const Scratch scratch = Scratch::unmeasured(space, [&] { return n_itch(config, symbol.longer_size()); });
  return reduce_in_place(config, symbol, goal, a, b, Monitor(), scratch);
}

}  // namespace

int symbol_1(const Config& config, Limb a, Limb b) { return word_symbol(config, a, b, Sign::plus); }

int symbol_si(const Config& config, std::int64_t a, std::int64_t b) {
  const Limb modulus = magnitude(b);
  return word_symbol(config, magnitude(a), modulus,
                     symbol_of_signs(a < 0, b < 0, ConstLimbs(&modulus, 1).trimmed()));
}

int symbol_n_1(const Config& config, const Limb* a, size_t an, Limb b) {
  return lopsided_symbol(config, ConstLimbs(a, an).trimmed(), ConstLimbs(&b, 1).trimmed(), Sign::plus);
}

int symbol_1_n(const Config& config, Limb a, const Limb* b, size_t bn) {
  return lopsided_symbol(config, ConstLimbs(&a, 1).trimmed(), ConstLimbs(b, bn).trimmed(), Sign::plus);
}

size_t n_itch(const Config& config, size_t n) {
  if (n > JACOBI_MAX_LIMBS) return SIZE_MAX;
  return in_place_scratch_size(n, config.thresholds);
}

int symbol_n(const Config& config, Limb* a, Limb* b, size_t n, Limb* scratch) {
  const auto in_place = [&](const Symbol& symbol) {
    return in_callers_arrays(config, symbol, SymbolGoal(), a, b, scratch);
  };
  return kronecker_symbol(config, JACOBI_METHOD_AUTO, ConstLimbs(a, n).trimmed_by_fours(),
                          ConstLimbs(b, n).trimmed_by_fours(), Sign::plus, in_place);
}

size_t gcd_n(const Config& config, Limb* g, Limb* a, Limb* b, size_t n, Limb* scratch) {
  const auto in_place = [&](const Symbol& symbol, const GcdGoal& goal) {
    return in_callers_arrays(config, symbol, goal, a, b, scratch);
  };
  return any_gcd(config, JACOBI_METHOD_AUTO, g, ConstLimbs(a, n).trimmed_by_fours(),
                 ConstLimbs(b, n).trimmed_by_fours(), in_place);
}

}  // namespace jacobi

using jacobi::current_config;

int jacobi_1(jacobi_limb a, jacobi_limb b) { return jacobi::symbol_1(current_config(), a, b); }

int jacobi_si(int64_t a, int64_t b) { return jacobi::symbol_si(current_config(), a, b); }

int jacobi_n_1(const jacobi_limb* a, size_t an, jacobi_limb b) {
  return jacobi::symbol_n_1(current_config(), a, an, b);
}

int jacobi_1_n(jacobi_limb a, const jacobi_limb* b, size_t bn) {
  return jacobi::symbol_1_n(current_config(), a, b, bn);
}

size_t jacobi_n_itch(size_t n) { return jacobi::n_itch(current_config(), n); }

int jacobi_n(jacobi_limb* a, jacobi_limb* b, size_t n, jacobi_limb* scratch) {
  return jacobi::symbol_n(current_config(), a, b, n, scratch);
}

size_t jacobi_gcd_n(jacobi_limb* g, jacobi_limb* a, jacobi_limb* b, size_t n, jacobi_limb* scratch) {
  return jacobi::gcd_n(current_config(), g, a, b, n, scratch);
}
