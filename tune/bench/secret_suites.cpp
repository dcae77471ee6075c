// The constant-time symbol.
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
      {"sec_batch",
       "constant-time batches against loops",
       Backends::in_turn,
       batches,
       {1, 2, 4, 6, 8, 16, 32}},
  };
}

}  // namespace jacobi::tune
