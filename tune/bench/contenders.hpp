// What the user asked to race, and the contenders that several suites share.
#pragma once

#include "bench.hpp"
#include "library.hpp"
#include "pairs.hpp"
#include "tune/require_ok.hpp"

namespace jacobi::tune {

struct Settings {
  std::vector<Library> libraries;   // this build, on each backend that is timed; the widest is last
  std::optional<Library> other;     // another build, as a peer
  std::vector<std::string> shapes;  // of the shapes, families and cliffs suites
  std::vector<std::string> calls;   // of the cliffs suite
  unsigned threads = 1;
  bool with_gmp = true;
  bool with_gcd = true;

  // For a suite that times one backend at a time.
  const Library& library() const { return libraries.back(); }
};

// An empty list chooses all.
inline bool is_chosen(const std::vector<std::string>& list, const char* name) {
  return list.empty() || std::count(list.begin(), list.end(), name) > 0;
}

// Makes a library's contender, which is absent if the library lacks the call.
using Entry = std::function<Contender(const Library&)>;

// answering(), for an answer that needs this call of the library.
template <class Function, class... Signature>
Contender answering_by(const Call<Signature...>& call, const std::string& name, const Library& library,
                       size_t count, Function answer, Answer kind = Answer::symbol) {
  return call.exists() ? answering(name, library.kernels(), count, std::move(answer), kind) : Contender{};
}

// The same for filling().
template <class Function, class... Signature>
Contender filling_by(const Call<Signature...>& call, const std::string& name, const Library& library,
                     size_t count, Function fill) {
  return call.exists() ? filling(name, library.kernels(), count, fill) : Contender{};
}

// One contender for each backend, so that a single run of a slow peer serves them all.
std::vector<Contender> each_backend(const Settings& settings, const Entry& entry);

// These peers are absent unless the settings ask for them.
Contender other_build(const Settings& settings, const Entry& entry, const std::string& name = "other");
Contender if_gmp(const Settings& settings, const Contender& contender);
Contender gmp_symbols(const Settings& settings, const Pairs& pairs);
Contender gmp_gcds(const Settings& settings, const Pairs& pairs);

// A loop of jacobi_symbol, or of jacobi_symbol_with if the method or the threads need it.
Entry symbols(const std::string& name, const Pairs& pairs, unsigned threads = 1,
              jacobi_method method = JACOBI_METHOD_AUTO);

// A loop of jacobi_1, on pairs of one limb.
Entry word_symbols(const std::string& name, const Pairs& pairs);

// Calls of jacobi_batch, or with `one_modulus` of jacobi_batch_mod, on `count` pairs at a time. The pairs
// stand n limbs apart, and make whole batches.
Entry batch_symbols(const std::string& name, const Pairs& pairs, size_t n, bool one_modulus, size_t count);

// The same for jacobi_batch_n_1.
Entry moduli_symbols(const std::string& name, const Limb* a, std::ptrdiff_t an,
                     const std::vector<Limb>& moduli, size_t count);

// The table of (x|i), or with `is_modulus` that of (i|x).
Entry table_symbols(const std::string& name, bool is_modulus, const Limb* x, size_t xn, size_t count);

// A loop of this build's products. `product` ends as that of the last pair.
Contender products(const std::string& name, const Library& library, const Pairs& pairs,
                   std::vector<Limb>& product);

}  // namespace jacobi::tune
