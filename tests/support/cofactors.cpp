#include "cofactors.hpp"

#include "api/configured.hpp"
#include "arith/natural.hpp"
#include "arrays.hpp"

namespace jacobi::test {
namespace {

std::optional<Partial> our_partial_gcd(const Caller& caller, const Operands& operands, const Integer& bound,
                                       const jacobi_options* options, Random& random) {
  Arrays arrays(random);
  const auto [a, an] = arrays.operand(operands.a);
  const auto [b, bn] = arrays.operand(operands.b);
  const auto [limit, limit_n] = arrays.operand(random.coin() ? bound : Integer(-bound));
  Limb* results[4];
  for (Limb*& result : results)
    result = arrays.result(std::max({size_t{1}, size_of(operands.a), size_of(operands.b)}));
  size_t rn[2] = {};
  std::ptrdiff_t tn[2] = {};
  const jacobi_status status =
      call(caller, jacobi_gcd_partial_with, gcd_partial_with, results[0], &rn[0], results[1], &rn[1],
           results[2], &tn[0], results[3], &tn[1], a, an, b, bn, limit, limit_n, options);
  Partial found{integer_of({results[0], rn[0]}), integer_of({results[1], rn[1]}),
                signed_integer_of(results[2], tn[0]), signed_integer_of(results[3], tn[1])};
  const bool is_trimmed = rn[0] == size_of(found.r0) && rn[1] == size_of(found.r1) &&
                          tn[0] == signed_size(found.t0) && tn[1] == signed_size(found.t1);
  if (status != JACOBI_OK || !is_trimmed || !arrays.are_intact()) return std::nullopt;
  return found;
}

}  // namespace

Partial plain_partial_gcd(const Operands& operands, const Integer& bound) {
  Partial p{abs(operands.a), abs(operands.b), 0, 1};
  for (Integer q; mpz_cmpabs(p.r1.get_mpz_t(), bound.get_mpz_t()) > 0; p.r0.swap(p.r1), p.t0.swap(p.t1)) {
    mpz_tdiv_qr(q.get_mpz_t(), p.r0.get_mpz_t(), p.r0.get_mpz_t(), p.r1.get_mpz_t());
    p.t0 -= q * p.t1;
  }
  return p;
}

// If (a; b) = M (r0; r1) for a matrix of natural numbers and determinant 1 or -1, whose first column is the
// larger, and r0 > r1, then M is a product of Euclid's steps. For r1 = 0 there are two such, and Euclid's is
// the one whose last quotient is 2 or more. |t1| and |t0| are M's upper row, and the lower one follows.
bool is_partial_gcd(const Partial& found, const Operands& operands, const Integer& bound) {
  const auto& [r0, r1, t0, t1] = found;
  const Integer a = abs(operands.a);
  const Integer b = abs(operands.b);
  if (a <= bound || b <= bound || a == b) return found == plain_partial_gcd(operands, bound);
  const Integer s0 = (r0 - t0 * b) / a;
  const Integer s1 = (r1 - t1 * b) / a;
  const int last_quotient = r1 == 0 ? 2 : 1;  // at least
  return r0 > bound && r1 <= bound && r1 >= 0 && r0 == s0 * a + t0 * b && r1 == s1 * a + t1 * b &&
         t0 * t1 <= 0 && s0 * s1 <= 0 && abs(t1) * r0 + abs(t0) * r1 == a &&
         abs(t1) >= last_quotient * abs(t0) && abs(s1) >= last_quotient * abs(s0);
}

std::string gcdext_faults(const Caller& caller, const Operands& operands, const jacobi_options* options,
                          Random& random) {
  Integer gcd;
  Integer of_a;
  Integer of_b;
  mpz_gcdext(gcd.get_mpz_t(), of_a.get_mpz_t(), of_b.get_mpz_t(), operands.a.get_mpz_t(),
             operands.b.get_mpz_t());
  const size_t a_size = size_of(operands.a);
  const size_t b_size = size_of(operands.b);

  // Both cofactors half the time, and otherwise one or none.
  const size_t wanted = random.coin() ? 3 : random.between(0, 4) % 3;
  Arrays arrays(random);
  const auto [a, an] = arrays.operand(operands.a);
  const auto [b, bn] = arrays.operand(operands.b);
  Limb* const g = arrays.result(a_size == 0 || b_size == 0 ? a_size + b_size : std::min(a_size, b_size));
  Limb* const s = wanted % 2 == 1 ? arrays.result(std::max<size_t>(b_size, 1)) : nullptr;
  Limb* const t = wanted / 2 == 1 ? arrays.result(std::max<size_t>(a_size, 1)) : nullptr;
  size_t gn = SIZE_MAX;
  std::ptrdiff_t sn = PTRDIFF_MAX;
  std::ptrdiff_t tn = PTRDIFF_MAX;
  const bool right = call(caller, jacobi_gcdext_with, gcdext_with, g, &gn, s, &sn, t, &tn, a, an, b, bn,
                          options) == JACOBI_OK &&
                     holds(g, static_cast<std::ptrdiff_t>(gn), gcd) &&
                     (s == nullptr ? sn == PTRDIFF_MAX : holds(s, sn, of_a)) &&
                     (t == nullptr ? tn == PTRDIFF_MAX : holds(t, tn, of_b)) && arrays.are_intact();
  return right ? "" : "wrong: gcdext_with, wanting " + std::to_string(wanted) + "\n";
}

std::string invert_faults(const Caller& caller, const Operands& operands, const jacobi_options* options,
                          Random& random) {
  Integer inverse;
  const bool exists =
      operands.b != 0 && mpz_invert(inverse.get_mpz_t(), operands.a.get_mpz_t(), operands.b.get_mpz_t()) != 0;
  Arrays arrays(random);
  const auto [a, an] = arrays.operand(operands.a);
  const auto [m, mn] = arrays.operand(operands.b);
  Limb* const r = arrays.result(size_of(operands.b));
  size_t rn = SIZE_MAX;
  const jacobi_status status = call(caller, jacobi_invert_with, invert_with, r, &rn, a, an, m, mn, options);
  const bool right = exists ? status == JACOBI_OK && holds(r, static_cast<std::ptrdiff_t>(rn), inverse)
                            : status == JACOBI_NOT_INVERTIBLE && rn == SIZE_MAX;
  return right && arrays.are_intact(!exists) ? "" : "wrong: invert_with\n";
}

std::string partial_gcd_faults(const Caller& caller, const Operands& operands, const jacobi_options* options,
                               Random& random) {
  constexpr size_t kLongestForPlainLoop = 12;
  const size_t bits = std::max(bit_length(view_of(operands.a)), bit_length(view_of(operands.b)));
  Integer bound = random.below(8) == 0 ? Integer(0) : random_runs(random, random.between(1, bits + 1));
  for (int trial = 0; trial < 2; ++trial) {
    const std::optional<Partial> found = our_partial_gcd(caller, operands, bound, options, random);
    if (!found || !is_partial_gcd(*found, operands, bound) ||
        (limbs_for(bits) <= kLongestForPlainLoop && !(*found == plain_partial_gcd(operands, bound))))
      return "wrong: gcd_partial_with, to the bound " + hex(bound) + "\n";
    bound = abs((random.coin() ? found->r0 : found->r1) + random.below(3) - 1);
  }
  return {};
}

}  // namespace jacobi::test
