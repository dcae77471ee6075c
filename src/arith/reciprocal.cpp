#include "arith/reciprocal.hpp"

#include <algorithm>

#include "arith/divide.hpp"
#include "arith/natural.hpp"

namespace jacobi {
namespace {

// For a block of k limbs, the top k + 3 limbs of the divisor give an inverse of k + 2.
constexpr size_t top_size(size_t block) { return block + 3; }
constexpr size_t inverse_size(size_t block) { return block + 2; }
constexpr size_t ones_size(size_t block) { return top_size(block) + inverse_size(block) - 1; }
constexpr size_t estimate_length(size_t block) { return transform_length(2 * block + 4); }

// The limbs that a sum of coefficients carries into: see ntt/primes.hpp.
constexpr size_t kCarryLimbs = 2;

// inverse = floor((B^(2k + 4) - 1) / top) - 1, by a reciprocal of shorter blocks if that pays.
void invert(Limbs inverse, ConstLimbs top, size_t block, Context& context, Scratch scratch) {
  const Limbs ones = scratch.take(ones_size(block));
  std::fill(ones.begin(), ones.end(), ~Limb{0});
  if (const size_t shorter = Reciprocal::block_for(ones.size(), top.size(), context.thresholds)) {
    Reciprocal(top, shorter, context, scratch).divide(inverse, ones);
  } else {
    divide(inverse, ones, top, context, scratch);
  }
  if (!context.monitor.cancelled()) decrement(inverse, 1);
}

}  // namespace

size_t Reciprocal::block_for(size_t dividend, size_t divisor, const Thresholds& thresholds) {
  // The divisor's transform is reused and the products may wrap, so transforms pay from half the size at
  // which they do for a lone product. That takes a few blocks of quotient, and a divisor too long for the
  // schoolbook. No transform may be longer than the dividend, which bounds the scratch.
  const size_t rows = dividend - divisor + 1;
  const size_t length = length_for(divisor);
  if (2 * divisor < thresholds.transform || 3 * rows < divisor || rows < 2 * thresholds.transform) return 0;
  if (divisor < thresholds.divide) return 0;
  if (divisor < top_size(2) || length <= divisor || length > dividend) return 0;

  const auto cost = [&](size_t block) {
    constexpr size_t kInverseCost = 24;  // for each limb, in limbs of transform
    return kInverseCost * block + 2 * divide_up(rows, block) * (length + estimate_length(block));
  };
  size_t best = 0;
  for (size_t shorter = length; shorter >= std::max(length / 8, kShortestFft); shorter /= 2) {
    // Blocks of even size, with a limb to spare for a caller whose pieces overlap.
    const size_t most = std::min(shorter / 2 - 2, divisor - top_size(0)) - 1;
    const size_t block = divide_up(rows, divide_up(rows, most)) + 1;
    if (best == 0 || cost(block) < cost(best)) best = block;
  }
  return best;
}

size_t Reciprocal::scratch_size(size_t divisor, size_t block, const Thresholds& thresholds, size_t longest) {
  const size_t shorter = block_for(ones_size(block), top_size(block), thresholds);
  const size_t inverting =
      ones_size(block) + (shorter == 0 ? divide_scratch_size(ones_size(block), longest)
                                       : scratch_size(top_size(block), shorter, thresholds, longest));
  const size_t length = length_for(divisor);
  const size_t dividing = Spectrum::scratch_size(estimate_length(block)) +
                          2 * Spectrum::scratch_size(length) + length + kCarryLimbs;
  return inverse_size(block) + std::max(inverting, dividing);
}

Reciprocal::Reciprocal(ConstLimbs divisor, size_t block, Context& context, Scratch& scratch)
    : context_(context), block_(block) {
  const Limbs inverse = scratch.take(inverse_size(block));
  invert(inverse, divisor.from(divisor.size() - top_size(block)), block, context, scratch);
  const size_t length = length_for(divisor.size());
  inverse_ = {inverse, Spectrum(estimate_length(block), scratch)};
  divisor_ = {divisor, Spectrum(length, scratch)};
  product_ = scratch.take(length + kCarryLimbs);
  moving_ = Scratch(scratch.take(Spectrum::scratch_size(length)));
}

// What is left of the dividend stays below the divisor times B^end.
void Reciprocal::divide(Limbs quotient, Limbs dividend) {
  const ConstLimbs divisor = divisor_.number;
  JACOBI_ASSERT(quotient.size() + divisor.size() == dividend.size() + 1);
  for (size_t end = quotient.size(); end > 0 && !context_.monitor.cancelled();) {
    const size_t at = end - std::min(end, block_);
    const Limbs part = quotient.first(end).from(at);
    const Limbs window = dividend.first(std::min(dividend.size(), end + divisor.size())).from(at);
    estimate(part, window);
    subtract_product(window, part);
    if (compare(window, divisor) >= 0) {
      subtract(window, window, divisor);
      increment(part, 1);
    }
    JACOBI_ASSERT(compare(window, divisor) < 0);
    end = at;
  }
}

// Estimates a block of the quotient, exactly or 1 too small, from the high coefficients of inverse *
// dividend. Two guard limbs absorb the carry that the low coefficients would have given. As that carry may be
// negative, 1/B is subtracted, and an estimate below 0 becomes 0.
void Reciprocal::estimate(Limbs quotient, ConstLimbs dividend) {
  const Limbs sum = product_.first(kCarryLimbs + quotient.size() + 1);
  multiply(inverse_, dividend.from(divisor_.number.size() - 2), sum, block_ + 1, sum.size());
  decrement(sum.from(kCarryLimbs - 1), 1);
  copy_padded(quotient, sum.back() == 0 ? sum.slice(kCarryLimbs, quotient.size()) : Limbs());
}

// The difference is below twice the divisor, so it is enough to know it modulo B^length - 1 or B^length + 1,
// whichever way the transform wraps.
void Reciprocal::subtract_product(Limbs dividend, ConstLimbs quotient) {
  const size_t length = divisor_.spectrum.length();
  const int wrap = context_.uses_fft(length) ? -1 : 1;  // what B^length counts as
  const Limbs lower = dividend.first(std::min(length, dividend.size()));
  const Limbs upper = dividend.from(lower.size());
  const Limbs rest = product_.first(length);
  multiply(divisor_, quotient, product_, 0, length);

  // rest + excess B^length is first the product less the dividend, and then, as -x = ~x + 1, the reverse.
  auto excess = static_cast<SignedWide>(wide_of(product_.from(length)));
  excess -= subtract(rest, rest, lower);
  excess += wrap > 0 ? -SignedWide{subtract(rest, rest, upper)} : SignedWide{add(rest, rest, upper)};
  for (Limb& limb : rest) limb = ~limb;
  excess = ~excess + increment(rest, 1);
  // Only B^length itself would go round for ever, and the difference is far below that.
  while (excess != 0) {
    JACOBI_ASSERT(wrap > 0 || excess != 1 || !rest.trimmed().empty());
    excess = add_signed(rest, wrap * excess);
  }
  // Zero never comes out as B^length - 1. An estimate is strictly below the true ratio, so the difference is
  // zero only if the dividend and the product both are.
  JACOBI_ASSERT(rest.back() <= 1);
  copy_padded(dividend, rest.first(lower.size()));
}

// sum = so many coefficients of the product, from `first` on.
void Reciprocal::multiply(Operand& factor, ConstLimbs number, Limbs sum, size_t first, size_t count) {
  Scratch space = moving_;
  set_zero(sum.from(count));
  const Evaluation evaluation{
      {}, {{number, Spectrum(factor.spectrum.length(), space)}, {}}, {sum, {}}, first, count, Sums::replace};
  run_products({&factor, 1}, {&evaluation, 1}, Keep::factors, context_);
}

}  // namespace jacobi
