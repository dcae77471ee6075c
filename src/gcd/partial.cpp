// With (a; b) = M (x; y), x is -m01 b and y is m00 b, modulo a. So the record is the upper row of M.
#include "gcd/partial.hpp"

#include "gcd/identity.hpp"
#include "gcd/layout.hpp"
#include "reduce/left_to_right.hpp"

namespace jacobi {
namespace {

// An entry of the upper row, with the first quotient if that has waited. It keeps its limbs from the scratch.
ConstLimbs upper_entry(const Matrix& record, size_t column, ConstLimbs waiting, Context& context,
                       Scratch& scratch) {
  if (waiting.empty()) return record(0, column).trimmed();
  return with_waiting_quotient(record(0, column), record(1, column), waiting, context, scratch);
}

}  // namespace

size_t partial_gcd_scratch_size(size_t a_size, size_t b_size, const Plan& plan,
                                const Thresholds& thresholds) {
  const Layout layout(a_size, b_size);
  const size_t ending =
      layout.waits ? 2 * cofactor_size(a_size) + waiting_quotient_scratch_size(layout.shorter, a_size) : 0;
  return 2 * layout.shorter + Matrix::scratch_size(layout.capacity, layout.rows) +
         (layout.waits ? layout.quotient : 0) +
         std::max({first_division_scratch_size(layout.shorter, std::max(a_size, b_size), thresholds),
                   reduce_scratch_size(layout.shorter, layout.capacity, plan, thresholds), ending});
}

LastRemainders partial_gcd(ConstLimbs a, ConstLimbs b, ConstLimbs bound, const Plan& plan, Context& context,
                           Scratch scratch) {
  const Layout layout(a.size(), b.size());
  const Limbs space = scratch.take(2 * layout.shorter);
  Matrix record(layout.capacity, scratch, layout.rows);
  const Limbs waiting = scratch.take(layout.waits ? layout.quotient : 0);
  NoObserver nobody;
  const Limbs quotient = layout.waits ? waiting : record.entry(0, 1).first(layout.quotient);
  Pair pair = first_division(space, a, b, quotient, nobody, context, scratch);
  if (!layout.waits && !quotient.empty()) record.measure(quotient.size());

  // Short steps nearly always reach the bound. The loop stops below the next power of two, from where at most
  // two more quotients lead to it.
  const size_t floor = bit_length(bound);
  if (context.monitor.cancelled()) return {};
  if (plan.euclid == Plan::kNever && suits_short_steps(pair, record) && pair.smaller_bits() > floor)
    short_steps_phase(pair, floor, bound, record, context);
  left_to_right(pair, floor, plan, &record, nobody, context, scratch);
  while (!context.monitor.cancelled() && compare(pair[other(pair.larger())], bound) > 0)
    division_step(pair, 0, &record, nobody, context, scratch);
  if (context.monitor.cancelled()) return {};

  const Remainder x{pair.a().trimmed(), upper_entry(record, 1, waiting, context, scratch), true};
  const Remainder y{pair.b().trimmed(), upper_entry(record, 0, waiting, context, scratch), false};
  JACOBI_ASSERT(context.monitor.cancelled() || Residue(a) == Residue(y.cofactor) * Residue(x.value) +
                                                                 Residue(x.cofactor) * Residue(y.value));
  return pair.larger() == Side::a ? LastRemainders{x, y} : LastRemainders{y, x};
}

}  // namespace jacobi
