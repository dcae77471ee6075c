#include "arith/remainder.hpp"

#include <algorithm>
#include <utility>

#include "arith/divide.hpp"
#include "arith/horner.hpp"
#include "arith/natural.hpp"
#include "arith/reciprocal.hpp"

namespace jacobi {
namespace {

// Remainders by one odd limb m, up to a power of B = 2^64. They work from the low end, and never divide.
class OddWord {
 public:
  explicit OddWord(Limb m) : m_(m), inverse_(inverse_mod_radix(m)) {}

  // x / B mod m, by Montgomery's reduction: subtracting q m clears the low limb. The high limb of x is at
  // most m, and so is the result.
  JACOBI_INLINE Limb over_radix(TwoLimbs x) const {
    JACOBI_ASSERT(x.high <= m_);
    const Limb owed = wide_product(x.low * inverse_, m_).high;
    return x.high - owed + (x.high < owed ? m_ : 0);
  }

  // Two limbs congruent to a / B^(a.size() - 1), by Horner's rule in 1/B, which is a limb w < m. The sum is
  // at most (B - 1) w + 2 (B - 1), so its high limb is at most m. Each step waits for only one product.
  JACOBI_INLINE TwoLimbs horner(ConstLimbs a) const {
    if (a.empty()) return 0;
    const Limb w = over_radix(1);
    TwoLimbs sum = a[0];
    for (const Limb limb : a.from(1)) sum = wide_product(sum.low, w) + limb + sum.high;
    return sum;
  }

  Limb remainder(ConstLimbs a) const { return over_radix(horner(a)); }

 private:
  Limb m_;
  Limb inverse_;
};

// A block's nine products of a limb and a weight, and one more limb, fit two limbs if the modulus is below
// this.
constexpr Limb kLeastToCarry = Limb{1} << 60;

// Three limbs, to which products of two are added.
template <bool kMayCarry>
struct Accumulator {
  Wide bottom = 0;
  Limb top = 0;

