// libjacobi-preload.so: GMP's entry points for symbols, GCDs and inverses, for a program that is already
// linked to GMP. Each keeps the contract of GMP's manual. docs/preload.md says how to use it.
#include "preload/serve.hpp"

namespace jacobi::preload {
namespace {

using Size = long;  // mp_size_t

// A function of GMP's that this library defines too.
template <class Result, class... Arguments>
struct EntryPoint {
  constexpr explicit EntryPoint(const char* name) : in_gmp(name), tally{name} {}

  GmpFunction<Result, Arguments...> in_gmp;
  Tally tally;
};

constinit EntryPoint<int, const Mpz*, const Mpz*> mpz_jacobi("__gmpz_jacobi");
constinit EntryPoint<int, const Mpz*, long> mpz_kronecker_si("__gmpz_kronecker_si");
constinit EntryPoint<int, const Mpz*, unsigned long> mpz_kronecker_ui("__gmpz_kronecker_ui");
constinit EntryPoint<int, long, const Mpz*> mpz_si_kronecker("__gmpz_si_kronecker");
constinit EntryPoint<int, unsigned long, const Mpz*> mpz_ui_kronecker("__gmpz_ui_kronecker");
constinit EntryPoint<void, Mpz*, const Mpz*, const Mpz*> mpz_gcd("__gmpz_gcd");
constinit EntryPoint<void, Mpz*, Mpz*, Mpz*, const Mpz*, const Mpz*> mpz_gcdext("__gmpz_gcdext");
constinit EntryPoint<int, Mpz*, const Mpz*, const Mpz*> mpz_invert("__gmpz_invert");
constinit EntryPoint<Size, Limb*, Limb*, Size, Limb*, Size> mpn_gcd("__gmpn_gcd");
constinit EntryPoint<Size, Limb*, Limb*, Size*, Limb*, Size, Limb*, Size> mpn_gcdext("__gmpn_gcdext");

[[gnu::destructor]] void at_exit() {
  if (!is_checking()) return;
  report_totals({&mpz_jacobi.tally, &mpz_kronecker_si.tally, &mpz_kronecker_ui.tally, &mpz_si_kronecker.tally,
                 &mpz_ui_kronecker.tally, &mpz_gcd.tally, &mpz_gcdext.tally, &mpz_invert.tally,
                 &mpn_gcd.tally, &mpn_gcdext.tally});
}

// ---- Symbols ----

// An argument of any of GMP's three types. The magnitude of a word goes into `limb`.
Number operand(const Mpz* x, Limb& /*limb*/) { return number_of(x); }
Number operand(unsigned long x, Limb& limb) { return {&(limb = x), 1}; }
Number operand(long x, Limb& limb) { return {&(limb = x < 0 ? 0 - Limb(x) : Limb(x)), x < 0 ? -1 : 1}; }

template <class A, class B>
int serve_symbol(EntryPoint<int, A, B>& entry, A gmp_a, B gmp_b) {
  Limb words[2];
  const Number a = operand(gmp_a, words[0]);
  const Number b = operand(gmp_b, words[1]);
  const auto compute = [&](Answer& answer, Scratch& /*scratch*/, const jacobi_options* options) {
    int symbol = 0;
    const jacobi_status status = jacobi_symbol_with(&symbol, a.limbs, a.size, b.limbs, b.size, options);
    answer.value = symbol;
    return status;
  };
  const auto store = [](const Answer& /*answer*/) {};
  const auto ask_gmp = [&] { return Answer{entry.in_gmp(gmp_a, gmp_b)}; };
  return static_cast<int>(serve(entry.tally, a, b, 0, compute, store, ask_gmp));
}

// ---- GCDs and inverses ----

// Whether GMP is as fast, which it is if an operand is below 2^48: such a call ends before we have won back
// our fixed cost. What GMP then asks of these entry points has no larger an operand, and so goes straight on
// too.
bool is_for_gmp(Number a, Number b) {
  constexpr unsigned kLeastBits = 48;
  const auto is_small = [](Number x) {
    return x.size == 0 || (x.length() == 1 && x.limbs[0] >> kLeastBits == 0);
  };
  return is_small(a) || is_small(b);
}

// Adds the GCD to the answer. g has room for it.
jacobi_status find_gcd(Answer& answer, Number a, Number b, Limb* g, const jacobi_options* options) {
  size_t gn = 0;
  const jacobi_status status = jacobi_gcd_with(g, &gn, a.limbs, a.size, b.limbs, b.size, options);
  answer.add({g, static_cast<Size>(gn)});
  return status;
}

void store_limbs(Limb* to, Number x) { std::copy_n(x.limbs, x.length(), to); }

[[gnu::noinline]] void serve_mpz_gcd(Mpz* g, const Mpz* gmp_a, const Mpz* gmp_b) {
  const Number a = number_of(gmp_a);
  const Number b = number_of(gmp_b);
  const size_t room = std::min(a.length(), b.length());
  const auto compute = [&](Answer& answer, Scratch& scratch, const jacobi_options* options) {
    return find_gcd(answer, a, b, scratch.take(room).data(), options);
  };
  const auto store = [&](const Answer& answer) { assign(g, answer.numbers[0]); };
  const auto ask_gmp = [&] {
    mpz_gcd.in_gmp(g, gmp_a, gmp_b);
    return Answer{0, 1, {number_of(g)}};
  };
  serve(mpz_gcd.tally, a, b, room, compute, store, ask_gmp);
}

// b has no high zero limb, and a has at least as many limbs. g has room for b.
[[gnu::noinline]] Size serve_mpn_gcd(Limb* g, Limb* a_limbs, Size an, Limb* b_limbs, Size bn) {
  const Number a{a_limbs, an};
  const Number b{b_limbs, bn};
  const auto compute = [&](Answer& answer, Scratch& scratch, const jacobi_options* options) {
    const jacobi_status status = find_gcd(answer, a, b, scratch.take(b.length()).data(), options);
    answer.value = answer.numbers[0].size;
    return status;
  };
  const auto store = [&](const Answer& answer) { store_limbs(g, answer.numbers[0]); };
  const auto ask_gmp = [&] {
    const Size gn = mpn_gcd.in_gmp(g, a_limbs, an, b_limbs, bn);
    return Answer{gn, 1, {{g, gn}}};
  };
  return serve(mpn_gcd.tally, a, b, b.length(), compute, store, ask_gmp);
}

// If two outputs are one variable, the result that stays there depends on the order of GMP's stores, and that
// on the operands. So GMP makes such a call. It makes all of it, because its temporaries and ours together
// would not fit a small thread's stack.
bool share_a_variable(const Mpz* g, const Mpz* s, const Mpz* t) {
  return (g != nullptr && (g == s || g == t)) || (s != nullptr && s == t);
}

// Any output may be null. The answer has the others.
[[gnu::noinline]] void serve_mpz_gcdext(Mpz* g, Mpz* s, Mpz* t, const Mpz* gmp_a, const Mpz* gmp_b) {
  const Number a = number_of(gmp_a);
  const Number b = number_of(gmp_b);
  const size_t g_room = std::min(a.length(), b.length());
  const size_t s_room = s != nullptr ? b.length() : 0;
  const size_t t_room = t != nullptr ? a.length() : 0;
  const auto compute = [&](Answer& answer, Scratch& scratch, const jacobi_options* options) {
    Limb* const g_limbs = scratch.take(g_room).data();
    Limb* const s_limbs = s != nullptr ? scratch.take(s_room).data() : nullptr;
    Limb* const t_limbs = t != nullptr ? scratch.take(t_room).data() : nullptr;
    size_t gn = 0;
    std::ptrdiff_t sn = 0;
    std::ptrdiff_t tn = 0;
    const jacobi_status status = jacobi_gcdext_with(g_limbs, &gn, s_limbs, &sn, t_limbs, &tn, a.limbs, a.size,
                                                    b.limbs, b.size, options);
    if (g != nullptr) answer.add({g_limbs, static_cast<Size>(gn)});
    if (s != nullptr) answer.add({s_limbs, sn});
    if (t != nullptr) answer.add({t_limbs, tn});
    return status;
  };
  const auto store = [&](const Answer& answer) {
    const Number* number = answer.numbers;
    for (Mpz* const output : {g, s, t}) {
      if (output != nullptr) assign(output, *number++);
    }
  };
  const auto ask_gmp = [&] {
    mpz_gcdext.in_gmp(g, s, t, gmp_a, gmp_b);
    Answer answer;
    for (const Mpz* const output : {g, s, t}) {
      if (output != nullptr) answer.add(number_of(output));
    }
    return answer;
  };
  if (share_a_variable(g, s, t)) {
    hand_on(ask_gmp);
  } else {
    serve(mpz_gcdext.tally, a, b, g_room + s_room + t_room, compute, store, ask_gmp);
  }
}

// The operands and g are as for mpn_gcd. The cofactor of a is that of mpz_gcdext, and no longer than b.
[[gnu::noinline]] Size serve_mpn_gcdext(Limb* g, Limb* s, Size* sn, Limb* a_limbs, Size an, Limb* b_limbs,
                                        Size bn) {
  const Number a{a_limbs, an};
  const Number b{b_limbs, bn};
  const auto compute = [&](Answer& answer, Scratch& scratch, const jacobi_options* options) {
    Limb* const g_limbs = scratch.take(b.length()).data();
    Limb* const s_limbs = scratch.take(b.length()).data();
    size_t g_size = 0;
    std::ptrdiff_t s_size = 0;
    const jacobi_status status = jacobi_gcdext_with(g_limbs, &g_size, s_limbs, &s_size, nullptr, nullptr,
                                                    a_limbs, an, b_limbs, bn, options);
    const auto gn = static_cast<Size>(g_size);
    answer = {gn, 2, {{g_limbs, gn}, {s_limbs, s_size}}};
    return status;
  };
  const auto store = [&](const Answer& answer) {
    store_limbs(g, answer.numbers[0]);
    store_limbs(s, answer.numbers[1]);
    *sn = answer.numbers[1].size;
  };
  const auto ask_gmp = [&] {
    const Size gn = mpn_gcdext.in_gmp(g, s, sn, a_limbs, an, b_limbs, bn);
    return Answer{gn, 2, {{g, gn}, {s, *sn}}};
  };
  return serve(mpn_gcdext.tally, a, b, 2 * b.length(), compute, store, ask_gmp);
}

// Without an inverse the value is 0, and r stays as it is.
[[gnu::noinline]] int serve_mpz_invert(Mpz* r, const Mpz* gmp_a, const Mpz* gmp_m) {
  const Number a = number_of(gmp_a);
  const Number m = number_of(gmp_m);
  const auto compute = [&](Answer& answer, Scratch& scratch, const jacobi_options* options) {
    Limb* const limbs = scratch.take(m.length()).data();
    size_t size = 0;
    const jacobi_status status = jacobi_invert_with(limbs, &size, a.limbs, a.size, m.limbs, m.size, options);
    if (status == JACOBI_OK) answer = {1, 1, {{limbs, static_cast<Size>(size)}}};
    return status == JACOBI_NOT_INVERTIBLE ? JACOBI_OK : status;
  };
  const auto store = [&](const Answer& answer) {
    if (answer.value != 0) assign(r, answer.numbers[0]);
  };
  const auto ask_gmp = [&] {
    return mpz_invert.in_gmp(r, gmp_a, gmp_m) != 0 ? Answer{1, 1, {number_of(r)}} : Answer{};
  };
  return static_cast<int>(serve(mpz_invert.tally, a, m, m.length(), compute, store, ask_gmp));
}

}  // namespace

extern "C" {

// gmp.h makes mpz_legendre and mpz_kronecker names of the first.
JACOBI_API int __gmpz_jacobi(const Mpz* a, const Mpz* b) { return serve_symbol(mpz_jacobi, a, b); }
JACOBI_API int __gmpz_kronecker_si(const Mpz* a, long b) { return serve_symbol(mpz_kronecker_si, a, b); }
JACOBI_API int __gmpz_kronecker_ui(const Mpz* a, unsigned long b) {
  return serve_symbol(mpz_kronecker_ui, a, b);
}
JACOBI_API int __gmpz_si_kronecker(long a, const Mpz* b) { return serve_symbol(mpz_si_kronecker, a, b); }
JACOBI_API int __gmpz_ui_kronecker(unsigned long a, const Mpz* b) {
  return serve_symbol(mpz_ui_kronecker, a, b);
}

JACOBI_API void __gmpz_gcd(Mpz* g, const Mpz* a, const Mpz* b) {
  is_for_gmp(number_of(a), number_of(b)) ? mpz_gcd.in_gmp(g, a, b) : serve_mpz_gcd(g, a, b);
}

JACOBI_API void __gmpz_gcdext(Mpz* g, Mpz* s, Mpz* t, const Mpz* a, const Mpz* b) {
  is_for_gmp(number_of(a), number_of(b)) ? mpz_gcdext.in_gmp(g, s, t, a, b) : serve_mpz_gcdext(g, s, t, a, b);
}

JACOBI_API int __gmpz_invert(Mpz* r, const Mpz* a, const Mpz* m) {
  return is_for_gmp(number_of(a), number_of(m)) ? mpz_invert.in_gmp(r, a, m) : serve_mpz_invert(r, a, m);
}

JACOBI_API Size __gmpn_gcd(Limb* g, Limb* a, Size an, Limb* b, Size bn) {
  return is_for_gmp({a, an}, {b, bn}) ? mpn_gcd.in_gmp(g, a, an, b, bn) : serve_mpn_gcd(g, a, an, b, bn);
}

JACOBI_API Size __gmpn_gcdext(Limb* g, Limb* s, Size* sn, Limb* a, Size an, Limb* b, Size bn) {
  return is_for_gmp({a, an}, {b, bn}) ? mpn_gcdext.in_gmp(g, s, sn, a, an, b, bn)
                                      : serve_mpn_gcdext(g, s, sn, a, an, b, bn);
}

}  // extern "C"

}  // namespace jacobi::preload
