// The two checks of scripts/valgrind-check.
//   under_valgrind probe     prints whether FMA rounds down when told to, or "absent" if there is no FMA
//   under_valgrind symbols   checks long symbols against GMP, by each transform, and prints the backend
#include <cstdio>
#include <string_view>

#include "api/configured.hpp"
#include "tests/support/configs.hpp"
#include "tests/support/integers.hpp"

#ifdef __x86_64__
#include "cpu/avx2/digits.hpp"
#endif

namespace jacobi::test {
namespace {

// The backend would not get as far as its probe, because Valgrind also hides ADX.
const char* probe() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return avx2::fma_rounds_down() ? "passes" : "fails";
#endif
  return "absent";
}

// The pairs are coprime, so that each reduction runs to its end.
bool long_symbols_are_right(const Config& config, Random& random) {
  for (const size_t n : {20, 300, 1500, 4000}) {
    Integer a = random_bits(random, n * kLimbBits);
    const Integer b = random_bits(random, n * kLimbBits) | 1;
    while (gcd(a, b) != 1) ++a;
    int symbol = 0;
    const jacobi_status status =
        symbol_with(config, &symbol, data_of(a), signed_size(a), data_of(b), signed_size(b), nullptr);
    if (status != JACOBI_OK || symbol != kronecker(a, b)) {
      std::fprintf(stderr, "wrong at %zu limbs under %s\n", n, describe(config).c_str());
      return false;
    }
  }
  return true;
}

// With the longest FFT and with the shortest, which leaves the longer products to the primes.
bool both_transforms_are_right(const Backend* backend) {
  Random random(1);
  for (const size_t fft : {largest_thresholds().fft, smallest_thresholds().fft}) {
    Config config{backend, backend->thresholds()};
    config.thresholds.half_gcd = 200;
    config.thresholds.fft = fft;
    if (!long_symbols_are_right(config, random)) return false;
  }
  return true;
}

int run(std::string_view check) {
  if (check == "probe") return std::puts(probe()) == EOF ? 1 : 0;
  if (check != "symbols") {
    std::fputs("Usage: under_valgrind probe|symbols\n", stderr);
    return 2;
  }
  std::puts(best_backend()->name);
  return both_transforms_are_right(best_backend()) ? 0 : 1;
}

}  // namespace
}  // namespace jacobi::test

int main(int argc, char** argv) { return jacobi::test::run(argc == 2 ? argv[1] : ""); }
