#include "reduce/multiplier.hpp"

#include "arith/multiply.hpp"

namespace jacobi {

namespace {

// Plain products take pieces this long, so that the limbs that a half-GCD skips are one piece.
size_t plain_piece(size_t entry_size) { return std::max<size_t>(2 * entry_size + 4, 128); }

}  // namespace

size_t Multiplier::product_scratch_size(size_t entry_size, size_t length, size_t longest) {
  const size_t product = plain_piece(entry_size) + entry_size;
  const size_t plain = 2 * plain_piece(entry_size) + product + multiply_scratch_size(product, longest);
  return std::max(4 * Spectrum::scratch_size(length), plain);
}

Multiplier::Multiplier(const Matrix& matrix, size_t length, Context& context, Scratch& scratch)
    : matrix_(matrix), context_(context) {
  if (length == 0 || matrix.size() < context.thresholds.matrix_transform || matrix.is_identity()) return;
  JACOBI_ASSERT(matrix.size() < length);
  for (Spectrum& spectrum : spectra_) spectrum = Spectrum(length, scratch);
  // In the order of kInverseTimesColumn, so that two threads each transform the entries that they will read.
  transform_forward(
      {{spectra_[3], entry(3)}, {spectra_[1], entry(1)}, {spectra_[0], entry(0)}, {spectra_[2], entry(2)}},
      context);
}

void Multiplier::lift(Pair& pair, size_t skipped, Scratch scratch) const {
  if (matrix_.is_identity()) return;
  apply(kInverseTimesColumn, pair.a(), pair.b(), skipped, scratch);
  pair.trim();
}

void Multiplier::append_to(Matrix& left, const Multiplier* ready, Scratch scratch) const {
  if (matrix_.is_identity()) return;
  const size_t count = left.size();
  const bool reuse =
      ready != nullptr && ready->length() == length() && count + matrix_.size() - 1 <= length();
  for (size_t row = 0; row < 2; ++row) {
    const Limbs x = left.entry(row, 0);
    const Limbs y = left.entry(row, 1);
    if (reuse) {
      set_zero(x.first(count));
      set_zero(y.first(count));
      add_transformed(kRowTimesMatrix, x, y, ready->spectra_[2 * row], ready->spectra_[2 * row + 1], count,
                      scratch);
    } else {
      apply(kRowTimesMatrix, x, y, count, scratch);
    }
    if (context_.monitor.cancelled()) return;
  }
  left.measure(count + matrix_.size() + 1);
}

// Piece by piece from the top, so that each piece's values land on limbs that have been read already.
void Multiplier::apply(const Formula& formula, Limbs x, Limbs y, size_t count, Scratch scratch) const {
  const size_t most = length() == 0 ? plain_piece(matrix_.size()) : length() - matrix_.size() + 1;
  for (size_t pieces = divide_up(count, most); pieces > 0 && !context_.monitor.cancelled(); --pieces) {
    const size_t piece = count / pieces;
    count -= piece;
    if (length() == 0) {
      apply_by_products(formula, x.from(count), y.from(count), piece, scratch);
    } else {
      apply_by_transforms(formula, x.from(count), y.from(count), piece, scratch);
    }
  }
}

void Multiplier::apply_by_products(const Formula& formula, Limbs x, Limbs y, size_t count,
                                   Scratch scratch) const {
  const Limbs numbers[2] = {x, y};
  const Limbs old[2] = {scratch.take(count), scratch.take(count)};
  const Limbs product = scratch.take(count + matrix_.size());
  for (size_t i = 0; i < 2; ++i) {
    copy_padded(old[i], numbers[i].first(count));
    set_zero(numbers[i].first(count));
  }
  for (size_t i = 0; i < 2; ++i) {
    const Limbs sum = numbers[i];
    const ConstLimbs term = product.first(std::min(product.size(), sum.size()));
    multiply(product, old[i], entry(formula.u[i]), context_, scratch);
    add(sum, sum, term);
    multiply(product, old[1 - i], entry(formula.v[i]), context_, scratch);
    (formula.operation == Operation::add ? add : subtract)(sum, sum, term);
  }
}

void Multiplier::apply_by_transforms(const Formula& formula, Limbs x, Limbs y, size_t count,
                                     Scratch scratch) const {
  const Spectrum x_spectrum(length(), scratch);
  const Spectrum y_spectrum(length(), scratch);
  transform_forward({{x_spectrum, x.first(count)}, {y_spectrum, y.first(count)}}, context_);
  set_zero(x.first(count));
  set_zero(y.first(count));
  add_transformed(formula, x, y, x_spectrum, y_spectrum, count, scratch);
}

void Multiplier::add_transformed(const Formula& formula, Limbs x, Limbs y, const Spectrum& x_spectrum,
                                 const Spectrum& y_spectrum, size_t count, Scratch scratch) const {
  const size_t coefficients = count + matrix_.size() - 1;
  const Spectrum x_work(length(), scratch);
  const Spectrum y_work(length(), scratch);
  const auto& [u, v, operation] = formula;
  transform_back(
      {{x, coefficients, x_work, spectra_[u[0]], x_spectrum, spectra_[v[0]], y_spectrum, operation},
       {y, coefficients, y_work, spectra_[u[1]], y_spectrum, spectra_[v[1]], x_spectrum, operation}},
      context_);
}

}  // namespace jacobi
