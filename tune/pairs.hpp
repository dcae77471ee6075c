// Operands that the library and GMP both read, and the contenders that most suites share.
#pragma once

#include <gmp.h>

#include "bench.hpp"
#include "library.hpp"
#include "operands.hpp"

namespace jacobi::tune {

// Nonnegative pairs, each side in one block, so that every contender reads the same memory.
class Pairs {
 public:
  // The numbers stand `an` and `bn` limbs apart. If b holds only one, every pair shares it.
  Pairs(size_t an, size_t bn, std::vector<Limb> a, std::vector<Limb> b)
      : a_(std::move(a)), b_(std::move(b)), views_(a_.size() / an) {
    for (size_t i = 0; i < count(); ++i) {
      view(views_[i].a, &a_[i * an], an);
      view(views_[i].b, &b_[i * bn % b_.size()], bn);
    }
  }
  Pairs(size_t an, size_t bn, size_t count)
      : Pairs(an, bn, random_numerators(an, count), random_denominators(bn, count)) {}
  explicit Pairs(size_t n) : Pairs(n, n, operand_count(n)) {}
  Pairs(const Pairs&) = delete;
  Pairs& operator=(const Pairs&) = delete;

  size_t count() const { return views_.size(); }
  mpz_srcptr mpz_a(size_t i) const { return views_[i].a; }
  mpz_srcptr mpz_b(size_t i) const { return views_[i].b; }
  const Limb* a(size_t i) const { return reinterpret_cast<const Limb*>(mpz_a(i)->_mp_d); }
  const Limb* b(size_t i) const { return reinterpret_cast<const Limb*>(mpz_b(i)->_mp_d); }
  size_t an(size_t i) const { return mpz_size(mpz_a(i)); }
  size_t bn(size_t i) const { return mpz_size(mpz_b(i)); }

 private:
  struct Views {
    mpz_t a;
    mpz_t b;
  };

  static void view(mpz_ptr x, const Limb* limbs, size_t size) {
    mpz_roinit_n(x, reinterpret_cast<mp_srcptr>(limbs), static_cast<mp_size_t>(size));
  }

  std::vector<Limb> a_;
  std::vector<Limb> b_;
  std::vector<Views> views_;
};

inline Contender gmp_symbols(const Pairs& pairs) {
  return answering("mpz_jacobi", "", pairs.count(),
                   [&](size_t i) { return mpz_jacobi(pairs.mpz_a(i), pairs.mpz_b(i)); });
}

// Through jacobi_symbol, unless the method or the threads need jacobi_symbol_with.
inline Contender our_symbols(const std::string& name, const Library& library, const Pairs& pairs,
                             unsigned threads = 1, jacobi_method method = JACOBI_METHOD_AUTO) {
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = threads;
  options.method = method;
  const bool plain = threads == 1 && method == JACOBI_METHOD_AUTO;
  return answering(name, library.kernels(), pairs.count(), [&library, &pairs, options, plain](size_t i) {
    return library.symbol(pairs.a(i), pairs.an(i), pairs.b(i), pairs.bn(i), plain ? nullptr : &options);
  });
}

}  // namespace jacobi::tune
