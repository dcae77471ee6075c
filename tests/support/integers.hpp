// GMP's integers: the oracle, random values, and conversion to and from limbs.
#pragma once

#include <gmpxx.h>

#include <string>
#include <vector>

#include "base/span.hpp"
#include "long_long.hpp"
#include "random.hpp"

namespace jacobi::test {

using Integer = std::conditional_t<LongLong<Limb>, MpzWithLongLong, mpz_class>;

struct Operands {
  Integer a;
  Integer b;
};

// The oracle.
inline int kronecker(const Integer& a, const Integer& b) {
  return mpz_kronecker(a.get_mpz_t(), b.get_mpz_t());
}

inline size_t size_of(const Integer& x) { return mpz_size(x.get_mpz_t()); }
inline std::ptrdiff_t signed_size(const Integer& x) {
  return sgn(x) * static_cast<std::ptrdiff_t>(size_of(x));
}
inline const Limb* data_of(const Integer& x) {
  return reinterpret_cast<const Limb*>(mpz_limbs_read(x.get_mpz_t()));
}
inline ConstLimbs view_of(const Integer& x) { return {data_of(x), size_of(x)}; }
inline Limb low_limb(const Integer& x) { return mpz_getlimbn(x.get_mpz_t(), 0); }
inline Limbs span_of(std::vector<Limb>& limbs) { return {limbs.data(), limbs.size()}; }

// |x|, padded with zeros to at least n limbs.
std::vector<Limb> limbs_of(const Integer& x, size_t n = 0);
Integer integer_of(ConstLimbs limbs);

Integer power_of_two(size_t exponent);
Integer all_ones(size_t bits);

// Of exactly that many bits: uniform, or made of long runs of zeros and ones.
Integer random_bits(Random& random, size_t bits);
Integer random_runs(Random& random, size_t bits);

// Hexadecimal with a sign and 0x, as the jacobi command reads it.
std::string hex(const Integer& x);

}  // namespace jacobi::test
