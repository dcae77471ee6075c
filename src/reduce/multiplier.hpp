// Products by a matrix: of its inverse with a pair, and of another matrix with it.
#pragma once

#include "reduce/matrix.hpp"

namespace jacobi {

// A matrix made ready for multiplying. If it is long enough, its entries are transformed once, for all its
// products, and sums of products are formed in the transform domain.
class Multiplier {
 public:
  // What a multiplier keeps, and what its products take besides, with numbers of at most `size` limbs.
  static size_t scratch_size(size_t length) { return 4 * Spectrum::scratch_size(length); }
  static size_t product_scratch_size(size_t size, size_t length, size_t longest);

  // `length` is that of the transforms: longer than the entries, or 0 for none. The matrix must stay as it
  // is.
  Multiplier(const Matrix& matrix, size_t length, Context& context, Scratch& scratch);

  // Applies the inverse to a pair that the matrix reduces, and returns the result's limbs from `skipped` on.
  // These are exact if none are skipped, and otherwise off by less than 2. The limbs below are spoilt.
  Pair reduce(const Pair& pair, size_t skipped, Scratch scratch);

  // left = left * this matrix. `ready` is null, or a multiplier of `left` whose transforms may be used up.
  void append_to(Matrix& left, const Multiplier* ready, Scratch scratch);

 private:
  // Limbs of two numbers that are to be replaced by a formula's values for them, modulo their size.
  struct Target {
    Formula formula;
    Limbs x;
    Limbs y;
    size_t used;   // they are zero from here on
    size_t first;  // products that land below this limb are left out, with their carries
  };

  void apply(const Target& target, Scratch scratch);
  void apply_by_products(const Target& target, Scratch scratch) const;
  void apply_by_transforms(const Target& target, Scratch scratch);

  // The lowest limb of a number that reaches this limb of a product.
  size_t reach(size_t limb) const { return limb - std::min(limb, matrix_.size() - 1); }
  size_t length() const { return entries_[0].spectrum.length(); }

  const Matrix& matrix_;
  Context& context_;
  Operand entries_[4];  // by rows
};

}  // namespace jacobi
