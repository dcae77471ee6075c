// The extended GCD, the inverse, the partial GCD, the quotients and fractions. Each contender's answer is a
// checksum of its results.
#include "flint_numbers.hpp"
#include "jacobi-gmp.h"
#include "suites.hpp"
#include "tests/support/integers.hpp"

#ifdef JACOBI_WITH_FLINT
#include <flint/fmpq.h>
#endif

namespace jacobi::tune {
namespace {

using test::Integer;

// Six bits of a result, which depend on its size, its sign and both its ends.
int checksum(const Limb* limbs, std::ptrdiff_t size) {
  const Limb ends = size == 0 ? 0 : limbs[0] + limbs[magnitude(size) - 1];
  return static_cast<int>((ends + static_cast<Limb>(size)) * 0x9e3779b97f4a7c15 >> 58);
}

int checksum(const Integer& x) { return checksum(test::data_of(x), test::signed_size(x)); }

// Random pairs of n limbs that have inverses.
Pairs invertible_pairs(size_t n) {
  const size_t count = operand_count(n);
  std::vector<Limb> a = random_numerators(n, count);
  const std::vector<Limb> b = random_denominators(n, count);
  std::vector<Limb> gcd(n);
  for (size_t i = 0; i < count; ++i) {
    for (size_t size = 0;; ++a[i * n]) {
      require_ok(jacobi_gcd_with(gcd.data(), &size, &a[i * n], n, &b[i * n], n, nullptr));
      if (size == 1 && gcd[0] == 1) break;
    }
  }
  return {n, n, std::move(a), b};
}

jacobi_options on_threads(unsigned threads) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = threads;
  return options;
}

Entry inverses(const std::string& name, const Pairs& pairs, unsigned threads) {
  return [=, &pairs](const Library& library) {
    const auto call = JACOBI_FIND(library, jacobi_invert_with, invert_with);
    const auto inverse = [&pairs, call, options = on_threads(threads),
                          r = std::vector<Limb>(pairs.bn(0))](size_t i) mutable {
      size_t size = 0;
      require_ok(call(r.data(), &size, pairs.a(i), pairs.an(i), pairs.b(i), pairs.bn(i), &options));
      return checksum(r.data(), size);
    };
    return answering_by(call, name, library, pairs.count(), inverse);
  };
}

// The whole GCD, for scale. Its answers are not compared.
Contender our_gcds(const Settings& settings, const Pairs& pairs) {
  if (!settings.with_gcd) return {};
  const auto call = JACOBI_FIND(settings.library(), jacobi_gcd_with, gcd_with);
  const auto run = [&pairs, call, options = on_threads(settings.threads),
                    gcd = std::vector<Limb>(pairs.bn(0))]() mutable {
    for (size_t i = 0, size = 0; i < pairs.count(); ++i)
      require_ok(call(gcd.data(), &size, pairs.a(i), pairs.an(i), pairs.b(i), pairs.bn(i), &options));
  };
  return {"jacobi_gcd_with", settings.library().kernels(), static_cast<double>(pairs.count()), run};
}

void race_inverses(Bench& bench, const Settings& settings, const Pairs& pairs) {
  const Entry entry = inverses("jacobi_invert_with", pairs, settings.threads);
  const auto gmp = [&, r = Integer()](size_t i) mutable {
    mpz_invert(r.get_mpz_t(), pairs.mpz_a(i), pairs.mpz_b(i));
    return checksum(r);
  };
  bench.compare(pairs.bn(0), {entry(settings.library())},
                {if_gmp(settings, answering("mpz_invert", "", pairs.count(), gmp)), our_gcds(settings, pairs),
                 settings.threads == 1 ? Contender{} : inverses("threads=1", pairs, 1)(settings.library()),
                 other_build(settings, entry)});
}

void invert(Bench& bench, const Settings& settings, size_t n) {
  race_inverses(bench, settings, invertible_pairs(n));
}

// As RSA's private exponent is found.
void invert_65537(Bench& bench, const Settings& settings, size_t n) {
  constexpr Limb kExponent = 65537;
  const size_t count = operand_count(n);
  std::vector<Limb> moduli = random_denominators(n, count);
  for (size_t i = 0; i < count; ++i) {
    --moduli[i * n];
    if (test::integer_of({&moduli[i * n], n}) % kExponent == 0) moduli[i * n] ^= 2;
  }
  race_inverses(bench, settings, Pairs(1, n, std::vector<Limb>(count, kExponent), moduli));
}

void gcdext(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  const Entry entry = [&](const Library& library) {
    const auto call = JACOBI_FIND(library, jacobi_gcdext_with, gcdext_with);
    const auto cofactors = [&, call, options = on_threads(settings.threads),
                            r = std::vector<Limb>(3 * n)](size_t i) mutable {
      size_t gn = 0;
      std::ptrdiff_t sn = 0;
      std::ptrdiff_t tn = 0;
      require_ok(call(&r[2 * n], &gn, r.data(), &sn, &r[n], &tn, pairs.a(i), n, pairs.b(i), n, &options));
      return checksum(r.data(), sn) + checksum(&r[n], tn);
    };
    return answering_by(call, "jacobi_gcdext_with", library, pairs.count(), cofactors);
  };
  const auto gmp = [&, g = Integer(), s = Integer(), t = Integer()](size_t i) mutable {
    mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), pairs.mpz_a(i), pairs.mpz_b(i));
    return checksum(s) + checksum(t);
  };
  bench.compare(n, {entry(settings.library())},
                {if_gmp(settings, answering("mpz_gcdext", "", pairs.count(), gmp)), our_gcds(settings, pairs),
                 other_build(settings, entry)});
}

