// The calls that take one pair, each against GMP's.
#include <array>

#include "jacobi-gmp.h"
#include "survey.hpp"
#include "workspace.hpp"

namespace jacobi::tune {
namespace {

// A loop whose answers are answer(call, i), where `call` is that function of each library.
#define JACOBI_LOOP(survey, function, configured, ...)                                       \
  [&](const Library& library) {                                                              \
    const auto call = JACOBI_FIND(library, function, configured);                            \
    return answering_by(call, #function, library, (survey).pairs.count(),                    \
                        [call, answer = __VA_ARGS__](size_t i) { return answer(call, i); }); \
  }

// What stands for a number among the answers, which keep only its low byte.
Limb digest(const Limb* x, size_t size) { return size == 0 ? 0 : x[0] + x[size - 1] + size; }
Limb digest(const test::Integer& x) { return digest(test::data_of(x), test::size_of(x)); }

auto gmp_symbol(const Pairs& p) {
  return [&p](size_t i) { return mpz_kronecker(p.mpz_a(i), p.mpz_b(i)); };
}

auto gmp_gcd(const Pairs& p) {
  return [&p, g = test::Integer()](size_t i) mutable {
    mpz_gcd(g.get_mpz_t(), p.mpz_a(i), p.mpz_b(i));
    return digest(g);
  };
}

// The peer of a call that overwrites its operands pays for the same copies.
template <class Gmp>
auto after_loading(Workspace& work, const Pairs& p, Gmp gmp) {
  return [&work, &p, gmp](size_t i) mutable {
    work.load(p, i);
    return gmp(i);
  };
}

// The most that any library of the survey asks for.
Workspace workspace_for(const Survey& s) {
  Workspace work(s.settings.library(), s.n);
  if (s.settings.other) work.fit(*s.settings.other);
  return work;
}

// ---- Symbols ----

void any_symbol(const Survey& s) { s.single(symbols("jacobi_symbol", s.pairs), gmp_symbol(s.pairs)); }

void symbol_with_options(const Survey& s) {
  s.single(symbols("jacobi_symbol_with", s.pairs, 2), gmp_symbol(s.pairs));
}

// It is inline, so it serves only the process's own build and backend.
void adaptor(const Survey& s) {
  const auto symbol = [&p = s.pairs](size_t i) { return jacobi_mpz(p.mpz_a(i), p.mpz_b(i)); };
  const Entry entry = [&](const Library& library) {
    const bool is_own = library.config().backend == default_config().backend;
    return is_own ? answering("jacobi_mpz", library.kernels(), s.pairs.count(), symbol) : Contender{};
  };
  s.single(entry, gmp_symbol(s.pairs));
}

void word(const Survey& s) { s.single(word_symbols("jacobi_1", s.pairs), gmp_symbol(s.pairs)); }

// A word with its top bit set is negative here.
void signed_word(const Survey& s) {
  const auto a = [&p = s.pairs](size_t i) { return static_cast<std::int64_t>(*p.a(i)); };
  const auto b = [&p = s.pairs](size_t i) { return static_cast<std::int64_t>(*p.b(i)); };
  std::vector<test::Integer> numerators;
  numerators.reserve(s.pairs.count());
  for (size_t i = 0; i < s.pairs.count(); ++i) numerators.emplace_back(a(i));
  s.single(JACOBI_LOOP(s, jacobi_si, symbol_si, [&](auto f, size_t i) { return f(a(i), b(i)); }),
           [&](size_t i) { return mpz_kronecker_si(numerators[i].get_mpz_t(), b(i)); });
}

// These two take the low limb of the other side.
void long_by_word(const Survey& s) {
  const Pairs& p = s.pairs;
  s.single(
      JACOBI_LOOP(s, jacobi_n_1, symbol_n_1, [&](auto f, size_t i) { return f(p.a(i), p.an(i), *p.b(i)); }),
      [&](size_t i) { return mpz_kronecker_ui(p.mpz_a(i), *p.b(i)); });
}

void word_by_long(const Survey& s) {
  const Pairs& p = s.pairs;
  s.single(
      JACOBI_LOOP(s, jacobi_1_n, symbol_1_n, [&](auto f, size_t i) { return f(*p.a(i), p.b(i), p.bn(i)); }),
      [&](size_t i) { return mpz_ui_kronecker(*p.a(i), p.mpz_b(i)); });
}

void symbol_in_place(const Survey& s) {
  Workspace work = workspace_for(s);
  const auto symbol = [&](auto f, size_t i) {
    work.load(s.pairs, i);
    return f(work.a(), work.b(), s.n, work.scratch());
  };
  s.single(JACOBI_LOOP(s, jacobi_n, symbol_n, symbol), after_loading(work, s.pairs, gmp_symbol(s.pairs)),
           Operands::padded);
}

// ---- GCDs ----

void any_gcd(const Survey& s) {
  std::vector<Limb> g(s.n);
  const auto gcd = [&g, &p = s.pairs](auto f, size_t i) {
    size_t gn = 0;
    require_ok(f(g.data(), &gn, p.a(i), p.an(i), p.b(i), p.bn(i), nullptr));
    return digest(g.data(), gn);
  };
  s.single(JACOBI_LOOP(s, jacobi_gcd_with, gcd_with, gcd), gmp_gcd(s.pairs));
}

void gcd_in_place(const Survey& s) {
  Workspace work = workspace_for(s);
  const auto gcd = [&](auto f, size_t i) {
    work.load(s.pairs, i);
    return digest(work.a(), f(work.a(), work.a(), work.b(), s.n, work.scratch()));
  };
  s.single(JACOBI_LOOP(s, jacobi_gcd_n, gcd_n, gcd), after_loading(work, s.pairs, gmp_gcd(s.pairs)),
           Operands::padded);
}

// ---- Cofactors ----

Limb signed_digest(const Limb* x, std::ptrdiff_t size) {
  return digest(x, std::abs(size)) + (size < 0 ? 64 : 0);
}

// The digest of the GCD and of both cofactors.
auto gmp_gcdext(const Pairs& p) {
  return [&p, x = std::array<test::Integer, 3>()](size_t i) mutable {
    mpz_gcdext(x[0].get_mpz_t(), x[1].get_mpz_t(), x[2].get_mpz_t(), p.mpz_a(i), p.mpz_b(i));
    Limb sum = 0;
    for (const test::Integer& y : x) sum += signed_digest(test::data_of(y), test::signed_size(y));
    return sum;
  };
}

void extended_gcd(const Survey& s) {
  std::vector<Limb> g(s.n);
  std::vector<Limb> u(s.n);
  std::vector<Limb> v(s.n);
  const auto gcdext = [&, &p = s.pairs](auto f, size_t i) {
    size_t gn = 0;
    std::ptrdiff_t un = 0;
    std::ptrdiff_t vn = 0;
    require_ok(f(g.data(), &gn, u.data(), &un, v.data(), &vn, p.a(i), p.an(i), p.b(i), p.bn(i), nullptr));
    return digest(g.data(), gn) + signed_digest(u.data(), un) + signed_digest(v.data(), vn);
  };
  s.single(JACOBI_LOOP(s, jacobi_gcdext_with, gcdext_with, gcdext), gmp_gcdext(s.pairs));
}

// No inverse counts as 0. GMP leaves the modulus 0 undefined.
void inverse(const Survey& s) {
  const Pairs& p = s.pairs;
  std::vector<Limb> r(s.n);
  const auto invert = [&](auto f, size_t i) {
    size_t rn = 0;
    const jacobi_status status = f(r.data(), &rn, p.a(i), p.an(i), p.b(i), p.bn(i), nullptr);
    if (status != JACOBI_NOT_INVERTIBLE) require_ok(status);
    return digest(r.data(), rn);
  };
  s.single(JACOBI_LOOP(s, jacobi_invert_with, invert_with, invert),
           [&, x = test::Integer()](size_t i) mutable {
             return p.bn(i) != 0 && mpz_invert(x.get_mpz_t(), p.mpz_a(i), p.mpz_b(i)) != 0 ? digest(x) : 0;
           });
}

// Down to half the bits. GMP has no such call, so its whole extended GCD is the peer, and only the time is
// compared.
void partial_gcd(const Survey& s) {
  const test::Integer bound = test::power_of_two(s.n * kLimbBits / 2);
  std::vector<Limb> results(4 * s.n);
  const auto partial = [&, &p = s.pairs, r = results.data(), n = s.n](auto f, size_t i) {
    size_t rn[2];
    std::ptrdiff_t tn[2];
    require_ok(f(r, &rn[0], r + n, &rn[1], r + 2 * n, &tn[0], r + 3 * n, &tn[1], p.a(i), p.an(i), p.b(i),
                 p.bn(i), test::data_of(bound), test::signed_size(bound), nullptr));
    return 0;
  };
  s.single(JACOBI_LOOP(s, jacobi_gcd_partial_with, gcd_partial_with, partial),
           [gmp = gmp_gcdext(s.pairs)](size_t i) mutable {
             gmp(i);
             return 0;
           });
}

}  // namespace

std::vector<SurveyedCall> single_calls() {
  return {
      {"jacobi_symbol", any_symbol},
      {"jacobi_symbol_with", symbol_with_options},
      {"jacobi_mpz", adaptor},
      {"jacobi_1", word, 1},
      {"jacobi_si", signed_word, 1},
      {"jacobi_n_1", long_by_word},
      {"jacobi_1_n", word_by_long},
      {"jacobi_n", symbol_in_place},
      {"jacobi_gcd_with", any_gcd},
      {"jacobi_gcd_n", gcd_in_place},
      {"jacobi_gcdext_with", extended_gcd},
      {"jacobi_invert_with", inverse},
      {"jacobi_gcd_partial_with", partial_gcd},
  };
}

}  // namespace jacobi::tune
