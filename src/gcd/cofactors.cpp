// A reduction ends as (a; b) = M (g; 0) or M (0; g). The inverse of M then shows the cofactors in the column
// that multiplies the zero: the upper entry is b's, and the lower one a's.
#include "gcd/cofactors.hpp"

#include "gcd/history.hpp"
#include "gcd/identity.hpp"
#include "gcd/layout.hpp"
#include "reduce/left_to_right.hpp"

namespace jacobi {
namespace {

// The plan that a History is filled by. A record of two rows makes Lehmer's steps nearly three times as dear
// as in a GCD, so half-GCDs go on to 3/8 of their usual threshold, but not to sizes that a job keeps on the
// stack.
Plan plan_with_history(Plan plan) {
  constexpr size_t kLeast = field_of(&Thresholds::half_gcd).least;
  if (plan.half_gcd > kLeast && plan.half_gcd != Plan::kNever)
    plan.half_gcd = std::max(kLeast, 3 * plan.half_gcd / 8);
  return plan;
}

// A History is used if the reduction begins with half-GCDs.
JACOBI_INLINE Layout layout_of(const CofactorRequest& request) {
  const size_t history_until = plan_with_history(request.plan).half_gcd;
  const size_t history_from =
      request.wants_both && !request.may_end_soon ? history_until : request.plan.half_gcd;
  const bool has_history = std::min(request.a_size, request.b_size) >= history_from;
  return {request.a_size, request.b_size, request.wants_both, has_history ? history_until : 0};
}

size_t history_size(const Layout& layout) {
  return layout.has_history ? History::size_for_phases(layout.shorter) : 0;
}

// The pair's limbs, which a replay reuses for g and the column. The cofactors are at most the pair over g.
size_t pair_space(const Layout& layout) { return 2 * layout.shorter + 1; }

// The side that is not zero at the end of a reduction.
Side side_of_gcd(const Pair& pair) { return pair.b().back() == 0 ? Side::a : Side::b; }

size_t column_of_cofactors(const Pair& pair) { return side_of_gcd(pair) == Side::a ? 1 : 0; }

// The cofactors of the whole reduction, from those of its end. `space` holds the pair, and is used up.
Cofactors replayed(History& history, const Pair& pair, const Matrix& record, Limbs space, Context& context,
                   Scratch scratch) {
  const Side side = side_of_gcd(pair);
  const size_t end_column = column_of_cofactors(pair);
  const Limbs gcd = space.first(pair.size());
  copy_padded(gcd, pair[side]);
  Scratch rest(space.from(gcd.size()));
  Matrix column(space.size() / 2 + 1 - gcd.size(), rest, 1);
  for (size_t i = 0; i < 2; ++i) {
    const ConstLimbs entry = record(i, end_column).trimmed();
    copy_padded(column.entry(0, i).first(std::max<size_t>(entry.size(), 1)), entry);
  }
  column.measure(record.size());
  history.replay(column, context, scratch);
  return {gcd, column(0, 1).trimmed(), column(0, 0).trimmed(), side};
}

[[maybe_unused]] bool is_identity(const Cofactors& found, ConstLimbs a, ConstLimbs b) {
  const Residue sa = Residue(found.of_a) * Residue(a);
  const Residue tb = Residue(found.of_b) * Residue(b);
  return found.positive == Side::a ? sa == Residue(found.gcd) + tb : tb == Residue(found.gcd) + sa;
}

}  // namespace

size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds) {
  const Layout layout = layout_of(request);
  const size_t longest = longest_transform(layout.shorter);
  const size_t record = Matrix::scratch_size(layout.capacity, layout.rows);
  // The record takes over from the History once the pair is no longer than its capacity.
  const size_t end_size = std::min(layout.shorter, layout.capacity);
  size_t work = std::max(
      first_division_scratch_size(layout.shorter, std::max(request.a_size, request.b_size), thresholds),
      lehmer_reduce_scratch_size(end_size, layout.capacity, longest));
  if (layout.waits) {
    work = std::max(
        work, cofactor_size(layout.longer) + waiting_quotient_scratch_size(layout.shorter, layout.longer));
  }
  if (layout.has_history) {
    work =
        std::max({work, reduce_scratch_size(layout.shorter, 0, plan_with_history(request.plan), thresholds),
                  History::replay_scratch_size(layout.shorter, longest)});
  }
  return pair_space(layout) + layout.quotient + history_size(layout) + record + work;
}

size_t cofactors_later_progress(const CofactorRequest& request) {
  const Layout layout = layout_of(request);
  return layout.has_history ? History::replay_progress(layout.shorter) : 0;
}

Cofactors find_cofactors(ConstLimbs a, ConstLimbs b, const CofactorRequest& request, Context& context,
                         Scratch scratch) {
  const Layout layout = layout_of(request);
  const Limbs space = scratch.take(pair_space(layout));
  History history(scratch.take(history_size(layout)));
  Matrix record(layout.capacity, scratch, layout.rows);
  NoObserver nobody;

  const Limbs first_quotient = scratch.take(layout.quotient);
  Pair pair = first_division(space, a, b, first_quotient, nobody, context, scratch);
  if (context.monitor.cancelled()) return {};
  const Side longer = a.size() > b.size() ? Side::a : Side::b;
  if (!first_quotient.empty() && !layout.waits)
    record.record(longer, first_quotient.trimmed(), context, scratch);
  if (layout.has_history) {
    subquadratic_phases(pair, 0, plan_with_history(request.plan), &history, nobody, context, scratch);
    if (!context.monitor.cancelled() && pair.size() > layout.capacity && pair.shorter_size() > 0)
      division_step(pair, 0, &history, nobody, context, scratch);
  } else if (request.may_end_soon && request.plan.euclid == Plan::kNever && pair.shorter_size() > 4) {
    // The few steps up to the huge quotient would not repay a conversion to digits.
    short_steps_phase(pair, pair.smaller_bits() - 4 * kLimbBits, {}, record, context);
  }
  // A last division by 1 would change only the column that is not wanted, so the loop stops before it.
  quadratic_phases(pair, 1, request.plan, &record, nobody, context, scratch);
  if (context.monitor.cancelled()) return {};
  if (pair.smaller_bits() == 1) {
    pair[pair.larger()][0] = 0;
    pair = Pair(pair.a().first(1), pair.b().first(1));
  }

  const size_t column = column_of_cofactors(pair);
  Cofactors found =
      layout.has_history
          ? replayed(history, pair, record, space, context, scratch)
          : Cofactors{pair[side_of_gcd(pair)], layout.rows == 2 ? record(1, column).trimmed() : ConstLimbs(),
                      record(0, column).trimmed(), side_of_gcd(pair)};
  if (layout.waits && !context.monitor.cancelled()) {
    ConstLimbs& of_shorter = longer == Side::a ? found.of_b : found.of_a;
    const ConstLimbs of_longer = longer == Side::a ? found.of_a : found.of_b;
    of_shorter = with_waiting_quotient(of_shorter, of_longer, first_quotient, context, scratch);
  }
  JACOBI_ASSERT(context.monitor.cancelled() || !request.wants_both || is_identity(found, a, b));
  return found;
}

}  // namespace jacobi
