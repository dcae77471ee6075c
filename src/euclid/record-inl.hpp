// A record while a kernel multiplies it by matrices of words. Needs a backend's target.hpp.
#pragma once

#include <array>
#include <utility>

#include "base/word_matrix.hpp"
#include "euclid/matrix.hpp"

JACOBI_BACKEND_BEGIN

// The record's kRows rows, each a WorkingPair.
template <class Numbers, size_t kRows>
class GrowingRecord {
 public:
  // Euclid's steps that remove at most `surplus` bits have columns that sum to less than 2^(surplus + 1), so
  // only that much of the matrix's capacity takes part. For other steps, a surplus as long as the capacity
  // takes all.
  JACOBI_INLINE GrowingRecord(const Matrix& matrix, size_t surplus, Scratch& scratch)
      : reach_(std::min(matrix.capacity(), matrix.size() + limbs_for(surplus + 1))),
        bits_(matrix.is_identity() ? 1 : matrix.size() * kLimbBits),
        rows_(make_rows(matrix, std::make_index_sequence<kRows>(), scratch)) {}

  JACOBI_INLINE void multiply(const WordMatrix& m) {
    bits_ = std::min(bits_ + bit_length(column_sums(m)), reach_ * kLimbBits);
    typename Numbers::Pass upper = rows_[0].begin_multiply(m, bits_);
    typename Numbers::Pass lower = kRows == 2 ? rows_[kRows - 1].begin_multiply(m, bits_) : upper;
    while (!upper.done()) {
      upper.step();
      if constexpr (kRows == 2) lower.step();
    }
  }

  // Brings the matrix's entries up to date, and returns a limit for its measure().
  JACOBI_INLINE size_t write_back() const {
    for (const Numbers& row : rows_) row.write_back(bits_);
    return limbs_for(bits_);
  }

 private:
  template <size_t... kRow>
  JACOBI_INLINE std::array<Numbers, kRows> make_rows(const Matrix& matrix,
                                                     std::index_sequence<kRow...> /*rows*/,
                                                     Scratch& scratch) const {
    return {Numbers(matrix.entry(kRow, 0).first(reach_), matrix.entry(kRow, 1).first(reach_), scratch)...};
  }

  size_t reach_;
  size_t bits_;
  std::array<Numbers, kRows> rows_;
};

JACOBI_BACKEND_END
