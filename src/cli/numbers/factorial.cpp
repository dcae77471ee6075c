#include "cli/numbers/factorial.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace jacobi::cli {
namespace {

constexpr Limb kLeafNumbers = 256;  // a range of so many is multiplied one by one

// The product of the numbers from `first` to `last` that pass the test. It is made of two halves, as a fast
// product gains nothing if one operand is short.
template <class Test>
Natural product_of_range(Limb first, Limb last, const Test& is_factor, Multiplier& multiplier, Tally& tally) {
  if (last < first + kLeafNumbers) {
    Natural x{1};
    Limb word = 1;  // the product of the latest factors, as many as fit
    for (Limb factor = first; factor <= last; ++factor) {
      if (!is_factor(factor)) continue;
      if (high(Wide{word} * factor) != 0) multiply_by(x, std::exchange(word, 1));
      word *= factor;
    }
    multiply_by(x, word);
    return x;
  }
  const Limb middle = first + (last - first) / 2;
  Natural x = product_of_range(first, middle, is_factor, multiplier, tally);
  multiplier.multiply(x, product_of_range(middle + 1, last, is_factor, multiplier, tally));
  tally.add(last - first);
  return x;
}

// The same from 2 to n. Each level of the recursion passes over every number once.
template <class Test>
Natural product_up_to(Limb n, const Test& is_factor, Multiplier& multiplier, const Progress& progress) {
  Tally tally{progress, n * bit_length(n / kLeafNumbers | 1)};
  return product_of_range(2, n, is_factor, multiplier, tally);
}

// For a result whose log2 is at most this. The sizes of its factors may add up to one limb more.
Multiplier multiplier_for(double bits) { return Multiplier(limbs_for(static_cast<size_t>(bits) + 2) + 1); }

}  // namespace

// Stirling's formula as a bound: n! <= e n^(n + 1/2) e^-n.
double factorial_bits(double n) {
  if (n < 2) return 0;
  return n * std::log2(n / std::numbers::e) + std::log2(n) / 2 + std::numbers::log2e;
}

// Rosser and Schoenfeld's bound on Chebyshev's function: ln(n#) < 1.01624 n.
double primorial_bits(double n) { return 1.01624 * std::numbers::log2e * n; }

Natural factorial(Limb n, const Progress& progress) {
  Multiplier multiplier = multiplier_for(factorial_bits(static_cast<double>(n)));
  return product_up_to(
      n, [](Limb) { return true; }, multiplier, progress);
}

Natural primorial(Limb n, const Progress& progress) {
  Multiplier multiplier = multiplier_for(primorial_bits(static_cast<double>(n)));
  // The sieve of Eratosthenes, with a bit for each odd number: about a third of the result's size.
  std::vector<bool> is_composite(n / 2 + 1);
  for (Limb p = 3; p * p <= n; p += 2) {
    if (is_composite[p / 2]) continue;
    for (Limb multiple = p * p; multiple <= n; multiple += 2 * p) is_composite[multiple / 2] = true;
  }
  const auto is_prime = [&](Limb p) { return p % 2 == 0 ? p == 2 : !is_composite[p / 2]; };
  return product_up_to(n, is_prime, multiplier, progress);
}

}  // namespace jacobi::cli
