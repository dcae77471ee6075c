#include "arith/divide.hpp"

#include <algorithm>

#include "arith/multiply.hpp"
#include "arith/natural.hpp"

namespace jacobi {
namespace {

// A divisor one limb longer than the quotient settles it to within one: what the dropped limbs take from the
// remainder is below B^(quotient.size() + dropped), which the whole divisor is not.
void divide_by_top(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch) {
  const size_t dropped = divisor.size() - quotient.size() - 1;
  divide(quotient, dividend.from(dropped), divisor.from(dropped), context, scratch);
  const Limbs owed = scratch.take(quotient.size() + dropped);
  multiply(owed, quotient, divisor.first(dropped), context, scratch);
  if (context.monitor.cancelled()) return;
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
  if (context.monitor.cancelled()) return;
  if (is_schoolbook_division(dividend.size(), divisor.size(), context.thresholds)) {
    context.kernels.long_division(quotient, dividend, divisor);
    context.monitor.spend(quotient.size() * divisor.size());
  } else if (divisor.size() > quotient.size() + 1) {
    divide_by_top(quotient, dividend, divisor, context, scratch);
  } else {
    divide_in_halves(quotient, dividend, divisor, context, scratch);
  }
}

}  // namespace jacobi
