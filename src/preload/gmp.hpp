// The program's own GMP, which the preloaded library does not link: its numbers, functions and allocator.
#pragma once

#include <atomic>

#include "base/span.hpp"
#include "jacobi.h"

namespace jacobi::preload {

// The layout of mpz_t, which is part of GMP's binary interface.
struct Mpz {
  int allocated;
  int size;  // negative for a negative number
  Limb* limbs;
};

// A signed number in someone else's limbs.
struct Number {
  const Limb* limbs = nullptr;
  std::ptrdiff_t size = 0;  // negative for a negative number

  size_t length() const { return static_cast<size_t>(size < 0 ? -size : size); }
};

inline Number number_of(const Mpz* x) { return {x->limbs, x->size}; }

// GMP's definition of that name. If no GMP is loaded, it says so and aborts: GMP's functions cannot fail, and
// anything that they return would be taken for an answer.
void* gmps_definition(const char* name);

// A function of GMP's, which is looked up at its first call.
template <class Result, class... Arguments>
class GmpFunction {
 public:
  constexpr explicit GmpFunction(const char* name) : name_(name) {}

  Result operator()(Arguments... arguments) {
    const Pointer function = function_.load(std::memory_order_acquire);
    return function != nullptr ? function(arguments...) : first_call(arguments...);
  }

 private:
  using Pointer = Result (*)(Arguments...);

  // Out of line, so that later calls need no stack frame: they are a jump.
  [[gnu::noinline, gnu::cold]] Result first_call(Arguments... arguments) {
    const auto function = reinterpret_cast<Pointer>(gmps_definition(name_));
    function_.store(function, std::memory_order_release);
    return function(arguments...);
  }

  const char* name_;
  std::atomic<Pointer> function_{nullptr};
};

// x = value, which lies elsewhere. x grows only if this very value does not fit. GMP leans on that: mpq_add,
// for one, passes an x whose limbs are on its stack.
void assign(Mpz* x, Number value);

// Whether GMP's limbs are ours, of 64 bits with no nails, and its allocator can be reached. A module that has
// taken only a few functions from GMP's archive may show neither. If not, only GMP may touch its numbers.
bool gmp_is_compatible();

// Options that take memory from whichever allocator the program has given a compatible GMP at the time.
const jacobi_options& gmp_options();

}  // namespace jacobi::preload
