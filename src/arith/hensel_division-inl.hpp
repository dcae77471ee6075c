// Hensel's division, which works from the low end: each limb of its quotient clears the dividend's lowest
// limb. It gives both Montgomery's reduction and exact quotients. Needs a backend's add_multiple() and
// schoolbook().
#pragma once

#include "arith/kernels.hpp"
#include "arith/natural.hpp"

JACOBI_BACKEND_BEGIN

// hensel_division(), a limb of the quotient at a time. `minus_inverse` is -1/m modulo 2^64.
JACOBI_INLINE void hensel_rows(Limbs w, size_t count, ConstLimbs m, Limb minus_inverse) {
  Limb overflow = 0;
  for (size_t i = 0; i < count; ++i) {
    const size_t size = std::min(m.size(), w.size() - i);
    Limb* const row = w.data() + i;
    const Limb q = row[0] * minus_inverse;
    const Limb cleared = (wide_product(q, m[0]) + row[0]).high;
    const Limb carry = add_multiple(row + 1, row + 1, m.data() + 1, size - 1, q, cleared);
    row[0] = q;
    if (i + size == w.size()) continue;
    const TwoLimbs sum = TwoLimbs(0, row[size]) + carry + overflow;
    row[size] = sum.low;
    overflow = sum.high;
  }
}

// See ArithKernels::hensel_division. A long m takes the quotient in blocks, so that the backend's product
// does most of the work.
[[gnu::flatten]] inline void hensel_division(Limbs w, size_t count, ConstLimbs m, Limbs space) {
  JACOBI_ASSERT(count <= w.size() && w.size() <= count + m.size());
  const Limb minus_inverse = 0 - inverse_mod_radix(m[0]);
  for (; count >= kHenselBlock && std::min(m.size(), w.size()) >= 2 * kHenselBlock; count -= kHenselBlock) {
    const Limbs q = w.first(kHenselBlock);
    hensel_rows(q, kHenselBlock, m, minus_inverse);
    const ConstLimbs factor = m.first(std::min(m.size(), w.size()));
    const Limbs product = space.first(factor.size() + kHenselBlock);
    schoolbook(product, factor, q);
    // The limbs that are cleared carry 1, unless they were zero already.
    w = w.from(kHenselBlock);
    increment(w, q.trimmed().empty() ? 0 : 1);
    add(w, w, product.slice(kHenselBlock, std::min(factor.size(), w.size())));
  }
  hensel_rows(w, count, m, minus_inverse);
}

JACOBI_BACKEND_END
