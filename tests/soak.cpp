// Checks the library against GMP for as long as asked, or writes cases with GMP's answers for tests/replay.
#include <algorithm>
#include <charconv>
#include <chrono>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "api/configured.hpp"
#include "tests/support/cofactors.hpp"
#include "tests/support/families.hpp"
#include "tests/support/fractions.hpp"
#include "tests/support/tables.hpp"

namespace jacobi::test {
namespace {

constexpr const char* kUsage =
    "Usage: soak [--seconds N] [--seed S] [--write FILE]\n"
    "Checks every entry point against GMP, on every input family and every kernel set that this CPU runs,\n"
    "with the built, the smallest and random thresholds.\n"
    "  --seconds N   how long to run (60)\n"
    "  --seed S      the first round's seed (from the clock); each round takes the next\n"
    "  --write FILE  check nothing, and write cases with GMP's answers for tests/replay\n";

struct Arguments {
  Limb seconds = 60;
  Limb seed = std::chrono::system_clock::now().time_since_epoch().count();
  const char* cases_path = nullptr;
};

bool parse(std::string_view text, Limb& value) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end();
}

std::optional<Arguments> parse(std::span<char*> words) {
  Arguments arguments;
  for (; words.size() >= 2; words = words.subspan(2)) {
    const std::string_view option = words[0];
    if (option == "--write") {
      arguments.cases_path = words[1];
    } else if (!(option == "--seconds" && parse(words[1], arguments.seconds)) &&
               !(option == "--seed" && parse(words[1], arguments.seed))) {
      return std::nullopt;
    }
  }
  return words.empty() ? std::optional(arguments) : std::nullopt;
}

// ---- Soaking ----

// One round's cases, all drawn from its seed. Each check adds to the count, or to the report of faults.
class Round {
 public:
  explicit Round(Limb seed) : random_(seed) {
    for (const Caller& caller : callers(random_)) {
      for (int i = 0; i < 400; ++i) check_pair(caller, random_.log_between(1, 16));
      for (int i = 0; i < 40; ++i) check_pair(caller, random_.log_between(8, 300));
      for (int i = 0; i < 4; ++i) check_against_words(caller, random_.log_between(1, 200));
      check_pair(caller, random_.log_between(300, random_.below(16) == 0 ? 20000 : 3000));
      for (int i = 0; i < 4; ++i) check_batch(caller, random_.log_between(1, 70), random_.coin(), i == 0);
      for (int i = 0; i < 10; ++i) check_constant_time(random_.log_between(1, 24));
    }
  }

  size_t cases() const { return cases_; }
  const std::string& fault() const { return fault_; }

 private:
  Operands draw(size_t n) {
    const Operands operands = families()[random_.below(families().size())].make(random_, n);
    return random_.coin() ? operands : shuffled(random_, operands);
  }

  // Nonnegative, and of at most n limbs.
  Operands draw_within(size_t n) {
    const auto [a, b] = draw(random_.below(4) == 0 ? random_.between(1, n) : n);
    return {abs(a) & all_ones(n * kLimbBits), abs(b) & all_ones(n * kLimbBits)};
  }

  void record(const std::string& fault) {
    ++cases_;
    if (fault_.empty()) fault_ = fault;
  }

  void check_pair(const Caller& caller, size_t n) { record(find_fault(caller, draw(n), random_)); }

  // One integer of about n limbs, or a short one, whose tables repeat.
  void check_against_words(const Caller& caller, size_t n) {
    Integer x = draw(n).a;
    if (random_.below(3) == 0) x %= power_of_two(random_.between(1, 16));
    record(find_table_fault(caller, x, random_.log_between(0, 100000 / n), random_));
    record(find_moduli_fault(caller, x, random_moduli(random_, x, random_.between(0, 600)), random_));
  }

  void check_batch(const Caller& caller, size_t n, bool one_modulus, bool secret) {
    // Some batches are of half limbs, or lopsided.
    const Integer a_mask = all_ones(random_.below(4) == 0 ? 32 : n * kLimbBits);
    const Integer b_mask = all_ones(random_.below(4) == 0 ? 32 : n * kLimbBits);
    std::vector<Operands> pairs(random_.between(1, 80));
    std::vector<Limb> a(pairs.size() * n);
    std::vector<Limb> b(pairs.size() * n);
    for (size_t i = 0; i < pairs.size(); ++i) {
      pairs[i] = draw_within(n);
      pairs[i] = {pairs[i].a & a_mask, (pairs[i].b & b_mask) | (secret ? 1 : 0)};
      if (one_modulus) pairs[i].b = pairs[0].b;
      std::copy_n(data_of(pairs[i].a), size_of(pairs[i].a), &a[i * n]);
      std::copy_n(data_of(pairs[i].b), size_of(pairs[i].b), &b[i * n]);
    }
    std::vector<std::int8_t> results(pairs.size(), 2);
    const auto function =
        secret ? (one_modulus ? sec_batch_mod : sec_batch) : (one_modulus ? batch_mod : batch);
    const jacobi_status status =
        function(caller.value_or(default_config()), results.data(), a.data(), b.data(), n, pairs.size());
    for (size_t i = 0; i < pairs.size(); ++i) {
      const bool right = status == JACOBI_OK && results[i] == kronecker(pairs[i].a, pairs[i].b);
      record(right ? ""
                   : (secret ? "wrong: sec_batch of " : "wrong: batch of ") + std::to_string(n) +
                         " limbs\nunder " + describe(caller) + describe(pairs[i]));
    }
  }

