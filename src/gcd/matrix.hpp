// The record of a reduction: a 2x2 matrix M of natural numbers and determinant 1, with (old pair) = M (new
// pair).
#pragma once

#include "arith/spectrum.hpp"
#include "gcd/pair.hpp"

namespace jacobi {

class Matrix {
 public:
  static size_t scratch_size(size_t capacity) { return 4 * capacity; }

  // The identity, with room for entries of `capacity` limbs.
  Matrix(size_t capacity, Scratch& scratch);

  // With all its room, which is zero above size().
  Limbs entry(size_t row, size_t column) const {
    return limbs_.slice((2 * row + column) * (limbs_.size() / 4), capacity_);
  }

  // The same, cut to size().
  ConstLimbs operator()(size_t row, size_t column) const { return entry(row, column).first(size_); }

  size_t size() const { return size_; }
  size_t capacity() const { return capacity_; }
  bool is_identity() const { return size_ == 1 && (entry(0, 1)[0] | entry(1, 0)[0]) == 0; }

  // Uses only so much of its room, which holds the entries. What works on the matrix takes scratch by this.
  void set_capacity(size_t capacity) {
    JACOBI_ASSERT(size_ <= capacity && 4 * capacity <= limbs_.size());
    capacity_ = capacity;
  }

  // Becomes the identity again, with that capacity.
  void reset(size_t capacity);

  // At most how many bits it leaves of a pair that it reduces, and that has `bits`.
  size_t bits_left_of(size_t bits) const;

  // Finds the size again, after the entries have changed and have at most `limit` limbs.
  void measure(size_t limit);

  // Records that `side` has lost q times the other.
  static size_t record_scratch_size(size_t capacity, size_t longest);
  void record(Side side, ConstLimbs q, Context& context, Scratch scratch);

 private:
  Limbs limbs_;
  size_t capacity_;
  size_t size_ = 1;
};

}  // namespace jacobi