#ifdef JACOBI_WITH_FLINT
// It may stop a few steps past the bound, so its answers are not compared.
Contender flint_partial_gcds(const Pairs& pairs, const Integer& bound) {
  const auto numbers = std::make_shared<FlintNumbers>(5);
  fmpz_set_mpz(numbers->at(4), bound.get_mpz_t());
  const auto run = [&pairs, numbers] {
    fmpz* const x = numbers->at(0);
    for (size_t i = 0; i < pairs.count(); ++i) {
      const bool is_ordered = mpz_cmp(pairs.mpz_a(i), pairs.mpz_b(i)) > 0;
      fmpz_set_mpz(x + (is_ordered ? 2 : 3), pairs.mpz_a(i));
      fmpz_set_mpz(x + (is_ordered ? 3 : 2), pairs.mpz_b(i));
      fmpz_xgcd_partial(x, x + 1, x + 2, x + 3, x + 4);
    }
  };
  return {"fmpz_xgcd_partial", "", static_cast<double>(pairs.count()), run};
}
#endif

void partial(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  test::Random random(n);
  const Integer bound = test::random_bits(random, n * kLimbBits / 2);
  const Entry entry = [&](const Library& library) {
    const auto call = JACOBI_FIND(library, jacobi_gcd_partial_with, gcd_partial_with);
    const auto remainders = [&, call, options = on_threads(settings.threads),
                             r = std::vector<Limb>(4 * n)](size_t i) mutable {
      size_t rn[2] = {};
      std::ptrdiff_t tn[2] = {};
      require_ok(call(r.data(), rn, &r[n], rn + 1, &r[2 * n], tn, &r[3 * n], tn + 1, pairs.a(i), n,
                      pairs.b(i), n, test::data_of(bound), test::signed_size(bound), &options));
      return checksum(&r[n], rn[1]) + checksum(&r[3 * n], tn[1]);
    };
    return answering_by(call, "jacobi_gcd_partial_with", library, pairs.count(), remainders);
  };
  std::vector<Contender> peers{our_gcds(settings, pairs), other_build(settings, entry)};
#ifdef JACOBI_WITH_FLINT
  constexpr size_t kLongestForFlint = 1000;  // its time is quadratic
  if (n <= kLongestForFlint) peers.push_back(flint_partial_gcds(pairs, bound));
#endif
  bench.compare(n, {entry(settings.library())}, peers);
}

#ifdef JACOBI_WITH_FLINT
// Each pair as a and then b, converted before the race.
std::shared_ptr<FlintNumbers> flint_pairs(const Pairs& pairs) {
  const auto numbers = std::make_shared<FlintNumbers>(2 * pairs.count());
  for (size_t i = 0; i < pairs.count(); ++i) {
    fmpz_set_mpz(numbers->at(2 * i), pairs.mpz_a(i));
    fmpz_set_mpz(numbers->at(2 * i + 1), pairs.mpz_b(i));
  }
  return numbers;
}

// For x >= 0. It reads the limbs in place.
int flint_checksum(fmpz x) {
  const auto word = static_cast<Limb>(x);
  if (!COEFF_IS_MPZ(x)) return checksum(&word, word != 0 ? 1 : 0);
  return checksum(reinterpret_cast<const Limb*>(COEFF_TO_PTR(x)->_mp_d), COEFF_TO_PTR(x)->_mp_size);
}
#endif

