#include "reduce/binary.hpp"

#include <utility>

#include "arith/remainder.hpp"

namespace jacobi {
namespace {

// A step on the whole numbers, for when their summaries are nearly equal or far apart. a is not zero.
void exact_step(Pair& pair, Sign& sign, KernelSet set) {
  // Hensel's division leaves less than twice the smaller number, so it gains if they are further apart.
  constexpr size_t kGapWorthDividing = 8;
  Limbs a = pair.a();
  Limbs b = pair.b();
  const size_t twos = trailing_zeros(a);
  shift_down(a, a, twos);
  sign *= symbol_of_twos(twos, b[0]);
  if (compare(a, b) < 0) {
    sign *= reciprocity(a[0], b[0]);
    std::swap(a, b);
  }
  if (bit_length(a) < bit_length(b) + kGapWorthDividing) {
    subtract(a, a, b);
  } else {
    b = b.trimmed();
    scaled_remainder(a.first(b.size()), a.trimmed(), b, kernels_of(set));
  }
  pair = Pair(a.first(b.size()), b);
}

}  // namespace

Outcome<Limbs> binary_reduce(Pair pair, Sign sign, KernelSet set) {
  const Loops& loops = loops_of(set);
  while (pair.size() > 2) {
    sign = loops.binary_rounds(pair, sign);
    if (pair.size() <= 2) break;
    if (pair.a().trimmed().empty()) return {pair.b(), sign};
    exact_step(pair, sign, set);
  }
  if (pair.size() == 2) {
    const Outcome<Wide> outcome = loops.reduce_words(wide_of(pair.a()), wide_of(pair.b()), sign);
    pair.b()[0] = low(outcome.gcd);
    pair.b()[1] = high(outcome.gcd);
    return {pair.b(), outcome.sign};
  }
  const Outcome<Limb> outcome = loops.reduce_words(pair.a()[0], pair.b()[0], sign);
  pair.b()[0] = outcome.gcd;
  return {pair.b(), outcome.sign};
}

}  // namespace jacobi
