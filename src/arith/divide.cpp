#include "arith/divide.hpp"

#include <algorithm>

#include "arith/multiply.hpp"
#include "arith/natural.hpp"

namespace jacobi {
namespace {

// The limb of x that lies `depth` below limb i, or zero if there is none.
JACOBI_INLINE Limb limb_below(const Limb* x, size_t i, size_t depth) { return i >= depth ? x[i - depth] : 0; }

// Knuth's estimate (TAOCP 4.3.1, step D3) from three limbs over two normalised ones: right or one too large.
JACOBI_INLINE Limb estimate_quotient(Limb n2, Limb n1, Limb n0, Limb d1, Limb d0) {
  if (n2 == d1) [[unlikely]] {
    // The quotient of the three is at least B - 2.
    const Wide rest = Wide{n1} + d1;
    return ~Limb{0} - (high(rest) == 0 && Wide{~Limb{0}} * d0 > join(low(rest), n0) ? 1 : 0);
  }
  const auto [q, rest] = divide_wide(join(n2, n1), d1);
  const Wide have = join(rest, n0);
  const Wide owed = Wide{q} * d0;
  const Limb once = owed > have ? 1 : 0;
  const Limb twice = owed - have > join(d1, d0) ? once : 0;
  return q - once - twice;
}

// Only the limbs that the estimate reads are normalised, so a short quotient costs no shifted copies.
void divide_by_rows(Limbs quotient, Limbs dividend, ConstLimbs divisor, const Kernels& kernels) {
  const size_t n = divisor.size();
  const unsigned shift = leading_zeros(divisor.back());
  const Limb d1 = funnel_left(divisor.back(), limb_below(divisor.data(), n, 2), shift);
  const Limb d0 = funnel_left(limb_below(divisor.data(), n, 2), limb_below(divisor.data(), n, 3), shift);
  Limb top = 0;  // the limb above the window
  for (size_t i = quotient.size(); i-- > 0;) {
    const Limbs window = dividend.slice(i, n);
    const Limb second = limb_below(window.data(), n, 2);
    const Limb n2 = funnel_left(top, window.back(), shift);
    const Limb n1 = funnel_left(window.back(), second, shift);
    Limb q = 0;
    if (n2 != 0 || n1 >= d1) {
      q = estimate_quotient(n2, n1, funnel_left(second, limb_below(window.data(), n, 3), shift), d1, d0);
      if (kernels.subtract_multiple(window.data(), divisor.data(), n, q) != top) {
        add(window, window, divisor);
        --q;
      }
    }
    quotient[i] = q;
    top = window.back();
    if (i > 0) window.back() = 0;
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
