// Operands that the library and GMP both read.
#pragma once

#include <gmp.h>

#include "tune/operands.hpp"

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

}  // namespace jacobi::tune
