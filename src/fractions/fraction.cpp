// Wang's method. If |n| <= N and 2 N d < m, and n / d is in lowest terms, then Euclid's algorithm on m and
// the residue meets |n| as its first remainder within N, with the cofactor d or -d. So there is one
// candidate, and it remains to test its denominator, and that it is in lowest terms.
#include "fractions/fraction.hpp"

#include "arith/multiply.hpp"
#include "gcd/cofactors.hpp"
#include "gcd/gcd.hpp"
#include "reduce/left_to_right.hpp"
#include "symbol/reduce.hpp"

namespace jacobi {
namespace {

// A numerator and a denominator together: a remainder times its cofactor is at most m.
size_t terms_size(size_t m_size) { return m_size + 1; }

size_t root_size(size_t m_size) { return m_size / 2 + 2; }

// A bound that no n with 2 n^2 < m exceeds, and that is below m for m > 1. It comes from the top 32 bits of
// m, so it is too high by at most one part in 2^14.
Limbs root_of_half(ConstLimbs m, Limbs space) {
  constexpr unsigned kRootBits = 16;
  const size_t shift = std::max<size_t>(divide_up(bit_length(m), 2), kRootBits) - kRootBits;
  const Limb half = limb_at(m, 2 * shift) / 2;
  Limb root = 0;
  for (Limb bit = Limb{1} << (kRootBits - 1); bit != 0; bit /= 2)
    root += (root + bit) * (root + bit) <= half ? bit : 0;
  const Limb above = root + 1;  // m < 2 (half + 1) 4^shift <= 2 (above 2^shift)^2
  const Limbs bound = shift_up(space, {&above, 1}, shift);
  decrement(bound, 1);
  return bound.trimmed();
}

// Whether 2 x y < m, for trimmed numbers and m > 0.
bool is_twice_product_below(ConstLimbs x, ConstLimbs y, ConstLimbs m, Context& context, Scratch scratch) {
  if (x.empty() || y.empty()) return true;
  const size_t bits = bit_length(x) + bit_length(y);  // 2^(bits - 1) <= 2 x y < 2^(bits + 1)
  if (bits + 1 < bit_length(m)) return true;
  if (bits > bit_length(m)) return false;
  const Limbs twice = scratch.take(x.size() + y.size() + 1);
  const Limbs product = twice.first(x.size() + y.size());
  multiply(product, x, y, context, scratch);
  twice.back() = shift_left(product, product, 1);
  return compare(twice, m) < 0;
}

// The first remainder within a bound below m, over its cofactor. Both are copied to `terms`.
Fraction candidate(const FractionRequest& request, ConstLimbs bound, Scratch terms, Context& context,
                   Scratch scratch) {
  const ConstLimbs a = request.residue;
  Remainder found{a, {}, kOne, Side::b};
  if (compare(a, request.modulus) == 0) {
    found.value = {};
  } else if (compare(a, bound) > 0) {
    const Plan plan = Plan::with_quotients(request.method, context.thresholds);
    found = last_remainders({request.modulus, a, Wanted::partial, plan, 0, bound}, context, scratch).within;
    if (context.monitor.cancelled()) return {};
  }
  const Limbs numerator = terms.take(found.value.size());
  const Limbs denominator = terms.take(found.of_b.size());
  copy_padded(numerator, found.value);
  copy_padded(denominator, found.of_b);
  return {numerator, denominator, found.positive == Side::a};
}

// By the library's GCD, which is the binary algorithm for short terms. Longer ones are reduced in the job's
// own scratch. The numerator is no longer than the residue or the modulus, so after one division the pair
// suits the job's context.
bool is_in_lowest_terms(const Fraction& fraction, jacobi_method method, Context& context, Scratch scratch) {
  const ConstLimbs n = fraction.numerator;
  const ConstLimbs d = fraction.denominator;
  if (n.empty()) return is_one(d);
  const Limbs gcd = scratch.take(std::min(n.size(), d.size()));
  const auto in_scratch = [&](const Symbol& symbol, const GcdGoal& goal) {
    const Limbs x = scratch.take(symbol.longer_size());
    const Limbs y = scratch.take(symbol.longer_size());
    copy_padded(x, symbol.numerator);
    copy_padded(y, symbol.denominator);
    Pair pair(x, y);
    NoObserver nobody;
    if (pair.size() > symbol.shorter_size())
      division_step<Matrix>(pair, 0, nullptr, nobody, context, scratch);
    return reduce_in_memory(pair, nobody, goal, Plan::of(method, context.thresholds), context, scratch);
  };
  return is_one(gcd.first(any_gcd(context.config, method, gcd.data(), n, d, in_scratch)));
}

}  // namespace

size_t fraction_scratch_size(const FractionRequest& request, const Thresholds& thresholds) {
  const size_t m_size = request.modulus.size();
  const ConstLimbs residue = request.residue.empty() ? kOne : request.residue;
  const size_t shorter = std::min(residue.size(), m_size);
  const size_t longest = longest_transform(shorter);
  const size_t finding = cofactors_scratch_size(
      {request.modulus, residue, Wanted::partial, Plan::with_quotients(request.method, thresholds)},
      thresholds);
  const size_t product = terms_size(m_size) + 1 + multiply_scratch_size(terms_size(m_size), longest);
  const size_t gcd =
      root_size(m_size) + 2 * m_size +
      std::max(division_step_scratch_size(m_size, 0, longest),
               reduce_scratch_size(shorter, 0, Plan::of(request.method, thresholds), thresholds));
  return terms_size(m_size) + root_size(m_size) + std::max({finding, product, gcd});
}

std::optional<Fraction> find_fraction(const FractionRequest& request, Context& context, Scratch scratch) {
  const ConstLimbs m = request.modulus;
  const Scratch terms(scratch.take(terms_size(m.size())));
  const Limbs root_space = scratch.take(root_size(m.size()));
  const ConstLimbs bound = request.bound ? *request.bound : ConstLimbs(root_of_half(m, root_space));
  if (compare(bound, m) >= 0) return {};

  Fraction found = candidate(request, bound, terms, context, scratch);
  // A remainder seldom falls between the true root and its estimate, and at most two can. Then the search is
  // made again with a lower bound, which spares every other call an exact square root.
  while (!request.bound && !is_twice_product_below(found.numerator, found.numerator, m, context, scratch) &&
         !context.monitor.cancelled()) {
    const Limbs lower = root_space.first(found.numerator.size());
    copy_padded(lower, found.numerator);
    decrement(lower, 1);
    found = candidate(request, lower.trimmed(), terms, context, scratch);
  }
  const ConstLimbs d = found.denominator;
  const bool fits = is_twice_product_below(request.bound.value_or(d), d, m, context, scratch);
  if (!fits || context.monitor.cancelled() || !is_in_lowest_terms(found, request.method, context, scratch))
    return {};
  return found;
}

}  // namespace jacobi
