// The steps from (a, b) to (x, y) multiply to a matrix M, the record, with (a; b) = M (x; y). So
//
//   x = m11 a - m01 b   and   y = m00 b - m10 a.
//
// Each remainder has its cofactors in one column, and those of b are the upper row.
#include "gcd/cofactors.hpp"

#include "gcd/history.hpp"
#include "reduce/first_division.hpp"
#include "reduce/left_to_right.hpp"

namespace jacobi {
namespace {

// What a reduction keeps, and how many limbs each part takes.
struct Layout {
  size_t shorter;   // the size of the shorter operand
  size_t longer;    // no cofactor that is wanted is longer
  size_t quotient;  // the limbs of the first quotient, or 0 if it is not needed
  size_t history;   // the limbs of a History, which takes the steps until the pair fits the record, or 0
  bool waits;       // whether the first quotient waits until the end, to add one row to the other
  size_t rows;      // of the record
  size_t capacity;  // of each entry of the record
  Plan plan;
};

JACOBI_INLINE Layout layout_of(const CofactorRequest& request) {
  const auto& [a, b, wanted, plan, steps_in_sight, bound] = request;
  const size_t shorter = std::min(a.size(), b.size());
  // Reducing b modulo a leaves the upper row as it is, so b's cofactor does not need that quotient.
  const size_t longer = wanted == Wanted::both ? std::max(a.size(), b.size()) : a.size();
  const size_t quotient = longer == shorter ? 0 : longer - shorter + 1;
  const Plan early = plan.with_history();
  if (wanted != Wanted::partial &&
      shorter >= (wanted == Wanted::both && steps_in_sight == 0 ? early : plan).half_gcd)
    return {shorter,       longer, quotient,       History::size_for_phases(shorter),
            quotient != 0, 2,      early.half_gcd, early};
  if (has_long_first_quotient(shorter, longer)) return {shorter, longer, quotient, 0, true, 2, shorter, plan};
  return {shorter, longer, quotient, 0, false, wanted == Wanted::both ? 2U : 1U, longer, plan};
}

// The GCD with the cofactors of the whole reduction, from those of its end. They are at most the pair over
// the GCD, so all three fit the pair's space, with one limb more.
Remainder replayed(History& history, const Remainder& end, Scratch space, size_t size, Context& context,
                   Scratch scratch) {
  const Limbs gcd = space.take(end.value.size());
  copy_padded(gcd, end.value);
  Matrix column(size + 1 - gcd.size(), space, 1);
  copy_padded(column.entry(0, 0), end.of_b);
  copy_padded(column.entry(0, 1), end.of_a);
  column.measure(std::max(end.of_a.size(), end.of_b.size()));
  history.replay(column, context, scratch);
  return {gcd, column(0, 1).trimmed(), column(0, 0).trimmed(), end.positive};
}

// Tests a = |t1| r0 + |t0| r1 for a partial GCD, and g = s a + t b where both cofactors are wanted. Modulo a
// prime of 63 bits, that takes no long product and no scratch.
[[maybe_unused]] bool is_consistent(const LastRemainders& last, ConstLimbs a, ConstLimbs b, Wanted wanted) {
  constexpr Limb kPrime = (Limb{1} << 63) - 25;
  const auto mod = [](ConstLimbs x) {
    Wide rest = 0;
    for (size_t i = x.size(); i-- > 0;) rest = join(low(rest), x[i]) % kPrime;
    return rest;
  };
  const auto& [x, y] = last;
  if (wanted == Wanted::partial)
    return (mod(y.of_b) * mod(x.value) + mod(x.of_b) * mod(y.value)) % kPrime == mod(a);
  const Wide difference = (mod(x.of_a) * mod(a) + mod(x.of_b) * (kPrime - mod(b))) % kPrime;
  return wanted != Wanted::both ||
         mod(x.value) == (x.positive == Side::a ? difference : (kPrime - difference) % kPrime);
}

}  // namespace

size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds) {
  const auto [shorter, longer, quotient, history, waits, rows, capacity, plan] = layout_of(request);
  const size_t kept = (request.wanted == Wanted::partial ? 2 : 1) * cofactor_size(longer);
  const size_t work =
      std::max({first_division_scratch_size(shorter, std::max(longer, request.b.size()), thresholds),
                reduce_scratch_size(shorter, capacity, plan, thresholds),
                history != 0 ? History::replay_scratch_size(shorter, longest_transform(shorter)) : 0,
                waits ? kept + waiting_quotient_scratch_size(shorter, longer) : 0});
  return 2 * shorter + 1 + history + Matrix::scratch_size(capacity, rows) + quotient + work;
}

