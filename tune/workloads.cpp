#include "workloads.hpp"

#include <memory>

#include "api/configured.hpp"
#include "arith/divide.hpp"
#include "arith/multiply.hpp"
#include "keys.hpp"
#include "operands.hpp"
#include "require_ok.hpp"

namespace jacobi::tune {
namespace {

// A context that outlasts many operations, as it does within a symbol, so that its tables are not timed.
struct Workspace {
  Workspace(const Config& configured, size_t longest, size_t scratch_size)
      : config(configured),
        space(Context::scratch_size(longest) + scratch_size),
        scratch({space.data(), space.size()}),
        context(config, longest, scratch) {}

  Config config;
  std::vector<Limb> space;
  Scratch scratch;
  Context context;
};

// Arithmetic hardly branches on values, so one pair of operands is repeated, long enough for the clock.
size_t repeats(size_t n) { return divide_up(2048, n); }

Run symbols_with(const Config& config, size_t n, jacobi_method method, unsigned threads) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.method = method;
  options.threads = threads;
  const size_t count = divide_up(operand_count(n), 2);
  return [=, a = random_numerators(n, count), b = random_denominators(n, count)] {
    const auto size = static_cast<std::ptrdiff_t>(n);
    int symbol = 0;
    for (size_t i = 0; i < a.size(); i += n) {
      require_ok(symbol_with(config, &symbol, &a[i], size, &b[i], size, &options));
    }
  };
}

}  // namespace

Run products(const Config& config, size_t n) {
  const size_t longest = transform_length(2 * n);
  const auto work = std::make_shared<Workspace>(config, longest, multiply_scratch_size(2 * n, longest));
  return [=, factors = random_numerators(n, 2), product = std::vector<Limb>(2 * n)]() mutable {
    for (size_t i = repeats(n); i > 0; --i) {
      multiply({product.data(), 2 * n}, {factors.data(), n}, {&factors[n], n}, work->context, work->scratch);
    }
  };
}

Run divisions(const Config& config, size_t n) {
  const size_t longest = transform_length(2 * n);
  const auto work = std::make_shared<Workspace>(config, longest, divide_scratch_size(2 * n, longest));
  return [=, dividends = random_numerators(2 * n, repeats(n)), divisor = random_denominators(n, 1),
          rest = std::vector<Limb>(2 * n), quotient = std::vector<Limb>(n + 1)]() mutable {
    for (size_t i = 0; i < dividends.size(); i += 2 * n) {
      std::copy_n(&dividends[i], 2 * n, rest.data());
      divide({quotient.data(), n + 1}, {rest.data(), 2 * n}, {divisor.data(), n}, work->context,
             work->scratch);
    }
  };
}

Run long_by_short_symbols(const Config& config, size_t n) {
  return [=, a = random_numerators(n, 1), moduli = random_denominators(1, 4 * operand_count(n))] {
    for (const Limb b : moduli) symbol_n_1(config, a.data(), n, b);
  };
}

Run symbols(const Config& config, size_t n) { return symbols_with(config, n, JACOBI_METHOD_AUTO, 1); }
Run lehmer_symbols(const Config& config, size_t n) {
  return symbols_with(config, n, JACOBI_METHOD_LEHMER, 1);
}
Run two_thread_symbols(const Config& config, size_t n) {
  return symbols_with(config, n, JACOBI_METHOD_AUTO, 2);
}

Run inverses(const Config& config, size_t n) {
  const size_t count = divide_up(operand_count(n), 2);
  return [=, a = random_numerators(n, count), m = random_denominators(n, count),
          inverse = std::vector<Limb>(n)]() mutable {
    const auto size = static_cast<std::ptrdiff_t>(n);
    size_t found = 0;
    for (size_t i = 0; i < a.size(); i += n) {
      const jacobi_status status =
          invert_with(config, inverse.data(), &found, &a[i], size, &m[i], size, nullptr);
      if (status != JACOBI_NOT_INVERTIBLE) require_ok(status);
    }
  };
}

Run batches(const Config& config, size_t n) {
  const size_t count = 256;
  return [=, a = random_numerators(n, count), b = random_denominators(n, count),
          results = std::vector<std::int8_t>(count)]() mutable {
    require_ok(batch(config, results.data(), a.data(), b.data(), n, count));
  };
}

Run products_without_transforms(const Config& config, size_t n) {
  return products(with(config, &Thresholds::transform, SIZE_MAX), n);
}

Run symbols_without_half_gcd(const Config& config, size_t n) {
  return symbols(with(config, &Thresholds::half_gcd, SIZE_MAX), n);
}

Run binary_symbols(const Config& config, size_t n) {
  return symbols_without_half_gcd(with(config, &Thresholds::lehmer, SIZE_MAX), n);
}

Run half_gcd_symbols(const Config& config, size_t n) {
  return symbols(with(config, &Thresholds::half_gcd, 512), n);
}

}  // namespace jacobi::tune
