// Products by a matrix: with the limbs that its reduction did not see, and with another matrix.
#pragma once

#include "reduce/matrix.hpp"

namespace jacobi {

// A matrix made ready for multiplying. If it is long enough, its entries are transformed once, for all its
// products, and sums of products are formed in the transform domain.
class Multiplier {
 public:
  // What a multiplier keeps, and what one of its products takes besides.
  static size_t scratch_size(size_t length) { return 4 * Spectrum::scratch_size(length); }
  static size_t product_scratch_size(size_t entry_size, size_t length, size_t longest);

  // `length` is that of the transforms: longer than the entries, or 0 for none. The matrix must stay as it
  // is.
  Multiplier(const Matrix& matrix, size_t length, Context& context, Scratch& scratch);

  // The matrix has reduced the pair's limbs from `skipped` on. Makes it the reduction of the whole pair.
  void lift(Pair& pair, size_t skipped, Scratch scratch) const;

  // left = left * this matrix. `ready` is null, or a multiplier of `left` whose transforms may be used up.
  void append_to(Matrix& left, const Multiplier* ready, Scratch scratch) const;

 private:
  // x' = x u[0] + y v[0] and y' = y u[1] + x v[1], or the same with minus signs, where u and v are entries.
  struct Formula {
    size_t u[2];
    size_t v[2];
    Operation operation;
  };
  static constexpr Formula kInverseTimesColumn{{3, 0}, {1, 2}, Operation::subtract};
  static constexpr Formula kRowTimesMatrix{{0, 3}, {2, 1}, Operation::add};

  // Replaces the low `count` limbs of x and y by the formula's values for them, carrying into those above.
  void apply(const Formula& formula, Limbs x, Limbs y, size_t count, Scratch scratch) const;
  void apply_by_products(const Formula& formula, Limbs x, Limbs y, size_t count, Scratch scratch) const;
  void apply_by_transforms(const Formula& formula, Limbs x, Limbs y, size_t count, Scratch scratch) const;

  // Adds the formula's values for two transformed numbers of `count` limbs to x and y.
  void add_transformed(const Formula& formula, Limbs x, Limbs y, const Spectrum& x_spectrum,
                       const Spectrum& y_spectrum, size_t count, Scratch scratch) const;

  ConstLimbs entry(size_t index) const { return matrix_(index / 2, index % 2); }
  size_t length() const { return spectra_[0].length(); }

  const Matrix& matrix_;
  Context& context_;
  Spectrum spectra_[4];
};

}  // namespace jacobi
