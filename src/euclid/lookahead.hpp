// Guesses at the quotients to come, on which only speed depends. The binary algorithm pays for every bit that
// it removes, and Euclid's for every quotient, so a large quotient ahead decides between them.
#pragma once

#include <algorithm>
#include <utility>

#include "base/opaque.hpp"
#include "base/span.hpp"

namespace jacobi {

// How far to look, and for what. Each division looks past one quotient or two.
struct Lookahead {
  size_t divisions = 3;
  unsigned large_bits = 16;  // a quotient is large from 2^large_bits

  // So many divisions nearly always get past the quotients of a fraction over 65537, the exponent of RSA. Up
  // to here the top words are precise enough.
  static constexpr size_t kPastSmallFraction = 10;
  // No look goes deeper than this many bits, a little more than the top word decides.
  static constexpr unsigned kDeepest = 34;

  // For a quotient that Lehmer's runs on words cannot take.
  static constexpr Lookahead for_huge_quotient(size_t divisions = kDeepest) { return {divisions, 30}; }

  // Before the binary algorithm on so many limbs, which would miss a large quotient altogether. These take
  // about a thirtieth of its time, or less.
  static constexpr Lookahead before_binary(size_t size) {
    return {size <= 6 ? 1 : size < 16 ? kPastSmallFraction : kDeepest};
  }
};

// See steps_past_large_quotient(). With kWide the divisions carry 127 bits along, and otherwise 63.
template <bool kWide>
JACOBI_INLINE size_t look_ahead(ConstLimbs a, ConstLimbs b, Lookahead lookahead) {
  const size_t last = std::max(a.size(), b.size()) - 1;
  const auto limb = [last](ConstLimbs x, size_t down) { return last - down < x.size() ? x[last - down] : 0; };
  JACOBI_ASSERT((limb(a, 0) | limb(b, 0)) != 0);
  const unsigned shift = leading_zeros(limb(a, 0) | limb(b, 0));
  const auto top = [&](ConstLimbs x) {
    const Limb upper = funnel_left(limb(x, 0), limb(x, 1), shift);
    return TwoLimbs(upper >> 1,
                    kWide ? funnel_right(upper, funnel_left(limb(x, 1), limb(x, 2), shift), 1) : 0);
  };
  const TwoLimbs a_top = top(a);
  const TwoLimbs b_top = top(b);
  TwoLimbs x(std::max(a_top.high, b_top.high), a_top.high < b_top.high ? b_top.low : a_top.low);
  TwoLimbs y(std::min(a_top.high, b_top.high), a_top.low ^ b_top.low ^ x.low);

  // Each division leaves the remainder that is nearest to zero. If that is the negative one, it has passed a
  // quotient 1 too.
  for (size_t steps = 1, left = lookahead.divisions;; --left) {
    if (y.high <= x.high >> lookahead.large_bits) return steps;
    if (left == 0 || (kWide && y.high >> (kLimbBits - 1 - Lookahead::kDeepest) == 0)) return 0;
    if constexpr (kWide) {
      const Limb q = (x.high + y.high / 2) / y.high;
      const TwoLimbs taken = wide_product(q, y.low);
      const TwoLimbs rest(x.high - q * y.high - taken.high - (x.low < taken.low ? 1 : 0), x.low - taken.low);
      const Limb negative = 0 - (rest.high >> (kLimbBits - 1));
      x = std::exchange(y, {rest.high ^ negative, rest.low ^ negative});
      steps += 1 + static_cast<size_t>(negative % 2);
    } else {
      const Limb rest = x.high % y.high;
      x.high = std::exchange(y.high, opaque(std::min(rest, y.high - rest)));
      steps += y.high == rest ? 1 : 2;
    }
  }
}

[[gnu::noinline]] inline size_t look_ahead_at_any(ConstLimbs a, ConstLimbs b, Lookahead lookahead) {
  return lookahead.divisions > Lookahead::kPastSmallFraction ? look_ahead<true>(a, b, lookahead)
                                                             : look_ahead<false>(a, b, lookahead);
}

// The number of Euclid's steps up to and including the next large quotient, as far as the top 127 bits show,
// or 0 if there is none in sight. The longer number has two limbs or more, and its top limb is not zero.
//
// The answer is nearly always 0, so a processor goes on with the work that follows while it waits for these
// divisions. A short look at numbers of one size is compiled in line.
JACOBI_INLINE size_t steps_past_large_quotient(ConstLimbs a, ConstLimbs b, Lookahead lookahead = {}) {
  if (lookahead.divisions > Lookahead::kPastSmallFraction || a.size() != b.size())
    return look_ahead_at_any(a, b, lookahead);
  if (a.size() < 2) __builtin_unreachable();
  return look_ahead<false>(a, {b.data(), a.size()}, lookahead);
}

}  // namespace jacobi
