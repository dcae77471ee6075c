// The secret calls by their public names, and sets of operands for them: what left_behind.cpp and
// single_step.cpp share.
#pragma once

#include <cstdio>
#include <cstring>

#include "jacobi.h"

namespace jacobi::test {

inline constexpr size_t kMostLimbs = 65;
inline constexpr size_t kMostPairs = 97;

struct Arrays {
  jacobi_limb a[kMostPairs * kMostLimbs];
  jacobi_limb b[kMostPairs * kMostLimbs];
  jacobi_limb result[kMostLimbs];
  jacobi_limb scratch[6 * kMostLimbs];
  int8_t symbols[kMostPairs];
};

enum class Kind : uint8_t { odd_b, even_b, zeros };

// The first two kinds are pseudorandom, with the symbol 1 and an inverse. So a single call returns the same
// for both: b = a - 1 or a - 4 is -1 or -4 modulo an a that is 1 mod 8.
inline void fill(Arrays& arrays, Kind kind, size_t n, size_t count) {
  jacobi_limb state = kind == Kind::odd_b ? 1 : 2;
  for (size_t i = 0; i < n * count; ++i) {
    state = (state ^ state >> 29) * 0x9e3779b97f4a7c15 + 1;
    const bool is_lowest = i % n == 0;
    const jacobi_limb a = is_lowest ? (state & ~jacobi_limb{7}) | 9 : state;
    const jacobi_limb difference = kind == Kind::odd_b ? 4 : 1;
    arrays.a[i] = kind == Kind::zeros ? 0 : a;
    arrays.b[i] = kind == Kind::zeros ? 0 : a - (is_lowest ? difference : 0);
  }
}

struct Call {
  const char* name;
  bool is_batch;
  void (*run)(Arrays& x, size_t n, size_t count);
};

inline constexpr Call kCalls[] = {
    {"jacobi_sec_n", false, [](Arrays& x, size_t n, size_t) { jacobi_sec_n(x.a, x.b, n, x.scratch); }},
    {"jacobi_sec_invert", false,
     [](Arrays& x, size_t n, size_t) { jacobi_sec_invert(x.result, x.a, x.b, n, x.scratch); }},
    {"jacobi_sec_gcd", false,
     [](Arrays& x, size_t n, size_t) { jacobi_sec_gcd(x.result, x.a, x.b, n, x.scratch); }},
    {"jacobi_sec_batch", true,
     [](Arrays& x, size_t n, size_t count) { jacobi_sec_batch(x.symbols, x.a, x.b, n, count); }},
    {"jacobi_sec_batch_mod", true,
     [](Arrays& x, size_t n, size_t count) { jacobi_sec_batch_mod(x.symbols, x.a, x.b, n, count); }},
};

struct Shape {
  size_t n;
  size_t count;  // 1 for a single call, and more for a batch
};

// The main function of both programs. is_as_expected(call, shape, faulty) says whether the call is clean, or
// in a build with planted faults, whether those show. Such a build takes only the first shape of each call.
template <size_t kShapes, class Check>
int check_calls(int argc, char** argv, const Shape (&shapes)[kShapes], const Check& is_as_expected) {
  const bool faulty = argc == 3 && std::strcmp(argv[2], "faulty") == 0;
  if (argc != 3 || (!faulty && std::strcmp(argv[2], "clean") != 0)) {
    std::fprintf(stderr, "Usage: JACOBI_KERNELS=SET %s SET clean|faulty\n", argv[0]);
    return 2;
  }
  int status = 0;
  for (const Call& call : kCalls) {
    for (const Shape& shape : shapes) {
      if (call.is_batch != (shape.count > 1)) continue;
      if (!is_as_expected(call, shape, faulty)) {
        std::printf("%s, %zu of %zu limbs: not %s\n", call.name, shape.count, shape.n, argv[2]);
        status = 1;
      }
      if (faulty) break;
    }
  }
  // Only now, since the calls must be the first of their processes.
  if (std::strcmp(jacobi_kernels(), argv[1]) != 0) status = 1;
  std::printf("%s on %s: %s %s\n", argv[0], jacobi_kernels(), status == 0 ? "is" : "is NOT", argv[2]);
  return status;
}

}  // namespace jacobi::test
