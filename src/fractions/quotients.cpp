#include "fractions/quotients.hpp"

#include <utility>

#include "arith/remainder.hpp"
#include "reduce/left_to_right.hpp"

namespace jacobi {
namespace {

// A full list ends Lehmer's steps, and starting them again costs a few passes. A limb has 37 quotients on
// average, so the longest list lasts for over 200 passes. The shortest fits on the stack.
size_t list_size(size_t shorter) { return std::clamp<size_t>(8 * shorter, 320, 8192); }

// The limbs for the first quotient, and later for the list's long number.
size_t long_size(size_t shorter, size_t longer) { return std::max(longer - shorter, shorter) + 1; }

// The last quotients, of a pair of words whose smaller number is a whole remainder.
void word_quotients(const Pair& pair, QuotientList& list, Monitor& monitor) {
  Side side = pair.larger();
  Wide larger = wide_of(pair[side]);
  for (Wide smaller = wide_of(pair[other(side)]); smaller != 0; side = other(side)) {
    const Wide q = high(larger) == 0 ? low(larger) / low(smaller) : larger / smaller;
    larger = std::exchange(smaller, larger - q * smaller);
    Limb space[kMostWords];
    list.record(side, assign({space, kMostWords}, q), monitor);
  }
}

}  // namespace

size_t quotients_scratch_size(size_t shorter, size_t longer, const Plan& plan, const Thresholds& thresholds) {
  if (shorter == 0) return 1;
  return 2 * shorter + long_size(shorter, longer) +
         std::max(remainder_scratch_size(longer, shorter, thresholds, longest_transform(shorter)),
                  list_size(shorter) + reduce_scratch_size(shorter, 0, plan, thresholds));
}

void find_quotients(ConstLimbs a, ConstLimbs b, const QuotientTaker& taker, const Plan& plan,
                    Context& context, Scratch scratch) {
  Monitor& monitor = context.monitor;
  if (compare(a, b) < 0) {
    const Limb zero = 0;
    taker.give({&zero, 1}, 1, monitor);
    std::swap(a, b);
  }
  if (b.empty() || monitor.cancelled()) return;

  const Limbs x = scratch.take(b.size());
  const Limbs y = scratch.take(b.size());
  const Limbs long_space = scratch.take(long_size(b.size(), a.size()));
  const Limbs first = long_space.first(a.size() - b.size() + 1);
  remainder(x, a, b, first, context, scratch);
  if (monitor.cancelled()) return;
  copy_padded(y, b);
  taker.give(first.trimmed(), first.trimmed().size(), monitor);

  Pair pair(x, y);
  QuotientList list(taker, scratch.take(list_size(b.size())), long_space);
  Matrix* const no_record = nullptr;
  left_to_right(pair, 0, plan, no_record, list, context, scratch);
  // The loop leaves a divisor of words. A division completes any quotient that it has left open.
  while (pair.shorter_size() != 0 && division_step(pair, 0, no_record, list, context, scratch)) {
    if (pair.size() > kMostWords) continue;
    word_quotients(pair, list, monitor);
    break;
  }
  list.finish(monitor);
}

}  // namespace jacobi
