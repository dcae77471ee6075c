// The observer that wants the quotients themselves. A reduction may take one quotient in several parts, since
// a step that must stay above a floor stops short of it. This adds the parts up, and hands each quotient to
// the caller once a step on the other side has shown it to be complete.
#pragma once

#include "base/span.hpp"
#include "euclid/state.hpp"
#include "runtime/monitor.hpp"

namespace jacobi {

// The caller's function, as in jacobi_quotients_with().
struct QuotientTaker {
  int (*take)(const Limb* quotients, size_t size, size_t count, void* context);
  void* context;

  // Hands over quotients of `size` limbs each, unless the job is cancelled, and cancels it if they are
  // refused.
  void give(ConstLimbs quotients, size_t size, Monitor& monitor) const;
};

// The list has a limb for each quotient. Its last entry is "open": it may still grow. next_ points to the
// entry that a step of side a adds to. That is the open one if the last step was a's, and otherwise a zero
// after it.
//
// An entry cannot overflow. Lehmer's steps keep 66 of the top 128 bits, so they only meet a quotient of which
// less than 2^62.5 is left. A division adds its part to the entry if both are below 2^62. Otherwise it adds
// 1, and the rest goes to a long number, which belongs to the list's first entry.
class QuotientList {
 public:
  // The entries that one of Lehmer's steps may write. Its matrix is below 2^63 < F(93), so it has at most 91
  // quotients, and divide() writes two entries ahead.
  static constexpr size_t kReserve = 96;

  // Starts after a whole quotient of side a, which the caller has handed over. There are more than kReserve +
  // 2 entries, and `long_space` has a limb more than the longest quotient.
  QuotientList(const QuotientTaker& taker, Limbs entries, Limbs long_space)
      : next_(entries.data()), entries_(entries), long_space_(long_space), taker_(taker) {
    entries[0] = 1;
  }

  // These three are as in JacobiState, for m > 0. They have no branch, and need has_room() before each step.
  JACOBI_INLINE void update(Side side, Limb m) {
    exchange(Limb{side == Side::b});
    add_to_next(m);
    exchange(Limb{side == Side::b});
  }

  JACOBI_INLINE void exchange(Limb exchange) {
    next_[1] = 0;
    next_ += static_cast<std::ptrdiff_t>(exchange) * (2 * std::ptrdiff_t{*next_ != 0} - 1);
  }

  JACOBI_INLINE void divide(Limb m, Limb one_more) {
    add_to_next(m);
    next_[1] = one_more;
    next_[2] = 0;
    next_ += 1 + one_more;
  }

  JACOBI_INLINE bool has_room() const { return next_ + kReserve < entries_.end(); }

  void make_room(Monitor& monitor) {
    if (!has_room()) hand_over_closed(monitor);
  }

  // `side` has lost q times the other, for any trimmed q > 0. It leaves room.
  JACOBI_INLINE void record(Side side, ConstLimbs q, Monitor& monitor) {
    constexpr unsigned kShortBits = 62;
    if (q.size() > 1 || (q[0] | *open()) >> kShortBits != 0) return record_long(side, q, monitor);
    update(side, q[0]);
    make_room(monitor);
  }

  Side last_side() const { return *next_ != 0 ? Side::a : Side::b; }

  // Hands over the rest, once the reduction has ended.
  void finish(Monitor& monitor) { hand_over(open() + 1, monitor); }

 private:
  JACOBI_INLINE void add_to_next(Limb m) {
    JACOBI_ASSERT(next_ + 2 < entries_.end() && *next_ + m > *next_);
    *next_ += m;
  }

  Limb* open() const { return next_ - std::ptrdiff_t{*next_ == 0}; }

  void record_long(Side side, ConstLimbs q, Monitor& monitor);
  void hand_over_closed(Monitor& monitor);
  void hand_over(const Limb* end, Monitor& monitor);

  Limb* next_;
  Limbs entries_;
  Limbs long_space_;
  size_t long_size_ = 0;        // 0 if the first entry is all of its quotient
  bool first_is_given_ = true;  // the first entry only stands for the quotient before the list
  QuotientTaker taker_;
};

// Whether the observer needs every quotient of the pair as it was given, and all the limbs of each.
template <class Observer>
inline constexpr bool kListsQuotients = std::is_same_v<Observer, QuotientList>;

}  // namespace jacobi
