// The calls that give many symbols, each against a loop of this build's single calls.
#include "batch/kernels.hpp"
#include "survey.hpp"

namespace jacobi::tune {
namespace {

constexpr const char* kLoop = "single calls";

// Every break-even count lies among these. Operands too long for lanes have none.
Sizes batch_counts(size_t n) {
  return n <= kMostLaneLimbs ? Sizes{1, 3, 5, 7, 9, 12, 16, 24, 33, 128} : Sizes{3};
}

// Short batches come several to a run.
size_t batches_in_run(size_t n, size_t count) { return divide_up(256, n * count); }

std::string times(size_t count) { return " x" + std::to_string(count); }

void batches(const Survey& s, bool one_modulus) {
  const size_t n = s.n;
  const std::vector<Limb> a = packed(s.members, &test::Operands::a, n);
  const std::vector<Limb> b = packed(s.members, &test::Operands::b, n);
  for (const size_t count : batch_counts(n)) {
    const size_t calls = batches_in_run(n, count);
    const size_t limbs = calls * count * n;
    const Pairs pairs(n, n, {a.data(), a.data() + limbs}, {b.data(), b.data() + (one_modulus ? n : limbs)});
    const Entry singles = n == 1 ? word_symbols(kLoop, pairs) : symbols(kLoop, pairs);
    s.race(times(count), batch_symbols("batch", pairs, n, one_modulus, count), singles(s.settings.library()),
           {calls, s.high_zero_limbs(pairs), calls * count});
  }
}

// A loop of (a | word(i)), or of (word(i) | a).
template <class Word>
Contender word_loop(const Survey& s, const Limb* a, size_t an, size_t count, bool is_modulus, Word word) {
  const Library& library = s.settings.library();
  const auto on_top = JACOBI_FIND(library, jacobi_n_1, symbol_n_1);
  const auto below = JACOBI_FIND(library, jacobi_1_n, symbol_1_n);
  return answering(kLoop, library.kernels(), count,
                   [=](size_t i) { return is_modulus ? below(word(i), a, an) : on_top(a, an, word(i)); });
}

// The first a, against the low bits of each b in turn.
void many_moduli(const Survey& s) {
  const Limb* const a = s.pairs.a(0);
  const size_t an = s.pairs.an(0);
  for (const unsigned bits : {20, 40, 64}) {
    for (const size_t count : {3, 8, 16, 300}) {
      const size_t calls = divide_up(128, count);
      std::vector<Limb> moduli(calls * count);
      for (size_t i = 0; i < moduli.size(); ++i)
        moduli[i] = test::low_limb(s.members[i % s.members.size()].b) & ~Limb{0} >> (kLimbBits - bits);
      s.race(" " + std::to_string(bits) + " bits" + times(count),
             moduli_symbols("batch", a, an, moduli, count),
             word_loop(s, a, an, moduli.size(), false, [&](size_t i) { return moduli[i]; }),
             {calls, 0, moduli.size()});
    }
  }
}

// Of the first a.
void tables(const Survey& s, bool is_modulus) {
  const Limb* const x = s.pairs.a(0);
  const size_t xn = s.pairs.an(0);
  for (const size_t count : {4, 30, 500}) {
    s.race(times(count), table_symbols("table", is_modulus, x, xn, count),
           word_loop(s, x, xn, count, is_modulus, [](size_t i) { return i; }), {1, 0, count});
  }
}

}  // namespace

std::vector<SurveyedCall> batch_calls() {
  return {
      {"jacobi_batch", [](const Survey& s) { batches(s, false); }},
      {"jacobi_batch_mod", [](const Survey& s) { batches(s, true); }},
      {"jacobi_batch_n_1", many_moduli},
      {"jacobi_table", [](const Survey& s) { tables(s, false); }},
      {"jacobi_table_mod", [](const Survey& s) { tables(s, true); }},
  };
}

size_t batch_members(size_t n) {
  size_t most = 0;
  for (const size_t count : batch_counts(n)) most = std::max(most, batches_in_run(n, count) * count);
  return most;
}

}  // namespace jacobi::tune
