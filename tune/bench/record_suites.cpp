// What a symbol as long as the largest known prime needs: threads, reading its digits, and memory.
#include <sys/resource.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "cli/numbers/decimal.hpp"
#include "suites.hpp"
#include "tests/support/families.hpp"

namespace jacobi::tune {
namespace {

void threads(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  const unsigned count = settings.threads == 1 ? 2 : settings.threads;
  const Entry entry = symbols("threads=" + std::to_string(count), pairs, count);
  bench.compare(n, {entry(settings.library())},
                {symbols("threads=1", pairs)(settings.library()), other_build(settings, entry)});
}

// Races call(results, options) on several threads against itself on one.
template <class Call>
void compare_threads(Bench& bench, const Settings& settings, const std::string& name, size_t count,
                     const Call& call) {
  const auto on = [&](unsigned threads, const std::string& label) {
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.threads = threads;
    return filling(label + "threads=" + std::to_string(threads), settings.library().kernels(), count,
                   [options, &call](std::int8_t* results) { require_ok(call(results, &options)); });
  };
  bench.compare(count, {on(settings.threads == 1 ? 2 : settings.threads, name + " ")}, {on(1, "")});
}

void threads_on_batches(Bench& bench, const Settings& settings, size_t count) {
  const Config& config = settings.library().config();
  for (const size_t n : {1, 4}) {
    const std::vector<Limb> a = random_numerators(n, count);
    const std::vector<Limb> b = random_denominators(n, count);
    compare_threads(bench, settings, "batch, n=" + std::to_string(n), count, [&](auto results, auto options) {
      return batch_with(config, results, a.data(), b.data(), n, count, options);
    });
  }
  const std::vector<Limb> word = random_numerators(1, 1);
  const size_t entries = 32 * count;
  compare_threads(bench, settings, "table", entries, [&](auto results, auto options) {
    return table_with(config, results, word.data(), 1, entries, options);
  });
}

void decimal(Bench& bench, const Settings& settings, size_t n) {
  test::Random random(n);
  std::string digits(static_cast<size_t>(static_cast<double>(n * kLimbBits) * std::log10(2)), '0');
  for (char& digit : digits) digit = static_cast<char>('0' + random.below(10));
  std::vector<Limb> ours;
  test::Integer theirs;
  bench.compare(n, {{"from_decimal", jacobi_kernels(), 1, [&] { ours = cli::from_decimal(digits); }}},
                {if_gmp(settings, {"mpz_set_str", "", 1, [&] { theirs.set_str(digits, 10); }})},
                [&] { return !settings.with_gmp || test::integer_of(test::span_of(ours)) == theirs; });
}

// For b = 7 mod 12, reciprocity gives (3|b) = -(b|3) = -1, and so (3^e|b) = -1 for odd e. With b random
// otherwise, and 3^e as long, the quotients are those of a random pair.
test::Operands known_minus_one(size_t n) {
  test::Random random(n);
  test::Operands pair{0, test::random_bits(random, n * kLimbBits - 4) * 12 + 7};
  const auto most = static_cast<size_t>(static_cast<double>(n * kLimbBits) / std::log2(3));
  mpz_ui_pow_ui(pair.a.get_mpz_t(), 3, (most - 1) | 1);
  return pair;
}

double peak_mebibytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  usage.ru_maxrss /= 1024;  // in bytes there, and in kibibytes elsewhere
#endif
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

void known_answer(Bench& /*bench*/, const Settings& settings, size_t n) {
  const test::Operands pair = known_minus_one(n);
  const Library& library = settings.library();
  size_t allocated = 0;
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = settings.threads;
  options.context = &allocated;
  options.allocate = [](size_t bytes, void* total) {
    *static_cast<size_t*>(total) += bytes;
    return std::malloc(bytes);
  };
  options.release = [](void* memory, size_t /*bytes*/, void* /*total*/) { std::free(memory); };
  const auto call = JACOBI_FIND(library, jacobi_symbol_with, symbol_with);
  int symbol = 0;
  const double seconds = seconds_of([&] {
    require_ok(call(&symbol, test::data_of(pair.a), test::size_of(pair.a), test::data_of(pair.b),
                    test::size_of(pair.b), &options));
  });
  if (symbol != -1) throw std::runtime_error("WRONG ANSWER at " + std::to_string(n) + " limbs: -1 was due");
  std::printf("%s, %zu limbs, threads=%u: -1 in %.3g s; scratch %.2f operands; process peak %.0f MiB\n",
              library.kernels(), n, settings.threads, seconds,
              static_cast<double>(allocated) / static_cast<double>(n * sizeof(Limb)), peak_mebibytes());
  std::fflush(stdout);
}

}  // namespace

std::vector<Suite> record_suites() {
  return {
      {"threads",
       "several threads against one",
       Backends::in_turn,
       threads,
       {1000, 4096, 16384, 65536, 262144, kRecordLimbs}},
      {"batch_threads",
       "several threads against one, on so many pairs, and on a table 32 times as long",
       Backends::in_turn,
       threads_on_batches,
       {1 << 20},
       1 << 24},
      {"decimal", "the command's reading of decimal digits", Backends::widest, decimal, {kRecordLimbs}},
      {"known",
       "one run on a known answer, with its memory",
       Backends::in_turn,
       known_answer,
       {kRecordLimbs}},
  };
}

}  // namespace jacobi::tune
