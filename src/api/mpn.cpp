// The functions in the style of GMP's mpn layer, which never allocate.
#include "api/dispatch.hpp"
#include "api/kronecker.hpp"
#include "reduce/reduce.hpp"
#include "reduce/short.hpp"

namespace jacobi {
namespace {

// One of the two is a single limb.
int lopsided_symbol(const Config& config, ConstLimbs a, ConstLimbs b) {
  const Kronecker kronecker(a.trimmed(), b.trimmed());
  return kronecker.settled ? kronecker.answer : symbol_over_words(config, kronecker.problem);
}

// r = x * 2^twos, which fits, and may be where x is. Returns its size.
size_t shift_up(Limbs r, ConstLimbs x, size_t twos) {
  const size_t size = limbs_for(bit_length(x) + twos);
  const Limbs top = r.first(size).from(twos / kLimbBits);
  copy_padded(top, x);
  shift_left(top, top, twos % kLimbBits);
  set_zero(r.first(twos / kLimbBits));
  return size;
}

}  // namespace

int symbol_1(const Config& config, Limb a, Limb b) { return word_symbol(config, a, b, Sign::plus); }

int symbol_si(const Config& config, std::int64_t a, std::int64_t b) {
  const Limb modulus = magnitude(b);
  return word_symbol(config, magnitude(a), modulus,
                     symbol_of_signs(a < 0, b < 0, ConstLimbs(&modulus, 1).trimmed()));
}

int symbol_n_1(const Config& config, const Limb* a, size_t an, Limb b) {
  return lopsided_symbol(config, {a, an}, {&b, 1});
}

int symbol_1_n(const Config& config, Limb a, const Limb* b, size_t bn) {
  return lopsided_symbol(config, {&a, 1}, {b, bn});
}

size_t n_itch(const Config& config, size_t n) {
  if (n > JACOBI_MAX_LIMBS) return SIZE_MAX;
  return Context::scratch_size(longest_transform(n)) +
         reduce_scratch_size(n, Plan::fastest(config.thresholds), config.thresholds);
}

int symbol_n(const Config& config, Limb* a, Limb* b, size_t n, Limb* scratch) {
  const Kronecker kronecker(ConstLimbs(a, n).trimmed(), ConstLimbs(b, n).trimmed());
  if (kronecker.settled) return kronecker.answer;
  const auto& [numerator, denominator, sign] = kronecker.problem;
  if (kronecker.problem.shorter_size() <= 2) return symbol_over_words(config, kronecker.problem);

  // The numerator moves down over any zero limbs that it has dropped.
  if (kronecker.swapped) std::swap(a, b);
  const size_t size = kronecker.problem.longer_size();
  copy_padded({a, size}, numerator);
  Problem<Limbs> problem{{a, numerator.size()}, {b, denominator.size()}, sign};
  if (size <= kShortLimbs) {
    if (const std::optional<int> answer = try_short_symbol(problem, config)) return *answer;
  }
  Scratch arena({scratch, n_itch(config, size)});
  Context context(config, longest_transform(size), arena);
  return reduce_to_symbol({{problem.numerator.data(), size}, {problem.denominator.data(), size}},
                          problem.state(), Plan::fastest(config.thresholds), context, arena);
}

size_t gcd_n(const Config& config, Limb* g, Limb* a, Limb* b, size_t n, Limb* scratch) {
  const Pair pair({a, n}, {b, n});
  if (pair.size() == 0) return 0;
  if (pair.shorter_size() == 0) return shift_up({g, n}, pair[pair.larger()], 0);

  const size_t a_twos = trailing_zeros(pair.a());
  const size_t b_twos = trailing_zeros(pair.b());
  shift_down(pair.a(), pair.a(), a_twos);
  shift_down(pair.b(), pair.b(), b_twos);
  Scratch arena({scratch, n_itch(config, pair.size())});
  Context context(config, longest_transform(pair.size()), arena);
  const Limbs odd_part =
      reduce_to_gcd({pair.a(), pair.b()}, Plan::fastest(config.thresholds), context, arena);
  return shift_up({g, n}, odd_part, std::min(a_twos, b_twos));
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