// Each side stores all the quotients of a pair. The answer is their number, and the last pair's are compared
// whole.
void quotients(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs = invertible_pairs(n);
  const auto append = [](const Limb* found, size_t size, size_t count, void* context) {
    auto& list = *static_cast<std::vector<Limb>*>(context);
    list.insert(list.end(), found, found + size * count);
    return 0;
  };
  std::vector<Limb> list;
  const Entry entry = [&](const Library& library) {
    const auto call = JACOBI_FIND(library, jacobi_quotients_with, quotients_with);
    const auto count = [&, call, options = on_threads(settings.threads)](size_t i) {
      list.clear();
      require_ok(call(append, &list, pairs.a(i), n, pairs.b(i), n, &options));
      return list.size();
    };
    return answering_by(call, "jacobi_quotients_with", library, pairs.count(), count);
  };
  std::vector<Contender> peers{our_gcds(settings, pairs), other_build(settings, entry)};
  std::function<bool()> agree;
#ifdef JACOBI_WITH_FLINT
  const size_t most = 93 * n + 2;  // Fibonacci numbers have the most, at 92.2 a limb
  const auto operands = flint_pairs(pairs);
  FlintNumbers terms(most);
  const auto flint = [&](size_t i) {
    const fmpq fraction{*operands->at(2 * i), *operands->at(2 * i + 1)};
    fmpq_t remainder;
    fmpq_init(remainder);
    const slong count = fmpq_get_cfrac(terms.at(0), remainder, &fraction, static_cast<slong>(most));
    fmpq_clear(remainder);
    return count;
  };
  peers.push_back(answering("fmpq_get_cfrac", "", pairs.count(), flint));
  agree = [&] {
    return std::equal(list.begin(), list.end(), terms.at(0),
                      [](Limb ours, const fmpz& theirs) { return fmpz_equal_ui(&theirs, ours) != 0; });
  };
#endif
  bench.compare(n, {entry(settings.library())}, peers, agree);
}

// Moduli of n limbs, each with the residue of a fraction whose terms are nearly as long as they may be.
Pairs residues_of_fractions(size_t n) {
  const size_t count = operand_count(n);
  const std::vector<Limb> moduli = random_denominators(n, count);
  std::vector<Limb> residues(n * count);
  test::Random random(n);
  for (size_t i = 0; i < count; ++i) {
    const Integer m = test::integer_of({&moduli[i * n], n});
    const size_t bits = mpz_sizeinbase(m.get_mpz_t(), 2) / 2 - 1;
    Integer residue;
    while (jacobi_mpz_invert(residue.get_mpz_t(), test::random_bits(random, bits).get_mpz_t(),
                             m.get_mpz_t()) == 0) {
    }
    residue = residue * test::random_bits(random, bits) % m;
    std::ranges::copy(test::view_of(residue), &residues[i * n]);
  }
  return {n, n, std::move(residues), moduli};
}

void fraction(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs = residues_of_fractions(n);
  const Entry entry = [&](const Library& library) {
    const auto call = JACOBI_FIND(library, jacobi_fraction_with, fraction_with);
    const auto terms = [&, call, options = on_threads(settings.threads),
                        r = std::vector<Limb>(2 * n)](size_t i) mutable {
      std::ptrdiff_t nn = 0;
      size_t dn = 0;
      require_ok(
          call(r.data(), &nn, &r[n], &dn, pairs.a(i), pairs.an(i), pairs.b(i), n, nullptr, 0, &options));
      return checksum(r.data(), nn) + checksum(&r[n], dn);
    };
    return answering_by(call, "jacobi_fraction_with", library, pairs.count(), terms);
  };
  std::vector<Contender> peers{our_gcds(settings, pairs), other_build(settings, entry)};
#ifdef JACOBI_WITH_FLINT
  const auto operands = flint_pairs(pairs);
  FlintNumbers terms(2);
  const auto flint = [&](size_t i) {
    const bool exists =
        _fmpq_reconstruct_fmpz(terms.at(0), terms.at(1), operands->at(2 * i), operands->at(2 * i + 1)) != 0;
    return exists ? flint_checksum(*terms.at(0)) + flint_checksum(*terms.at(1)) : -1;
  };
  peers.push_back(answering("fmpq_reconstruct_fmpz", "", pairs.count(), flint));
#endif
  bench.compare(n, {entry(settings.library())}, peers);
}

}  // namespace

std::vector<Suite> cofactor_suites() {
  const Sizes sizes{1, 2, 4, 6, 8, 16, 32, 64, 256, 1000, 4096, 65536};
  const Sizes powers_of_ten{16, 157, 1563, 15625, 156250};  // from 10^3 bits to 10^7
  return {
      {"invert", "the inverse against GMP's, and against our GCD", Backends::in_turn, invert, sizes},
      {"gcdext", "the same for the extended GCD, with both cofactors", Backends::in_turn, gcdext, sizes},
      {"invert_65537",
       "the inverse of 65537 modulo an even number",
       Backends::in_turn,
       invert_65537,
       {1, 4, 32, 64, 1000}},
      {"partial",
       "the partial GCD to half the length, against our GCD, and FLINT's if configure found it",
       Backends::in_turn,
       partial,
       {4, 8, 16, 32, 64, 256, 1000, 4096, 65536}},
      {"quotients", "the continued fraction, against our GCD, and FLINT's if configure found it",
       Backends::in_turn, quotients, powers_of_ten},
      {"fraction", "the same for rational reconstruction", Backends::in_turn, fraction, powers_of_ten},
  };
}

}  // namespace jacobi::tune
