#include "reduce/reduce.hpp"

#include "reduce/binary.hpp"
#include "reduce/half_gcd.hpp"

namespace jacobi {
namespace {

// One half-GCD on the top of the pair, and its matrix applied to all of it. No product of these is ever
// formed.
template <QuotientObserver Observer>
void half_gcd_step(Pair& pair, Observer& observer, Context& context, Scratch scratch) {
  const size_t longest = context.twiddles.longest();
  const size_t room = outer_room(pair.size(), longest);
  Matrix matrix(limbs_for(room), scratch);
  half_gcd(pair, pair.bits() - room, matrix, observer, context, scratch);
  if (context.monitor.cancelled()) return;
  const size_t length =
      longest == 0 ? 0 : cheapest_length(matrix.size(), pair.size() - matrix.size(), 2, longest);
  Multiplier multiplier(matrix, length, context, scratch);
  pair = multiplier.reduce(pair, 0, scratch);
}

// A half-GCD or a stretch of Lehmer, if the plan has either for a shorter number of this size.
template <QuotientObserver Observer>
void many_quotients(Pair& pair, size_t size, const Plan& plan, Observer& observer, Context& context,
                    Scratch scratch) {
  // Lehmer comes up for air after this many limbs, so that a long job is heard from.
  constexpr size_t kLehmerStride = 512;
  if (size >= plan.half_gcd) {
    half_gcd_step(pair, observer, context, scratch);
  } else if (size >= plan.lehmer) {
    const size_t floor_limbs = std::max(plan.lehmer - 2, size - std::min(size, kLehmerStride));
    lehmer_reduce(pair, floor_limbs * kLimbBits, nullptr, observer, context, scratch);
  }
}

// Takes quotients until the shorter number is below the plan's sizes, and the binary algorithm can take over.
template <QuotientObserver Observer>
void left_to_right(Pair& pair, const Plan& plan, Observer& observer, Context& context, Scratch scratch) {
  for (size_t size = pair.shorter_size(); size > 0; size = pair.shorter_size()) {
    if (size < plan.euclid && (size == 1 || pair.size() == 2 || is_ordinary(pair.a(), pair.b()))) return;
    const size_t bits = pair.bits();
    many_quotients(pair, size, plan, observer, context, scratch);
    if (context.monitor.cancelled()) return;
    // Little or nothing gained means that a huge quotient is next.
    if (pair.bits() + kLimbBits > bits && !division_step(pair, 0, nullptr, observer, context, scratch))
      return;
  }
}

}  // namespace

int reduce_to_symbol(Pair pair, Sign sign, const Plan& plan, Context& context, Scratch scratch) {
  JacobiState state(sign, pair.a()[0], pair.b()[0]);
  left_to_right(pair, plan, state, context, scratch);
  if (context.monitor.cancelled()) return 0;
  const UnpackedState now = state.unpacked();
  JACOBI_ASSERT(now.a == pair.a()[0] % 4 && now.b == pair.b()[0] % 4);
  return binary_symbol({pair[other(now.denominator)], pair[now.denominator]}, now.sign, context.set);
}

Limbs reduce_to_gcd(Pair pair, const Plan& plan, Context& context, Scratch scratch) {
  NoObserver nobody;
  left_to_right(pair, plan, nobody, context, scratch);
  const Side odd = pair.b()[0] % 2 == 1 ? Side::b : Side::a;
  return binary_reduce({pair[other(odd)], pair[odd]}, Sign::plus, context.set).gcd.trimmed();
}

}  // namespace jacobi
