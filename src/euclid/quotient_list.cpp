#include "euclid/quotient_list.hpp"

#include "arith/natural.hpp"
#include "runtime/system.hpp"

namespace jacobi {

void QuotientTaker::give(ConstLimbs quotients, size_t size, Monitor& monitor) const {
  if (quotients.empty() || monitor.cancelled()) return;
  const system::Uncancellable uncancellable;
  if (take(quotients.data(), size, quotients.size() / size, context) != 0) monitor.cancel();
}

// The entry takes 1, which opens it if it is new, and the long number takes the rest.
void QuotientList::record_long(Side side, ConstLimbs q, Monitor& monitor) {
  update(side, 1);
  hand_over_closed(monitor);
  const Limbs sum = long_space_.first(std::max(long_size_, q.size()) + 1);
  set_zero(sum.from(long_size_));
  add(sum, sum, q);
  decrement(sum, 1);
  long_size_ = sum.trimmed().size();
}

// The open entry becomes the first.
void QuotientList::hand_over_closed(Monitor& monitor) {
  const Limb* const last = open();
  if (last == entries_.data()) return;
  hand_over(last, monitor);
  next_ -= last - entries_.data();
  entries_[0] = *last;
  entries_[1] = 0;
}

// Hands over the entries before `end`, of which there is at least one.
void QuotientList::hand_over(const Limb* end, Monitor& monitor) {
  if (long_size_ != 0) {
    const Limbs sum = long_space_.first(long_size_ + 1);
    sum.back() = 0;
    increment(sum, entries_[0]);
    taker_.give(sum.trimmed(), sum.trimmed().size(), monitor);
  }
  const ConstLimbs closed = entries_.first(static_cast<size_t>(end - entries_.data()));
  taker_.give(closed.from(first_is_given_ || long_size_ != 0 ? 1 : 0), 1, monitor);
  long_size_ = 0;
  first_is_given_ = false;
}

}  // namespace jacobi
