// The claims of Möller's paper: the methods against each other, and the order of growth.
#include <cmath>

#include "classic_binary.hpp"
#include "suites.hpp"

namespace jacobi::tune {
namespace {

void methods(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  const Library& library = settings.library();
  auto classic = [&, a = std::vector<Limb>(n), b = std::vector<Limb>(n)](size_t i) mutable {
    std::copy_n(pairs.a(i), n, a.data());
    std::copy_n(pairs.b(i), n, b.data());
    return classic_binary_symbol({a.data(), n}, {b.data(), n}, library.config());
  };
  bench.compare(n,
                {symbols("Lehmer", pairs, 1, JACOBI_METHOD_LEHMER)(library),
                 symbols("half-GCD", pairs, 1, JACOBI_METHOD_HALF_GCD)(library)},
                {answering("classic binary", library.kernels(), pairs.count(), classic)});
}

void growth(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  std::vector<Limb> product;
  Contender bound = products("M(n) log2 n", settings.library(), pairs, product);
  bound.operations /= std::max(1.0, std::log2(n));
  bench.compare(n, {bound}, {symbols("jacobi_symbol", pairs)(settings.library())});
}

void product(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  std::vector<mp_limb_t> expected(2 * n);
  const Run gmp = [&] {
    for (size_t i = 0; i < pairs.count(); ++i) {
      mpn_mul_n(expected.data(), pairs.mpz_a(i)->_mp_d, pairs.mpz_b(i)->_mp_d, static_cast<mp_size_t>(n));
    }
  };
  std::vector<Limb> ours;
  bench.compare(n, {products("lone_multiply", settings.library(), pairs, ours)},
                {if_gmp(settings, {"mpn_mul_n", "", static_cast<double>(pairs.count()), gmp})},
                [&] { return !settings.with_gmp || std::equal(ours.begin(), ours.end(), expected.begin()); });
}

}  // namespace

std::vector<Suite> paper_suites() {
  return {
      {"methods",
       "against the classic binary algorithm",
       Backends::in_turn,
       methods,
       {limbs_for(2000), limbs_for(500000)}},
      {"growth",
       "the ratio is time / (M(n) log2 n)",
       Backends::in_turn,
       growth,
       {1024, 4096, 16384, 65536, 262144, 1048576}},
      {"product",
       "n limbs by n, which is M(n)",
       Backends::in_turn,
       product,
       {16, 64, 256, 1024, 4096, 16384, 19000, 75000, 262144}},
  };
}

}  // namespace jacobi::tune
