#include "fractions.hpp"

#include <stdexcept>

#include "api/configured.hpp"
#include "arith/natural.hpp"
#include "arrays.hpp"
#include "cofactors.hpp"
#include "jacobi-gmp.h"

namespace jacobi::test {
namespace {

// The quotients as they were handed over.
struct Taken {
  std::vector<Limb> limbs;
  std::vector<size_t> starts{0};
  bool is_well_formed = true;

  size_t count() const { return starts.size() - 1; }
  ConstLimbs operator[](size_t i) const { return {&limbs[starts[i]], starts[i + 1] - starts[i]}; }

  static int take(const Limb* quotients, size_t size, size_t count, void* context) {
    Taken& taken = *static_cast<Taken*>(context);
    taken.is_well_formed &= size > 0 && count > 0;
    taken.limbs.insert(taken.limbs.end(), quotients, quotients + size * count);
    for (size_t i = 1; i <= count; ++i) {
      taken.is_well_formed &= quotients[i * size - 1] != 0 || (taken.count() == 0 && size == 1);
      taken.starts.push_back(taken.starts.back() + size);
    }
    return 0;
  }
};

bool are_plain(const Taken& taken, const Operands& operands) {
  const std::vector<Integer> expected = plain_quotients(operands);
  if (taken.count() != expected.size()) return false;
  for (size_t i = 0; i < expected.size(); ++i) {
    if (compare(taken[i], view_of(expected[i])) != 0) return false;
  }
  return true;
}

// A fraction has one continued fraction that does not end in 1. So it is enough that the quotients lead from
// (gcd, 0) back to the operands. That is tested modulo a prime.
bool lead_back(const Taken& taken, const Operands& operands) {
  if (taken.count() > 1 && is_one(taken[taken.count() - 1])) return false;
  constexpr Limb kPrime = 0 - Limb{59};
  const auto mod = [](ConstLimbs x) -> Limb {
    return mpn_mod_1(reinterpret_cast<const mp_limb_t*>(x.data()), static_cast<mp_size_t>(x.size()), kPrime);
  };
  const Integer common = gcd(operands.a, operands.b);
  Limb larger = mod(view_of(common));
  Limb smaller = 0;
  for (size_t i = taken.count(); i-- > 0;)
    smaller = std::exchange(larger, low((Wide{mod(taken[i])} * larger + smaller) % kPrime));
  return larger == mod(view_of(operands.a)) && smaller == mod(view_of(operands.b));
}

Partial confirmed_partial_gcd(const Operands& operands, const Integer& bound) {
  constexpr size_t kLongestForPlainLoop = 12;
  if (size_of(operands.a) <= kLongestForPlainLoop) return plain_partial_gcd(operands, bound);
  Partial p;
  jacobi_mpz_gcd_partial(p.r0.get_mpz_t(), p.r1.get_mpz_t(), p.t0.get_mpz_t(), p.t1.get_mpz_t(),
                         operands.a.get_mpz_t(), operands.b.get_mpz_t(), bound.get_mpz_t());
  if (!is_partial_gcd(p, operands, bound))
    throw std::runtime_error("wrong: gcd_partial" + describe(operands));
  return p;
}

}  // namespace

std::vector<Integer> plain_quotients(const Operands& operands) {
  std::vector<Integer> quotients;
  for (Integer x = abs(operands.a), y = abs(operands.b); y != 0; x.swap(y))
    mpz_tdiv_qr(quotients.emplace_back().get_mpz_t(), x.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  return quotients;
}

std::optional<Ratio> expected_fraction(const Operands& operands, const std::optional<Integer>& bound) {
  const Integer m = abs(operands.b);
  if (m == 0) return {};
  const Integer limit = bound ? Integer(abs(*bound)) : Integer(sqrt((m - 1) / 2));
  const Partial p = confirmed_partial_gcd({m, (operands.a % m + m) % m}, limit);
  Ratio found{p.r1 * sgn(p.t1), abs(p.t1)};
  if (2 * (bound ? limit : found.d) * found.d >= m || gcd(found.n, found.d) != 1) return {};
  return found;
}

std::string quotients_faults(const Caller& caller, const Operands& operands, const jacobi_options* options,
                             Random& random, size_t longest_plain) {
  Arrays arrays(random);
  const auto [a, an] = arrays.operand(operands.a);
  const auto [b, bn] = arrays.operand(operands.b);
  Taken taken;
  const jacobi_status status =
      call(caller, jacobi_quotients_with, quotients_with, Taken::take, &taken, a, an, b, bn, options);
  const bool is_short = std::min(size_of(operands.a), size_of(operands.b)) <= longest_plain;
  const bool right = status == JACOBI_OK && taken.is_well_formed && arrays.are_intact() &&
                     (is_short ? are_plain(taken, operands) : lead_back(taken, operands));
  return right ? "" : "wrong: quotients_with\n";
}

std::string fraction_faults(const Caller& caller, const Operands& operands,
                            const std::optional<Integer>& bound, const jacobi_options* options,
                            Random& random) {
  const std::optional<Ratio> expected = expected_fraction(operands, bound);
  Arrays arrays(random);
  const auto [a, an] = arrays.operand(operands.a);
  const auto [m, mn] = arrays.operand(operands.b);
  const auto [limit, limit_n] = bound ? arrays.operand(*bound) : Arrays::Argument{};
  Limb* const n = arrays.result(size_of(operands.b));
  Limb* const d = arrays.result(size_of(operands.b));
  std::ptrdiff_t nn = PTRDIFF_MAX;
  size_t dn = SIZE_MAX;
  const jacobi_status status = call(caller, jacobi_fraction_with, fraction_with, n, &nn, d, &dn, a, an, m, mn,
                                    limit, limit_n, options);
  const bool right = expected ? status == JACOBI_OK && holds(n, nn, expected->n) &&
                                    holds(d, static_cast<std::ptrdiff_t>(dn), expected->d)
                              : status == JACOBI_NO_FRACTION && nn == PTRDIFF_MAX && dn == SIZE_MAX;
  if (right && arrays.are_intact(!expected)) return {};
  return "wrong: fraction_with, " + (bound ? "to the bound " + hex(*bound) : "with no bound") + "\n";
}

std::optional<Integer> any_bound(const Integer& modulus, Random& random) {
  if (random.coin()) return {};
  if (random.below(16) == 0) return Integer(0);
  const Integer bound = random_runs(random, random.between(1, bit_length(view_of(modulus)) + 1));
  return random.coin() ? bound : Integer(-bound);
}

}  // namespace jacobi::test