  void check_constant_time(size_t n) { record(find_secret_fault(draw_within(n), n)); }

  Random random_;
  size_t cases_ = 0;
  std::string fault_;
};

int soak(const Arguments& arguments) {
  std::printf("libjacobi %s against GMP %s, from seed %" PRIu64 ", on:", jacobi_version(), gmp_version,
              arguments.seed);
  for (const Backend* const backend : runnable_backends()) std::printf(" %s", backend->name);
  std::puts("");
  std::fflush(stdout);

  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return static_cast<Limb>((std::chrono::steady_clock::now() - start) / std::chrono::seconds(1));
  };
  size_t cases = 0;
  Limb seed = arguments.seed;
  do {
    const Round round(seed);
    if (!round.fault().empty()) {
      std::fprintf(stderr, "%sTo repeat: soak --seconds 0 --seed %" PRIu64 "\n", round.fault().c_str(), seed);
      return 1;
    }
    cases += round.cases();
    ++seed;
  } while (elapsed() < arguments.seconds);
  std::printf("%zu cases in %" PRIu64 " s: all agree\n", cases, elapsed());
  return 0;
}

// ---- Writing cases, in the format that tests/support/cases.h describes ----

std::vector<Operands> replay_cases(Random& random) {
  std::vector<Operands> cases(1000);
  const std::vector<Integer> edges = edge_values();
  for (Operands& pair : cases) pair = {edges[random.below(edges.size())], edges[random.below(edges.size())]};
  for (const Family& family : families()) {
    for (int i = 0; i < 100; ++i)
      cases.push_back(shuffled(random, family.make(random, random.log_between(1, 10))));
    for (int i = 0; i < 10; ++i)
      cases.push_back(shuffled(random, family.make(random, random.log_between(8, 120))));
    cases.push_back(family.make(random, random.between(120, 1000)));
    const Operands operands = family.make(random, random.between(8, 200));
    cases.push_back(shuffled(random, {operands.a, random.limb()}));
  }
  // The last is long enough for half-GCD on transforms, and for threads unless they are tuned to start late.
  cases.push_back(families().front().make(random, 2500));
  cases.push_back(lucas_lehmer(756839, 22));
  return cases;
}

std::vector<Integer> numbers_of_case(const Operands& operands, Random& random) {
  const auto& [a, b] = operands;
  Integer g;
  Integer s;
  Integer t;
  mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  Integer inverse;
  if (b == 0 || mpz_invert(inverse.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t()) == 0) inverse = -1;
  // The plain loop is quadratic, so it removes at most this many bits.
  constexpr size_t kMostRemoved = 30000;
  const Integer bound = abs(b) >> random.between(0, std::min(kMostRemoved, size_of(b) * kLimbBits));
  const Partial p = plain_partial_gcd(operands, bound);
  const Ratio fraction = expected_fraction(operands, {}).value_or(Ratio{0, 0});
  return {a, b, g, s, t, inverse, bound, p.r0, p.r1, p.t0, p.t1, fraction.n, fraction.d};
}

int write_cases(const Arguments& arguments) {
  Random random(arguments.seed);
  const std::vector<Operands> cases = replay_cases(random);
  std::string text = "jacobi-cases 3 " + std::to_string(cases.size()) + "\n";
  for (const auto& [a, b] : cases) {
    text += std::to_string(kronecker(a, b)) + " " + std::to_string(kronecker(abs(a), abs(b)));
    for (const Integer& x : numbers_of_case({a, b}, random)) {
      text += " " + std::to_string(signed_size(x));
      for (size_t i = 0; i < size_of(x); ++i) text += " " + Integer(data_of(x)[i]).get_str(16);
    }
    text += "\n";
  }
  std::FILE* const file = std::fopen(arguments.cases_path, "w");
  const bool written = file != nullptr && std::fputs(text.c_str(), file) != EOF;
  if (file == nullptr || std::fclose(file) != 0 || !written) {
    std::perror(arguments.cases_path);
    return 1;
  }
  std::printf("%zu cases written, from seed %" PRIu64 "\n", cases.size(), arguments.seed);
  return 0;
}

int run(std::span<char*> words) {
  if (words.size() == 1 && std::strcmp(words[0], "--help") == 0)
    return std::fputs(kUsage, stdout) == EOF ? 1 : 0;
  const std::optional<Arguments> arguments = parse(words);
  if (!arguments) {
    std::fputs(kUsage, stderr);
    return 2;
  }
  return arguments->cases_path != nullptr ? write_cases(*arguments) : soak(*arguments);
}

}  // namespace
}  // namespace jacobi::test

int main(int argc, char** argv) { return jacobi::test::run({argv + 1, argv + argc}); }
