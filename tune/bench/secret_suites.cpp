// The constant-time symbol, inverse and GCD.
#include "suites.hpp"

namespace jacobi::tune {
namespace {

Entry secret_symbols(const Pairs& pairs, size_t n) {
  return [&pairs, n](const Library& library) -> Contender {
    const auto call = JACOBI_FIND(library, jacobi_sec_n, nullptr);
    if (!call.exists()) return {};
    std::vector<Limb> scratch(JACOBI_FIND(library, jacobi_sec_n_itch, nullptr)(n));
    return answering("jacobi_sec_n", library.kernels(), pairs.count(),
                     [&pairs, n, call, scratch](size_t i) mutable {
                       return call(pairs.a(i), pairs.b(i), n, scratch.data());
                     });
  };
}

void single(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  const Entry entry = secret_symbols(pairs, n);
  bench.compare(n, {entry(settings.library())}, {gmp_symbols(settings, pairs), other_build(settings, entry)});
}

// Each run leaves the inverses of all pairs in `inverses`.
Entry secret_inverses(const Pairs& pairs, size_t n, std::vector<Limb>& inverses) {
  return [&pairs, n, &inverses](const Library& library) -> Contender {
    const auto call = JACOBI_FIND(library, jacobi_sec_invert, nullptr);
    if (!call.exists()) return {};
    std::vector<Limb> scratch(JACOBI_FIND(library, jacobi_sec_invert_itch, nullptr)(n));
    const auto invert = [&pairs, n, &inverses, call, scratch](size_t i) mutable {
      return call(&inverses[i * n], pairs.a(i), pairs.b(i), n, scratch.data());
    };
    return answering("jacobi_sec_invert", library.kernels(), pairs.count(), invert, Answer::coprime);
  };
}

// GMP's call overwrites its operand, and leaves junk where there is no inverse.
Contender gmp_secret_inverses(const Pairs& pairs, size_t n, std::vector<Limb>& inverses) {
  const auto size = static_cast<mp_size_t>(n);
  std::vector<mp_limb_t> scratch(n + mpn_sec_invert_itch(size));
  const auto invert = [&pairs, n, size, &inverses, scratch](size_t i) mutable {
    auto* const inverse = reinterpret_cast<mp_ptr>(&inverses[i * n]);
    std::copy_n(pairs.a(i), n, scratch.data());
    const int exists = mpn_sec_invert(inverse, scratch.data(), mpz_limbs_read(pairs.mpz_b(i)), size,
                                      2 * n * kLimbBits, &scratch[n]);
    if (exists == 0) std::fill_n(inverse, n, 0);
    return exists;
  };
  return answering("mpn_sec_invert", "", pairs.count(), invert, Answer::coprime);
}

void inverses(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n, n, std::min<size_t>(operand_count(n), 16));  // the values do not change the time
  std::vector<Limb> ours(pairs.count() * n);
  std::vector<Limb> others(ours.size());
  std::vector<Limb> gmps(ours.size());
  bench.compare(
      n, {secret_inverses(pairs, n, ours)(settings.library())},
      {if_gmp(settings, gmp_secret_inverses(pairs, n, gmps)), secret_symbols(pairs, n)(settings.library()),
       other_build(settings, secret_inverses(pairs, n, others))},
      [&] { return !settings.with_gmp || ours == gmps; });
}

Entry secret_gcds(const Pairs& pairs, size_t n) {
  return [&pairs, n](const Library& library) -> Contender {
    const auto call = JACOBI_FIND(library, jacobi_sec_gcd, nullptr);
    if (!call.exists()) return {};
    std::vector<Limb> scratch(n + JACOBI_FIND(library, jacobi_sec_gcd_itch, nullptr)(n));
    const auto is_coprime = [&pairs, n, call, scratch](size_t i) mutable {
      call(scratch.data(), pairs.a(i), pairs.b(i), n, &scratch[n]);
      return scratch[0] == 1 && std::all_of(&scratch[1], &scratch[n], std::logical_not{}) ? 1 : 0;
    };
    return answering("jacobi_sec_gcd", library.kernels(), pairs.count(), is_coprime, Answer::coprime);
  };
}

void gcds(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n, n, std::min<size_t>(operand_count(n), 16));
  std::vector<Limb> inverses(pairs.count() * n);
  const Entry entry = secret_gcds(pairs, n);
  bench.compare(n, {entry(settings.library())},
                {secret_inverses(pairs, n, inverses)(settings.library()), other_build(settings, entry)});
}

void batches(Bench& bench, const Settings& settings, size_t n) {
  const size_t count = batch_count(n);
  for (const bool one_modulus : {false, true}) {
    const Pairs pairs(n, n, random_numerators(n, count), random_denominators(n, one_modulus ? 1 : count));
    const Entry entry = [&](const Library& library) {
      const auto call = one_modulus ? JACOBI_FIND(library, jacobi_sec_batch_mod, sec_batch_mod)
                                    : JACOBI_FIND(library, jacobi_sec_batch, sec_batch);
      return filling_by(
          call, one_modulus ? "jacobi_sec_batch_mod" : "jacobi_sec_batch", library, count,
          [&, call](std::int8_t* results) { require_ok(call(results, pairs.a(0), pairs.b(0), n, count)); });
    };
    const Entry singles = secret_symbols(pairs, n);
    bench.compare(n, {entry(settings.library())},
                  {gmp_symbols(settings, pairs), singles(settings.library()),
                   other_build(settings, singles, "other jacobi_sec_n"), other_build(settings, entry)});
  }
}

}  // namespace

std::vector<Suite> secret_suites() {
  return {
      {"sec", "the constant-time symbol", Backends::widest, single, {1, 2, 4, 6, 8, 16, 32}},
      {"sec_invert", "the constant-time inverse", Backends::widest, inverses, {1, 2, 4, 6, 8, 16, 32}},
      {"sec_gcd", "the constant-time GCD", Backends::widest, gcds, {1, 2, 4, 6, 8, 16, 32}},
      {"sec_batch",
       "constant-time batches against loops",
       Backends::in_turn,
       batches,
       {1, 2, 4, 6, 8, 16, 32}},
  };
}

}  // namespace jacobi::tune
