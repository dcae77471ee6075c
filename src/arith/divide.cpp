#include "arith/divide.hpp"

#include <algorithm>

#include "arith/multiply.hpp"
#include "arith/natural.hpp"

namespace jacobi {
namespace {

// Limb i of x << shift. Limbs that x lacks count as zeros, an index that has wrapped below 0 included.
Limb shifted_limb(ConstLimbs x, size_t i, unsigned shift) {
  return funnel_left(i < x.size() ? x[i] : 0, i - 1 < x.size() ? x[i - 1] : 0, shift);
}

// Knuth's estimate (TAOCP 4.3.1, step D3) from three limbs over two normalised ones: right or one too large.
Limb estimate_quotient(Limb n2, Limb n1, Limb n0, Limb d1, Limb d0) {
  Limb q = ~Limb{0};
  if (n2 < d1) q = divide_wide(join(n2, n1), d1).quotient;
  for (Wide rest = join(n2, n1) - Wide{q} * d1; high(rest) == 0 && Wide{q} * d0 > join(low(rest), n0);
       rest += d1)
    --q;
  return q;
}

// Only the limbs that the estimate reads are normalised, so a short quotient costs no shifted copies.
void divide_by_rows(Limbs quotient, Limbs dividend, ConstLimbs divisor, const Kernels& kernels) {
  const size_t n = divisor.size();
  const unsigned shift = leading_zeros(divisor.back());
  const Limb d1 = shifted_limb(divisor, n - 1, shift);
  const Limb d0 = shifted_limb(divisor, n - 2, shift);
  for (size_t i = quotient.size(); i-- > 0;) {
    const Limbs window = dividend.slice(i, std::min(n + 1, dividend.size() - i));
    Limb q = estimate_quotient(shifted_limb(window, n, shift), shifted_limb(window, n - 1, shift),
                               shifted_limb(window, n - 2, shift), d1, d0);
    if (q != 0 &&
        decrement(window.from(n), kernels.subtract_multiple(window.data(), divisor.data(), n, q)) != 0) {
      add(window, window, divisor);
      --q;
    }
    quotient[i] = q;
  }
}

// A divisor one limb longer than the quotient settles it to within one: what the dropped limbs take from the
// remainder is below B^(quotient.size() + dropped), which the whole divisor is not.
void divide_by_top(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch) {
  const size_t dropped = divisor.size() - quotient.size() - 1;
  divide(quotient, dividend.from(dropped), divisor.from(dropped), context, scratch);
  const Limbs owed = scratch.take(quotient.size() + dropped);
  multiply(owed, quotient, divisor.first(dropped), context, scratch);
  const Limbs remainder = dividend.first(divisor.size());
  if (subtract(remainder, remainder, owed) != 0) {
    add(remainder, remainder, divisor);
    decrement(quotient, 1);
  }
}

void divide_in_halves(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch) {
  const size_t half = quotient.size() / 2;
  divide(quotient.from(half), dividend.from(half), divisor, context, scratch);
  const Limb kept = quotient[half];  // the lower quotient has a zero here
  divide(quotient.first(half + 1), dividend.first(half + divisor.size()), divisor, context, scratch);
  quotient[half] = kept;
}

}  // namespace

size_t divide_scratch_size(size_t size, size_t longest) {
  return size + multiply_scratch_size(size, longest);
}

void divide(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch) {
  JACOBI_ASSERT(divisor.back() != 0 && quotient.size() + divisor.size() == dividend.size() + 1);
  // Rows go this many at a time, so that a very long dividend is heard from.
  constexpr size_t kMostRows = 4096;
  if (context.monitor.cancelled()) return;
  if (std::min(quotient.size(), divisor.size()) < context.thresholds.divide && quotient.size() <= kMostRows) {
    divide_by_rows(quotient, dividend, divisor, context.kernels);
    context.monitor.spend(quotient.size() * divisor.size());
  } else if (divisor.size() > quotient.size() + 1) {
    divide_by_top(quotient, dividend, divisor, context, scratch);
  } else {
    divide_in_halves(quotient, dividend, divisor, context, scratch);
  }
}

}  // namespace jacobi
