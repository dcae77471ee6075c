// The table of a kernel set's arithmetic.
#pragma once

#include "kernels/pause.hpp"
#include "kernels/primes.hpp"
#include "kernels/sets.hpp"
#include "kernels/span.hpp"

namespace jacobi {

// The longest factors of a schoolbook product.
inline constexpr size_t kSchoolbookLong = 384;
inline constexpr size_t kSchoolbookShort = 192;

enum class Direction : std::uint8_t { forward, inverse };

// A transform of length L falls into independent parts: for each prime, a polynomial's residues modulo
// x^(L/2) - 1 (half 0) and x^(L/2) + 1 (half 1). A part is L/2 words, in a form that is the set's own.
struct Part {
  size_t prime;
  size_t half;
  size_t length;            // L / 2
  const Limb* twiddles[2];  // of this prime, by direction; L / 2 of each
};

// In the transform domain and in place, x' = u[0] x + v[0] y and y' = u[1] y + v[1] x, or the same with minus
// signs. If y is null, there is only x' = u[0] x.
struct Pointwise {
  Limb* x;
  Limb* y;
  const Limb* u[2];
  const Limb* v[2];
  bool subtract;
};

// All that happens to one part between the first pass of its transforms and the last pass of their inverses.
struct Convolution {
  Part part;
  Span<Limb* const> unfinished;  // these have had only their first pass
  Span<const Pointwise> products;
  Pause pause;  // after each pass
};

// One of so many shares of a convolution, which are independent.
struct Slice {
  size_t index;
  size_t count;
};

enum class Sums : std::uint8_t { add_to, replace };

struct Kernels {
  // r = x + a m + carry over n limbs. Returns the limb carried out. r may be x, or lie below it.
  Limb (*add_multiple)(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry);
  // As divide() in arith/divide.hpp, a limb of the quotient at a time.
  void (*long_division)(Limbs quotient, Limbs dividend, ConstLimbs divisor);
  // product = a b, where 1 <= b.size() <= a.size(), within the limits above.
  void (*schoolbook)(Limbs product, ConstLimbs a, ConstLimbs b);

  // Grows a table of twiddles from `known` entries, which is 0 or a power of two, to table.size().
  void (*extend_twiddles)(Limbs table, size_t known, size_t prime, Direction direction);
  // Begins one part of the transform of a number of at most L limbs.
  void (*first_pass)(Limb* out, ConstLimbs number, const Part& part);
  // Finishes the transforms, forms the products, and takes those back but for the last pass. All in place.
  void (*convolve)(const Convolution& convolution, Slice slice);
  void (*last_pass)(Limb* words, const Part& part);
  // Given all parts of an inverse transform of that length, one after the other, adds its coefficients from
  // `first` on to the limbs of `sum`, or replaces those by them. Returns the signed carry.
  SignedWide (*recombine)(Limbs sum, const Limb* parts, size_t length, size_t first, Sums mode);
};

// clang-format off
namespace portable { extern const Kernels kKernels; }
namespace avx2 { extern const Kernels kKernels; }
namespace avx512 { extern const Kernels kKernels; }
// clang-format on

inline const Kernels& kernels_of([[maybe_unused]] KernelSet set) {
#ifdef __x86_64__
  if (set == KernelSet::avx512) return avx512::kKernels;
  if (set == KernelSet::avx2) return avx2::kKernels;
#endif
  return portable::kKernels;
}

}  // namespace jacobi
