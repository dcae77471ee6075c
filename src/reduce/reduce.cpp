#include "reduce/reduce.hpp"

#include "reduce/binary.hpp"
#include "reduce/half_gcd.hpp"
#include "reduce/lookahead.hpp"
#include "reduce/pipeline.hpp"
#include "reduce/words.hpp"

namespace jacobi {
namespace {

// One half-GCD on the top of the pair, and its matrix applied to all of it. No product of these is ever
// formed.
template <QuotientObserver Observer>
void half_gcd_step(Pair& pair, Observer& observer, Context& context, Scratch scratch) {
  const size_t longest = context.twiddles.longest();
  if (context.team.size() > 1 && pipeline_room(pair.size(), context.thresholds, longest) != 0)
    return pipelined_steps(pair, observer, context, scratch);
  const size_t room = outer_room(pair.size(), longest);
  Matrix matrix(limbs_for(room), scratch);
  half_gcd(pair, pair.bits() - room, matrix, observer, context, scratch);
  if (context.monitor.cancelled()) return;
  pair = reduce_whole(pair, matrix, context, scratch);
}

// The quadratic algorithms come up for air after this many limbs, so that a long job is heard from.
constexpr size_t kStride = 512;

// Schoolbook divisions, for as long as large quotients keep coming.
template <QuotientObserver Observer>
void large_quotients(Pair& pair, Observer& observer, Context& context) {
  const size_t size = pair.size();
  const size_t bits = pair.bits();
  Limbs a = pair.a().trimmed();
  Limbs b = pair.b().trimmed();
  const size_t enough = std::max(size, kStride + 2) - kStride;
  loops_of(context.config.set).euclid_steps(a, b, enough, context.thresholds, observer);
  pair.trim();
  context.monitor.advance(bits - pair.bits());
  context.monitor.spend((size - pair.size()) * size);
}

// Takes quotients until the shorter number is below the plan's sizes, and the binary algorithm can take over.
template <QuotientObserver Observer>
void left_to_right(Pair& pair, const Plan& plan, Observer& observer, Context& context, Scratch scratch) {
  for (size_t size = pair.shorter_size(); size > 0; size = pair.shorter_size()) {
    const size_t bits = pair.bits();
    if (size >= plan.half_gcd) {
      half_gcd_step(pair, observer, context, scratch);
    } else if (size > 1 && pair.size() > 2 && !suits_hensel(pair.size(), size) &&
               !is_ordinary(pair.a(), pair.b())) {
      large_quotients(pair, observer, context);
    } else if (size >= plan.lehmer) {
      const size_t floor_limbs = std::max(plan.lehmer - 2, size - std::min(size, kStride));
      small_quotients(pair, floor_limbs * kLimbBits, nullptr, observer, context, scratch);
    } else if (size < plan.euclid) {
      return;
    }
    if (context.monitor.cancelled()) return;
    // Little or nothing gained means that a huge quotient is next.
    const bool stuck = pair.shorter_size() == size && pair.bits() + kLimbBits > bits;
    if (stuck && !division_step(pair, 0, nullptr, observer, context, scratch)) return;
  }
}

}  // namespace

int reduce_to_symbol(Pair pair, JacobiState state, const Plan& plan, Context& context, Scratch scratch) {
  left_to_right(pair, plan, state, context, scratch);
  if (context.monitor.cancelled()) return 0;
  const auto [numerator, denominator, sign] = Problem<Limbs>::of(state, pair.a(), pair.b());
  if (const size_t size = pair.shorter_size(); size == 1 || size == 2)
    return symbol_over_words(context.config, {numerator.trimmed(), denominator.trimmed(), sign});
  return binary_symbol({numerator, denominator}, sign, context.config.set);
}

Limbs reduce_to_gcd(Pair pair, const Plan& plan, Context& context, Scratch scratch) {
  NoObserver nobody;
  left_to_right(pair, plan, nobody, context, scratch);
  const Side odd = pair.b()[0] % 2 == 1 ? Side::b : Side::a;
  return binary_reduce({pair[other(odd)], pair[odd]}, Sign::plus, context.config.set).gcd.trimmed();
}

}  // namespace jacobi
