// libjacobi-preload.so: GMP's five entry points for symbols, for a program that is already linked to GMP.
// docs/from-gmp.md says how to use it.
#include <atomic>
#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "jacobi.h"
#include "preload/next_definition.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi::preload {

// The layout of mpz_t, which is part of GMP's binary interface.
struct Mpz {
  int allocated;
  int size;  // negative for a negative number
  const Limb* limbs;
};

namespace {

// An argument of any of GMP's three types, as limbs.
class Operand {
 public:
  explicit Operand(const Mpz* x) : limbs_(x->limbs), size_(x->size) {}
  explicit Operand(unsigned long x) : word_(x), size_(1) {}
  explicit Operand(long x) : word_(magnitude(x)), size_(x < 0 ? -1 : 1) {}
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  const Limb* limbs() const { return limbs_; }
  std::ptrdiff_t size() const { return size_; }

  // In the form that the jacobi command reads.
  void print(const char* name) const {
    size_t left = magnitude(size_);
    const Limb top = left == 0 ? 0 : limbs_[--left];
    std::fprintf(stderr, "  %s = %s0x%" PRIx64, name, size_ < 0 ? "-" : "", top);
    while (left > 0) std::fprintf(stderr, "%016" PRIx64, limbs_[--left]);
    std::fputc('\n', stderr);
  }

 private:
  Limb word_ = 0;
  const Limb* limbs_ = &word_;
  std::ptrdiff_t size_;
};

// Read at the first call, which may come before any constructor of this library has run.
bool is_checking() {
  enum class Mode : std::uint8_t { unread, serving, checking };
  static constinit std::atomic<Mode> mode{Mode::unread};
  if (mode == Mode::unread) {
    const char* const value = std::getenv("JACOBI_PRELOAD_CHECK");
    mode =
        value == nullptr || *value == '\0' || std::strcmp(value, "0") == 0 ? Mode::serving : Mode::checking;
  }
  return mode == Mode::checking;
}

// GMP's answer. No two entry points have the same types, so each has an instance, and a pointer, of its own.
template <class A, class B>
int ask_gmp(const char* name, A a, B b) {
  static constinit std::atomic<void*> next{nullptr};
  if (next == nullptr) next = next_definition(name);
  if (next == nullptr) {
    // These functions have no way to fail, and any value would be taken for a symbol.
    std::fprintf(stderr, "libjacobi-preload: this call needs GMP's %s, but no GMP is loaded\n", name);
    std::abort();
  }
  return reinterpret_cast<int (*)(A, B)>(next.load())(a, b);
}

void report(const char* name, const Operand& a, const Operand& b, int ours, int theirs) {
  flockfile(stderr);
  std::fprintf(stderr, "libjacobi-preload: %s differs: libjacobi gives %d, GMP gives %d\n", name, ours,
               theirs);
  a.print("a");
  b.print("b");
  funlockfile(stderr);
}

template <class A, class B>
int serve(const char* name, A gmp_a, B gmp_b) {
  const Operand a(gmp_a);
  const Operand b(gmp_b);
  int ours = 0;
  const bool served = jacobi_symbol(&ours, a.limbs(), a.size(), b.limbs(), b.size()) == JACOBI_OK;
  if (served && !is_checking()) return ours;

  const int callers_errno = errno;  // gmp.h declares these functions pure
  const int theirs = ask_gmp(name, gmp_a, gmp_b);
  if (served && ours != theirs) report(name, a, b, ours, theirs);
  errno = callers_errno;
  return theirs;
}

}  // namespace

// gmp.h makes mpz_legendre and mpz_kronecker names of the first.
extern "C" {
JACOBI_API int __gmpz_jacobi(const Mpz* a, const Mpz* b) { return serve(__func__, a, b); }
JACOBI_API int __gmpz_kronecker_si(const Mpz* a, long b) { return serve(__func__, a, b); }
JACOBI_API int __gmpz_kronecker_ui(const Mpz* a, unsigned long b) { return serve(__func__, a, b); }
JACOBI_API int __gmpz_si_kronecker(long a, const Mpz* b) { return serve(__func__, a, b); }
JACOBI_API int __gmpz_ui_kronecker(unsigned long a, const Mpz* b) { return serve(__func__, a, b); }
}

}  // namespace jacobi::preload
