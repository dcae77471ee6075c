// The GCD takes the symbol's way, with nobody to follow the sign. That way drops factors of 2, so it finds
// the GCD's odd part, and the twos are counted apart.
#pragma once

#include "symbol/choice.hpp"

namespace jacobi {

// Stores the GCD at g, which may be where the reduction has left its odd part, and returns its size.
struct GcdGoal {
  using Observer = NoObserver;
  using Result = size_t;
  static const OddGcdKernels& kernels(const Config& config) { return config.backend->binary.for_gcd; }

  Limb* g;
  size_t twos;  // of the GCD

  template <class Word>
  JACOBI_INLINE size_t operator()(GcdAndSign<Word> end) const {
    if (high(end.gcd) == 0 && twos < kLimbBits) [[likely]]
      return assign({g, kMostWords}, Wide{low(end.gcd)} << twos).size();
    Limb space[kMostWords];
    return store(assign({space, kMostWords}, end.gcd));
  }

  JACOBI_INLINE size_t operator()(GcdAndSign<ConstLimbs> end) const {
    if (end.gcd.size() > 1) return store(end.gcd);
    return (*this)(GcdAndSign<Limb>{end.gcd[0] >> trailing_zeros(end.gcd[0]), end.sign});
  }

 private:
  // For a trimmed number that has the right odd part.
  size_t store(ConstLimbs x) const {
    const size_t has = trailing_zeros(x);
    const Limbs gcd(g, limbs_for(bit_length(x) - has + twos));
    return (has <= twos ? shift_up(gcd, x, twos - has) : shift_down(gcd, x, has - twos)).size();
  }
};

// Stores the GCD of any two trimmed numbers at g, which may overlap them, and returns its size. If that takes
// memory, it is left to in_memory(symbol, goal).
template <class InMemory>
JACOBI_INLINE size_t any_gcd(const Config& config, jacobi_method method, Limb* g, ConstLimbs a, ConstLimbs b,
                             const InMemory& in_memory) {
  if (a.empty() || b.empty() || (a.size() > kMostWords && are_equal(a, b))) {
    const ConstLimbs gcd = either(a.empty(), b, a);
    copy_padded({g, gcd.size()}, gcd);
    return gcd.size();
  }
  const GcdGoal goal{g, std::min(trailing_zeros(a), trailing_zeros(b))};
  return by_size(config, method, {a, without_zero_limbs(b)}, goal,
                 [&](const Symbol& symbol) { return in_memory(symbol, goal); });
}

}  // namespace jacobi