  JACOBI_INLINE void add_product(Limb x, Limb y) {
    const Wide product = Wide{x} * y;
    bottom += product;
    JACOBI_ASSERT(kMayCarry || bottom >= product);
    if constexpr (kMayCarry) top += bottom < product ? 1 : 0;
  }
};

// As OddWord::remainder(), in blocks whose products do not wait for each other. a is not empty.
template <bool kMayCarry>
Limb fold(ConstLimbs a, const OddWord& m) {
  constexpr size_t kBlock = 8;
  Limb weights[kBlock + 1] = {1};  // 1 / B^i mod m
  JACOBI_UNROLL
  for (size_t i = 1; i <= kBlock; ++i)
    weights[i] = m.over_radix(wide_product(weights[(i - 1) / 2], weights[i / 2]));

  size_t at = (a.size() - 1) % kBlock + 1;
  const TwoLimbs first = m.horner(a.first(at));
  Accumulator<kMayCarry> sum{join(first.high, first.low)};
  for (; at < a.size(); at += kBlock) {
    Accumulator<kMayCarry> next{a[at + kBlock - 1]};
    JACOBI_UNROLL
    for (size_t i = 1; i < kBlock; ++i) next.add_product(a[at + kBlock - 1 - i], weights[i]);
    next.add_product(low(sum.bottom), weights[kBlock]);
    next.add_product(high(sum.bottom), weights[kBlock - 1]);
    next.add_product(sum.top, weights[kBlock - 2]);
    sum = next;
  }
  const Limb folded[] = {low(sum.bottom), high(sum.bottom), sum.top};
  return m.remainder({folded, 3});
}

// Pieces as long as the modulus, or long enough to repay a call.
size_t piece_size(size_t a_size, size_t m_size) {
  return std::min(a_size - m_size, std::max<size_t>(m_size, 256));
}

size_t pieces_scratch_size(size_t m_size, size_t piece) { return (m_size + piece) + (piece + 1); }

// The remainder by divide(quotient, dividend, scratch), which is given `piece` more limbs of a each time.
template <class Divide>
Limb remainder_in_pieces(Limbs r, ConstLimbs a, Limbs whole_quotient, size_t piece, const Divide& divide,
                         Monitor& monitor, Scratch scratch) {
  const size_t n = r.size();
  const Limbs dividend = scratch.take(n + piece);
  const Limbs quotient = scratch.take(piece + 1);
  size_t left = a.size() - n - piece;
  copy_padded(dividend, a.from(left));
  for (size_t count = piece; !monitor.cancelled();) {
    divide(quotient.first(count + 1), dividend.first(count + n), scratch);
    monitor.advance(remainder_progress(count));
    if (!whole_quotient.empty()) {
      // Every piece but the first starts with a remainder, so its quotient's top limb is zero.
      const size_t found = left + count + n == a.size() ? count + 1 : count;
      copy_padded(whole_quotient.slice(left, found), quotient.first(found));
    }
    if (left == 0) {
      copy_padded(r, dividend.first(n));
      return quotient[0];
    }
    count = std::min(piece, left);
    left -= count;
    copy_padded(dividend.slice(count, n), dividend.first(n));
    copy_padded(dividend.first(count), a.slice(left, count));
  }
  return 0;
}

size_t reciprocal_scratch_size(size_t m_size, size_t block, const Thresholds& thresholds) {
  const size_t length = Reciprocal::length_for(m_size);
  return Twiddles::scratch_size(length) + Reciprocal::scratch_size(m_size, block, thresholds, length) +
         pieces_scratch_size(m_size, block);
}

// The size of a block for Barrett's method, or 0 for recursive division. Where memory matters, a call may
// take 12 times its longer operand, and holds up to three times the modulus already.
size_t reciprocal_block(size_t a_size, size_t m_size, const Thresholds& thresholds) {
  constexpr size_t kMemoryMatters = 100'000;
  // Whatever the thresholds, a dividend that fits the shortest transform does not repay tables of roots.
  if (a_size <= kShortestFft) return 0;
  const size_t block = Reciprocal::block_for(a_size, m_size, thresholds);
  if (block == 0 || a_size < kMemoryMatters) return block;
  return reciprocal_scratch_size(m_size, block, thresholds) + 3 * m_size <= 12 * a_size ? block : 0;
}

}  // namespace

Limb scaled_remainder(ConstLimbs a, Limb m, const Thresholds& thresholds) {
  const OddWord modulus(m);
  if (a.size() < thresholds.fold) return modulus.remainder(a);
  return m < kLeastToCarry ? fold<false>(a, modulus) : fold<true>(a, modulus);
}

// Hensel's division: adding q m clears the lowest limb, which is dropped. `carry` stays at most m.
Wide scaled_remainder(ConstLimbs a, Wide m) {
  const Limb inverse = 0 - inverse_mod_radix(low(m));
  TwoLimbs carry = 0;
  for (const Limb limb : a) {
    const Limb q = (limb + carry.low) * inverse;
    carry = wide_product(q, high(m)) + carry.high + (wide_product(q, low(m)) + limb + carry.low).high;
  }
  return join(carry.high, carry.low);
}

size_t remainder_scratch_size(size_t a_size, size_t m_size, const Thresholds& thresholds, size_t longest) {
  if (const size_t block = reciprocal_block(a_size, m_size, thresholds))
    return reciprocal_scratch_size(m_size, block, thresholds);
  const size_t piece = piece_size(a_size, m_size);
  return std::max(pieces_scratch_size(m_size, piece) + divide_scratch_size(m_size + piece, longest),
                  horner_scratch_size(horner_block(a_size, m_size), m_size));
}

Limb remainder(Limbs r, ConstLimbs a, ConstLimbs m, Limbs quotient, Context& context, Scratch scratch) {
  const size_t block = reciprocal_block(a.size(), m.size(), context.thresholds);
  if (block == 0 && quotient.empty() && horner_block(a.size(), m.size()) != 0) {
    horner_remainder(r, a, m, context.kernels, context.monitor, scratch);
    return low_limb_of_quotient(a, r, m, scratch);
  }
  if (block == 0) {
    const auto by_recursion = [&](Limbs part, Limbs dividend, Scratch rest) {
      divide(part, dividend, m, context, rest);
    };
    return remainder_in_pieces(r, a, quotient, piece_size(a.size(), m.size()), by_recursion, context.monitor,
                               scratch);
  }
  // These transforms are longer than any that a reduction takes, so they have tables of their own.
  const Twiddles kept = std::exchange(context.twiddles, Twiddles(Reciprocal::length_for(m.size()), scratch));
  Reciprocal reciprocal(m, block, context, scratch);
  const auto by_reciprocal = [&](Limbs part, Limbs dividend, Scratch /*rest*/) {
    reciprocal.divide(part, dividend);
  };
  const size_t piece = std::min(block - 1, a.size() - m.size());
  const Limb lowest = remainder_in_pieces(r, a, quotient, piece, by_reciprocal, context.monitor, scratch);
  context.twiddles = kept;
  return lowest;
}

}  // namespace jacobi
