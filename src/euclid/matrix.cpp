#include "euclid/matrix.hpp"

#include "arith/multiply.hpp"
#include "euclid/multiplier.hpp"

namespace jacobi {

// A new number times either entry of its column is at most an old number.
size_t Matrix::bits_left_of(size_t bits) const {
  const auto column_bits = [&](size_t column) {
    return std::max(bit_length((*this)(0, column)), bit_length((*this)(1, column)));
  };
  return bits + 1 - std::min(column_bits(0), column_bits(1));
}

// The product fits an entry, so its factors have at most one limb more.
size_t Matrix::record_scratch_size(size_t capacity, size_t longest) {
  return capacity + 1 + multiply_scratch_size(capacity + 1, longest);
}

void Matrix::record(Side side, ConstLimbs q, Context& context, Scratch scratch) {
  const size_t from = side == Side::a ? 0 : 1;
  const Limbs space = scratch.take(capacity_ + 1);
  for (size_t row = 0; row < rows_; ++row) {
    const ConstLimbs factor = (*this)(row, from).trimmed();
    if (factor.empty()) continue;
    const Limbs sum = entry(row, 1 - from);
    if (q.size() == 1 || factor.size() == 1) {
      const ConstLimbs longer = either(q.size() == 1, factor, q);
      const Limb carry = context.kernels.add_multiple(sum.data(), sum.data(), longer.data(), longer.size(),
                                                      q.size() == 1 ? q[0] : factor[0], 0);
      if (carry != 0) increment(sum.from(longer.size()), carry);
    } else {
      const Limbs product = space.first(factor.size() + q.size());
      multiply(product, factor, q, context, scratch);
      if (context.monitor.cancelled()) return;
      add(sum, sum, product.trimmed());
    }
  }
  measure(size_ + q.size());
}

size_t Matrix::append_scratch_size(size_t size, size_t longest) {
  return Multiplier::total_scratch_size(size, longest, longest);
}

void Matrix::append(const Matrix& steps, Context& context, Scratch scratch) {
  const size_t longest = context.twiddles.longest();
  const bool repays_transforms = longest != 0 && size_ >= context.thresholds.matrix_transform;
  const size_t length =
      repays_transforms ? cheapest_length(steps.size(), size_ + steps.size(), 2, longest) : 0;
  Multiplier multiplier(steps, length, context, scratch);
  multiplier.append_to(*this, nullptr, scratch);
}

}  // namespace jacobi
