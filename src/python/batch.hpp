// The symbols of pairs that have any signs and sizes, by the library's batches, which take neither.
#pragma once

#include "python/column.hpp"

#include "base/scratch.hpp"
#include "jacobi.h"

namespace jacobi::python {

// results[i] = (a_i|b_i). None of this needs the GIL.
//
// The pairs are cut into blocks. The magnitudes of a block are padded to one size and given to one call of
// the library, and their signs are applied afterwards.
class Batch {
 public:
  Batch(Span<std::int8_t> results, const Column& a, const Column& b) : results_(results), a_(a), b_(b) {}

  // That of all the pairs, in the unit of effort_of(). It stops counting at kLongEffort.
  size_t effort() const;

  jacobi_status run(const jacobi_options& options) const;

 private:
  struct Block {
    size_t first;
    size_t count;
    size_t width;  // in limbs
  };

  size_t width_for(size_t a_size, size_t b_size) const;
  Block block_from(size_t first, size_t most_limbs) const;
  jacobi_status run_block(Block block, const jacobi_options& options, Scratch scratch) const;
  jacobi_status run_pair(size_t i, const jacobi_options& options) const;

  Span<std::int8_t> results_;
  const Column& a_;
  const Column& b_;
};

}  // namespace jacobi::python
