#include "suites.hpp"

#include <sys/resource.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "arith/multiply.hpp"
#include "classic_binary.hpp"
#include "cli/decimal.hpp"
#include "pairs.hpp"
#include "tests/support/families.hpp"

#ifdef JACOBI_WITH_FLINT
#include <flint/ulong_extras.h>
#endif

namespace jacobi::tune {
namespace {

using test::Integer;

// One contender for each kernel set, so that a single run of a slow peer serves them all.
std::vector<Contender> for_each_set(const Settings& settings,
                                    const std::function<Contender(const Library&)>& make) {
  std::vector<Contender> contenders;
  contenders.reserve(settings.libraries.size());
  for (const Library& library : settings.libraries) contenders.push_back(make(library));
  return contenders;
}

std::vector<Contender> symbols_by_set(const std::string& name, const Settings& settings, const Pairs& pairs) {
  return for_each_set(
      settings, [&](const Library& library) { return our_symbols(name, library, pairs, settings.threads); });
}

// ---- The symbol against GMP ----

void balanced(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  Integer gcd;
  const auto coprime = [&](size_t i) {
    mpz_gcd(gcd.get_mpz_t(), pairs.mpz_a(i), pairs.mpz_b(i));
    return gcd == 1;
  };
  std::vector<Contender> peers{gmp_symbols(pairs)};
  if (settings.with_gcd) peers.push_back(answering("mpz_gcd", "", pairs.count(), coprime, Answer::coprime));
  bench.compare(n, symbols_by_set("jacobi_symbol", settings, pairs), peers);
}

struct Shape {
  const char* name;
  size_t an;
  size_t bn;
};

std::array<Shape, 8> shapes_at(size_t n) {
  const size_t eighth = divide_up(n, 8);
  const size_t half = divide_up(n, 2);
  return {{{"n_1", n, 1},
           {"1_n", 1, n},
           {"n_2", n, 2},
           {"2_n", 2, n},
           {"n_eighth", n, eighth},
           {"eighth_n", eighth, n},
           {"n_half", n, half},
           {"half_n", half, n}}};
}

bool wanted(const Settings& settings, const char* shape) {
  return settings.shapes.empty() || std::count(settings.shapes.begin(), settings.shapes.end(), shape) > 0;
}

void shapes(Bench& bench, const Settings& settings, size_t n) {
  for (const Shape& shape : shapes_at(n)) {
    if (!wanted(settings, shape.name)) continue;
    // The shorter side makes the branches; the longer one is held to a megabyte.
    const size_t count = std::min(operand_count(std::min(shape.an, shape.bn)), divide_up(1 << 17, n));
    const Pairs pairs(shape.an, shape.bn, count);
    const auto ours = [&](const Library& library) {
      const auto n_1 = [&](size_t i) {
        return library.call(jacobi_n_1, symbol_n_1, pairs.a(i), n, *pairs.b(i));
      };
      const auto one_n = [&](size_t i) {
        return library.call(jacobi_1_n, symbol_1_n, *pairs.a(i), pairs.b(i), n);
      };
      const std::string name = shape.name;
      if (name == "n_1") return answering(name, library.kernels(), count, n_1);
      if (name == "1_n") return answering(name, library.kernels(), count, one_n);
      return our_symbols(name, library, pairs, settings.threads);
    };
    bench.compare(n, for_each_set(settings, ours), {gmp_symbols(pairs)});
  }
}

// Members differ widely in cost, so even long ones come several at a time. Two even numbers give a branch
// predictor nothing to learn, so they are timed but not counted, as far as memory allows.
std::vector<test::Operands> members_of(const test::Family& family, size_t n) {
  constexpr size_t kMostLimbs = 1 << 20;
  const size_t wanted = std::max<size_t>(operand_count(n), 4);
  const size_t most = std::max(kMostLimbs / n, wanted);
  test::Random random(n);
  std::vector<test::Operands> members;
  for (size_t counted = 0; counted < wanted && members.size() < most;) {
    const auto& [a, b] = members.emplace_back(family.make(random, n));
    counted += (test::low_limb(a) | test::low_limb(b)) % 2;
  }
  return members;
}

void families(Bench& bench, const Settings& settings, size_t n) {
  for (const test::Family& family : test::families()) {
    if (!wanted(settings, family.name)) continue;
    const std::vector<test::Operands> members = members_of(family, n);
    size_t stride = 1;
    for (const test::Operands& member : members)
      stride = std::max({stride, test::size_of(member.a), test::size_of(member.b)});
    std::vector<Limb> a(members.size() * stride);
    std::vector<Limb> b(members.size() * stride);
    for (size_t i = 0; i < members.size(); ++i) {
      std::copy_n(test::data_of(members[i].a), test::size_of(members[i].a), &a[i * stride]);
      std::copy_n(test::data_of(members[i].b), test::size_of(members[i].b), &b[i * stride]);
    }
    const Pairs pairs(stride, stride, std::move(a), std::move(b));
    bench.compare(n, symbols_by_set(family.name, settings, pairs), {gmp_symbols(pairs)});
  }
}

Contender word_symbols(const std::string& name, const Library& library, const Pairs& pairs) {
  return answering(name, library.kernels(), pairs.count(), [&library, a = pairs.a(0), &pairs](size_t i) {
    return library.call(jacobi_1, symbol_1, a[i], *pairs.b(i));
  });
}

void word(Bench& bench, const Settings& settings, size_t n) {
  if (n != 1) return;
  const Pairs pairs(1);
  std::vector<Contender> peers{gmp_symbols(pairs)};
#ifdef JACOBI_WITH_FLINT
  peers.push_back(answering("n_jacobi_unsigned", "", pairs.count(),
                            [&](size_t i) { return n_jacobi_unsigned(*pairs.a(i), *pairs.b(i)); }));
#endif
  const auto ours = [&](const Library& library) { return word_symbols("jacobi_1", library, pairs); };
  bench.compare(1, for_each_set(settings, ours), peers);
}

// ---- The paper's claims ----

void methods(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  for (const Library& library : settings.libraries) {
    auto classic = [&, a = std::vector<Limb>(n), b = std::vector<Limb>(n)](size_t i) mutable {
      std::copy_n(pairs.a(i), n, a.data());
      std::copy_n(pairs.b(i), n, b.data());
      return classic_binary_symbol({a.data(), n}, {b.data(), n}, library.config());
    };
    bench.compare(n,
                  {our_symbols("Lehmer", library, pairs, 1, JACOBI_METHOD_LEHMER),
                   our_symbols("half-GCD", library, pairs, 1, JACOBI_METHOD_HALF_GCD)},
                  {answering("classic binary", library.kernels(), pairs.count(), classic)});
  }
}

void gcd(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  for (const Library& library : settings.libraries) {
    std::vector<Limb> space(2 * n + library.call(jacobi_n_itch, n_itch, n));
    Limb* const a = space.data();
    Limb* const b = a + n;
    const auto load = [&](size_t i) {
      std::copy_n(pairs.a(i), n, a);
      std::copy_n(pairs.b(i), n, b);
    };
    const auto symbol = [&](size_t i) {
      load(i);
      return library.call(jacobi_n, symbol_n, a, b, n, b + n);
    };
    const auto coprime = [&](size_t i) {
      load(i);
      return library.call(jacobi_gcd_n, gcd_n, a, a, b, n, b + n) == 1 && a[0] == 1;
    };
    bench.compare(n, {answering("jacobi_n", library.kernels(), pairs.count(), symbol)},
                  {answering("jacobi_gcd_n", library.kernels(), pairs.count(), coprime, Answer::coprime)});
  }
}

// Multiplies each pair in turn, so `product` ends as that of the last.
Contender our_products(const std::string& name, const Library& library, const Pairs& pairs,
                       std::vector<Limb>& product) {
  const size_t n = pairs.an(0);
  const auto scratch = std::make_shared<std::vector<Limb>>(lone_multiply_scratch_size(2 * n));
  product.resize(2 * n);
  return {name, library.kernels(), static_cast<double>(pairs.count()),
          [&library, &pairs, &product, n, scratch] {
            for (size_t i = 0; i < pairs.count(); ++i) {
              lone_multiply(test::span_of(product), {pairs.a(i), n}, {pairs.b(i), n}, library.config(),
                            Scratch(test::span_of(*scratch)));
            }
          }};
}

void growth(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  std::vector<Limb> product;
  for (const Library& library : settings.libraries) {
    Contender bound = our_products("M(n) log2 n", library, pairs, product);
    bound.operations /= std::max(1.0, std::log2(n));
    bench.compare(n, {bound}, {our_symbols("jacobi_symbol", library, pairs)});
  }
}

// ---- The parts ----

void products(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  std::vector<mp_limb_t> expected(2 * n);
  const Run gmp = [&] {
    for (size_t i = 0; i < pairs.count(); ++i) {
      mpn_mul_n(expected.data(), pairs.mpz_a(i)->_mp_d, pairs.mpz_b(i)->_mp_d, static_cast<mp_size_t>(n));
    }
  };
  for (const Library& library : settings.libraries) {
    std::vector<Limb> product;
    bench.compare(n, {our_products("lone_multiply", library, pairs, product)},
                  {{"mpn_mul_n", "", static_cast<double>(pairs.count()), gmp}},
                  [&] { return std::equal(product.begin(), product.end(), expected.begin()); });
  }
}

void threads(Bench& bench, const Settings& settings, size_t n) {
  const Pairs pairs(n);
  const unsigned count = settings.threads == 1 ? 2 : settings.threads;
  for (const Library& library : settings.libraries) {
    bench.compare(n, {our_symbols("threads=" + std::to_string(count), library, pairs, count)},
                  {our_symbols("threads=1", library, pairs)});
  }
}

void batches(Bench& bench, const Settings& settings, size_t n) {
  const size_t count = operand_count(n);
  for (const bool one_modulus : {false, true}) {
    const Pairs pairs(n, n, random_numerators(n, count), random_denominators(n, one_modulus ? 1 : count));
    for (const Library& library : settings.libraries) {
      Contender ours{one_modulus ? "jacobi_batch_mod" : "jacobi_batch", library.kernels(),
                     static_cast<double>(count), nullptr};
      ours.answers->resize(count);
      ours.run = [&, results = ours.answers->data()] {
        require_ok(library.call(one_modulus ? jacobi_batch_mod : jacobi_batch,
                                one_modulus ? batch_mod : batch, results, pairs.a(0), pairs.b(0), n, count));
      };
      const std::string name = "single calls";
      const Contender singles =
          n == 1 ? word_symbols(name, library, pairs) : our_symbols(name, library, pairs);
      bench.compare(n, {ours}, {gmp_symbols(pairs), singles});
    }
  }
}

void constant_time(Bench& bench, const Settings& /*settings*/, size_t n) {
  const Pairs pairs(n);
  std::vector<Limb> scratch(jacobi_sec_n_itch(n));
  const auto symbol = [&](size_t i) { return jacobi_sec_n(pairs.a(i), pairs.b(i), n, scratch.data()); };
  bench.compare(n, {answering("jacobi_sec_n", jacobi_kernels(), pairs.count(), symbol)},
                {gmp_symbols(pairs)});
}

void decimal(Bench& bench, const Settings& /*settings*/, size_t n) {
  test::Random random(n);
  std::string digits(static_cast<size_t>(static_cast<double>(n * kLimbBits) * std::log10(2)), '0');
  for (char& digit : digits) digit = static_cast<char>('0' + random.below(10));
  std::vector<Limb> ours;
  Integer theirs;
  bench.compare(n, {{"from_decimal", jacobi_kernels(), 1, [&] { ours = cli::from_decimal(digits); }}},
                {{"mpz_set_str", "", 1, [&] { theirs.set_str(digits, 10); }}},
                [&] { return test::integer_of(test::span_of(ours)) == theirs; });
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
  for (const Library& library : settings.libraries) {
    size_t allocated = 0;
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.threads = settings.threads;
    options.context = &allocated;
    options.allocate = [](size_t bytes, void* total) {
      *static_cast<size_t*>(total) += bytes;
      return std::malloc(bytes);
    };
    options.release = [](void* memory, size_t /*bytes*/, void* /*total*/) { std::free(memory); };
    int symbol = 0;
    const double seconds = seconds_of([&] {
      symbol = library.symbol(test::data_of(pair.a), test::size_of(pair.a), test::data_of(pair.b),
                              test::size_of(pair.b), &options);
    });
    if (symbol != -1) throw std::runtime_error("WRONG ANSWER at " + std::to_string(n) + " limbs: -1 was due");
    std::printf("%s, %zu limbs, threads=%u: -1 in %.3g s; scratch %.2f operands; process peak %.0f MiB\n",
                library.kernels(), n, settings.threads, seconds,
                static_cast<double>(allocated) / static_cast<double>(n * sizeof(Limb)), peak_mebibytes());
    std::fflush(stdout);
  }
}

}  // namespace

std::span<const Suite> suites() {
  constexpr size_t kRecord = limbs_for(136279841);  // of the largest known prime
  static const std::vector<Suite> all{
      {"symbol",
       "random operands of equal size",
       {1,    2,    3,    4,     5,     6,     7,     8,      12,     16,     24,
        32,   48,   64,   100,   150,   200,   300,   500,    700,    1000,   1500,
        2500, 4096, 8000, 16384, 19000, 65536, 75000, 262144, 300000, 1048576},
       balanced},
      {"shapes", "operands of unequal size", {4, 16, 100, 1000, 10000}, shapes},
      {"families", "the structured operands of the tests", {1, 2, 4, 16, 100, 1000, 10000}, families},
      {"word", "one limb, against FLINT too if configure found it", {1}, word},
      {"methods", "against the classic binary algorithm", {limbs_for(2000), limbs_for(500000)}, methods},
      {"gcd", "the symbol against the GCD", {16, 64, 256, 1500, 4096, 65536}, gcd},
      {"growth", "the ratio is time / (M(n) log2 n)", {1024, 4096, 16384, 65536, 262144, 1048576}, growth},
      {"product", "n limbs by n", {16, 64, 256, 1024, 4096, 16384, 19000, 75000, 262144}, products},
      {"threads", "several threads against one", {1000, 4096, 16384, 65536, 262144, kRecord}, threads},
      {"batch", "batches against loops, per symbol", {1, 2, 3, 4, 6, 8, 16, 32}, batches},
      {"sec", "the constant-time symbol", {1, 2, 4, 6, 8, 16, 32}, constant_time},
      {"decimal", "the command's reading of decimal digits", {kRecord}, decimal},
      {"known", "one run on a known answer, with its memory", {kRecord}, known_answer},
  };
  return all;
}

std::vector<std::string> shape_names() {
  std::vector<std::string> names;
  for (const Shape& shape : shapes_at(1)) names.emplace_back(shape.name);
  for (const test::Family& family : test::families()) names.emplace_back(family.name);
  return names;
}

}  // namespace jacobi::tune
