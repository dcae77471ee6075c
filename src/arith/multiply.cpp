#include "arith/multiply.hpp"

#include <algorithm>
#include <utility>

#include "arith/natural.hpp"
#include "arith/spectrum.hpp"

namespace jacobi {
namespace {

// r = |a - b|, where r is as long as a, and b no longer. Returns whether a < b.
bool distance(Limbs r, ConstLimbs a, ConstLimbs b) {
  const bool below = compare(a, b) < 0;
  if (below) {
    subtract(r.first(b.size()), b, a.first(b.size()));
    set_zero(r.from(b.size()));
  } else {
    subtract(r, a, b);
  }
  return below;
}

// With both factors split at limb h, the middle term is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1). Needs b longer
// than h.
void karatsuba(Limbs product, ConstLimbs a, ConstLimbs b, Context& context, Scratch scratch) {
  const size_t h = divide_up(a.size(), 2);
  const Limbs bottom = product.first(2 * h);
  const Limbs top = product.from(2 * h);
  const Limbs middle = scratch.take(2 * h);
  const bool a_rises = distance(bottom.first(h), a.first(h), a.from(h));
  const bool b_rises = distance(bottom.from(h), b.first(h), b.from(h));
  multiply(middle, bottom.first(h), bottom.from(h), context, scratch);
  multiply(bottom, a.first(h), b.first(h), context, scratch);
  multiply(top, a.from(h), b.from(h), context, scratch);

  Limb carry = a_rises == b_rises ? 0 - subtract(middle, bottom, middle) : add(middle, bottom, middle);
  carry += add(middle, middle, top);
  add(product.from(h), product.from(h), middle);
  increment(product.from(3 * h), carry);
}

// Cuts a into pieces of `piece` limbs. Each one's product overwrites the top of the last, which is added
// back.
void multiply_in_pieces(Limbs product, ConstLimbs a, ConstLimbs b, size_t piece, Context& context,
                        Scratch scratch) {
  const Limbs overlap = scratch.take(b.size());
  multiply(product.first(piece + b.size()), a.first(piece), b, context, scratch);
  for (size_t at = piece; at < a.size(); at += piece) {
    const ConstLimbs part = a.slice(at, std::min(piece, a.size() - at));
    const Limbs window = product.slice(at, part.size() + b.size());
    copy_padded(overlap, window.first(b.size()));
    multiply(window, part, b, context, scratch);
    add(window, window, overlap);
  }
}

// sum += a b. Transforms b once, and a piece by piece.
void add_product_by_transforms(Limbs sum, ConstLimbs a, ConstLimbs b, Context& context, Scratch scratch) {
  const size_t length = cheapest_length(b.size(), a.size(), 1, context.twiddles.longest());
  Operand fixed{b, Spectrum(length, scratch)};
  const Spectrum moving(length, scratch);
  const size_t piece = length - b.size();
  for (size_t at = 0; at < a.size() && !context.monitor.cancelled(); at += piece) {
    const ConstLimbs part = a.slice(at, std::min(piece, a.size() - at));
    const Evaluation evaluation{{}, {{part, moving}, {}},   {sum.from(at), {}},
                                0,  part.size() + b.size(), Sums::add_to};
    run_products({&fixed, 1}, {&evaluation, 1}, at + piece < a.size() ? Keep::factors : Keep::nothing,
                 context);
  }
}

void multiply_by_transforms(Limbs product, ConstLimbs a, ConstLimbs b, Context& context, Scratch scratch) {
  set_zero(product);
  const size_t piece = divide_up(b.size(), divide_up(b.size(), context.twiddles.longest() / 2));
  for (size_t at = 0; at < b.size() && !context.monitor.cancelled(); at += piece) {
    add_product_by_transforms(product.from(at), a, b.slice(at, std::min(piece, b.size() - at)), context,
                              scratch);
  }
}

}  // namespace

// Karatsuba takes a.size() + 1 limbs and halves a, and pieces take b.size() and leave a as long as b; with
// the rounding of at most 30 levels, that sums to less than twice the product. Neither leads on
// to a transform, since the shorter factor never grows.
size_t multiply_scratch_size(size_t size, size_t longest) {
  const size_t by_halving = 2 * size + 128;
  return std::max(by_halving, 2 * Spectrum::scratch_size(std::min(longest, transform_length(size))));
}

void multiply(Limbs product, ConstLimbs a, ConstLimbs b, Context& context, Scratch scratch) {
  JACOBI_ASSERT(product.size() == a.size() + b.size());
  if (a.size() < b.size()) std::swap(a, b);
  if (b.empty()) {
    set_zero(product);
  } else if (b.size() >= context.thresholds.transform && context.twiddles.longest() != 0) {
    multiply_by_transforms(product, a, b, context, scratch);
  } else if (b.size() < context.thresholds.karatsuba) {
    if (a.size() > kSchoolbookLong)
      return multiply_in_pieces(product, a, b, kSchoolbookLong, context, scratch);
    context.kernels.schoolbook(product, a, b);
    context.monitor.spend(a.size() * b.size());
  } else if (b.size() > divide_up(a.size(), 2)) {
    karatsuba(product, a, b, context, scratch);
  } else {
    multiply_in_pieces(product, a, b, b.size(), context, scratch);
  }
}

size_t lone_multiply_scratch_size(size_t size) {
  return Context::scratch_size(transform_length(size)) + multiply_scratch_size(size, transform_length(size));
}

void lone_multiply(Limbs product, ConstLimbs a, ConstLimbs b, const Config& config, Scratch scratch) {
  Context context(config, transform_length(product.size()), scratch);
  multiply(product, a, b, context, scratch);
}

}  // namespace jacobi