size_t cofactors_later_progress(const CofactorRequest& request) {
  const Layout layout = layout_of(request);
  return layout.history != 0 ? History::replay_progress(layout.shorter) : 0;
}

LastRemainders last_remainders(const CofactorRequest& request, Context& context, Scratch scratch) {
  const auto& [a, b, wanted, plan, steps_in_sight, bound] = request;
  const Layout layout = layout_of(request);
  const Limbs space = scratch.take(2 * layout.shorter + 1);
  History history(layout.history, scratch);
  Matrix record(layout.capacity, scratch, layout.rows);
  const Limbs quotient = scratch.take(layout.quotient);
  const Monitor& monitor = context.monitor;
  NoObserver nobody;
  LastRemainders last;

  Pair pair = first_division(space, a, b, quotient, nobody, context, scratch);
  if (monitor.cancelled()) return last;
  const Side longer = a.size() > b.size() ? Side::a : Side::b;
  if (!quotient.empty() && !layout.waits) record.record(longer, quotient.trimmed(), context, scratch);

  // The loop stops below the power of two above the bound. From there, at most two quotients lead to it.
  const bool is_partial = wanted == Wanted::partial;
  const size_t floor = bit_length(bound);
  if (layout.history != 0) {
    subquadratic_phases(pair, 0, layout.plan, &history, nobody, context, scratch);
    if (pair.size() > layout.capacity && pair.shorter_size() > 0)
      division_step(pair, 0, &history, nobody, context, scratch);
  } else if (steps_in_sight != 0) {
    small_steps_phase(pair, steps_in_sight, record, context, scratch);
  } else if (plan.euclid == Plan::kNever && suits_short_steps(pair, record) && pair.smaller_bits() > floor) {
    short_steps_phase(pair, floor, bound, record, context);  // which nearly always reach the bound
  }
  left_to_right(pair, floor, layout.plan, &record, nobody, context, scratch);
  while (is_partial && !monitor.cancelled() && compare(pair[other(pair.larger())], bound) > 0)
    division_step(pair, 0, &record, nobody, context, scratch);
  if (monitor.cancelled()) return last;

  // A GCD that has stopped at 1 is the smaller number.
  const Side larger = pair.larger();
  Side side = is_partial || pair.smaller_bits() == 0 ? larger : other(larger);
  for (Remainder* const found : {&last.above, &last.within}) {
    const size_t column = side == Side::a ? 1 : 0;
    found->value = pair[side].trimmed();
    found->of_a = record(layout.rows - 1, column).trimmed();
    found->of_b = record(0, column).trimmed();
    found->positive = side;
    if (layout.history != 0)
      *found = replayed(history, *found, Scratch(space), layout.shorter, context, scratch);
    if (layout.waits && !monitor.cancelled()) {
      ConstLimbs& of_shorter = longer == Side::a ? found->of_b : found->of_a;
      const ConstLimbs of_longer = longer == Side::a ? found->of_a : found->of_b;
      of_shorter = with_waiting_quotient(of_shorter, of_longer, quotient, context, scratch);
    }
    if (!is_partial) break;
    side = other(side);
  }
  JACOBI_ASSERT(monitor.cancelled() || is_consistent(last, a, b, wanted));
  return last;
}

}  // namespace jacobi
