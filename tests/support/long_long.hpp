// gmpxx has no constructor and no operator for long long, which is what a 64-bit integer is on macOS. This
// adds them, by way of long: it has 64 bits on every system that the tests run on.
#pragma once

#include <gmpxx.h>

#include <concepts>
#include <type_traits>
#include <utility>

namespace jacobi::test {

template <class T>
concept LongLong = std::same_as<T, long long> || std::same_as<T, unsigned long long>;

// An mpz_class, or an expression of them.
template <class T>
concept GmpValue = std::is_class_v<T> && std::convertible_to<T, mpz_class>;

template <LongLong T>
auto as_long(T x) {
  static_assert(sizeof(long) == sizeof x);
  return static_cast<std::conditional_t<std::is_signed_v<T>, long, unsigned long>>(x);
}

struct MpzWithLongLong : mpz_class {
  using mpz_class::mpz_class;
  MpzWithLongLong() = default;
  MpzWithLongLong(mpz_class x) : mpz_class(std::move(x)) {}
  MpzWithLongLong(LongLong auto x) : mpz_class(as_long(x)) {}
};

}  // namespace jacobi::test

// The operators are global, as gmpxx's own are.
#define JACOBI_LONG_LONG_OPERATOR(op)                                                     \
  auto operator op(const jacobi::test::GmpValue auto& x, jacobi::test::LongLong auto y) { \
    return x op jacobi::test::as_long(y);                                                 \
  }                                                                                       \
  auto operator op(jacobi::test::LongLong auto x, const jacobi::test::GmpValue auto& y) { \
    return jacobi::test::as_long(x) op y;                                                 \
  }
#define JACOBI_LONG_LONG_ARITHMETIC(op)                                    \
  JACOBI_LONG_LONG_OPERATOR(op)                                            \
  mpz_class& operator op##=(mpz_class& x, jacobi::test::LongLong auto y) { \
    return x op## = jacobi::test::as_long(y);                              \
  }

JACOBI_LONG_LONG_ARITHMETIC(+)
JACOBI_LONG_LONG_ARITHMETIC(-)
JACOBI_LONG_LONG_ARITHMETIC(*)
JACOBI_LONG_LONG_ARITHMETIC(/)
JACOBI_LONG_LONG_ARITHMETIC(%)
JACOBI_LONG_LONG_ARITHMETIC(&)
JACOBI_LONG_LONG_ARITHMETIC(|)
JACOBI_LONG_LONG_OPERATOR(==)
JACOBI_LONG_LONG_OPERATOR(!=)
JACOBI_LONG_LONG_OPERATOR(<)
JACOBI_LONG_LONG_OPERATOR(<=)
JACOBI_LONG_LONG_OPERATOR(>)
JACOBI_LONG_LONG_OPERATOR(>=)
