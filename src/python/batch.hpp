// The symbols of pairs that have any signs and sizes, by the library's batches, which take neither.
#pragma once

#include "python/column.hpp"

#include "jacobi.h"
#include "runtime/team.hpp"

namespace jacobi::python {

// results[i] = (a_i|b_i). None of this needs the GIL.
//
// The calling thread goes through the pairs in rounds of some milliseconds, and reports progress after each.
// The threads share a round, and cut their parts into blocks: a block is padded to one size, and is one call.
class Batch {
 public:
  Batch(Span<std::int8_t> results, const Column& a, const Column& b) : results_(results), a_(a), b_(b) {}

  // Whether the batch has that much effort, in the unit of effort_of().
  bool takes(size_t effort) const;

  jacobi_status run(const jacobi_options& options) const;

 private:
  struct Block;

  size_t effort_at(size_t i) const;
  size_t width_at(size_t i) const;
  size_t end_of_round(size_t first, size_t effort) const;

  jacobi_status run_rounds(Team& team, const jacobi_options& options) const;
  jacobi_status run_part(size_t first, size_t end) const;
  jacobi_status run_block(Block& block, size_t first, size_t count, size_t width) const;
  jacobi_status run_pair(size_t i, const jacobi_options* options) const;

  Span<std::int8_t> results_;
  const Column& a_;
  const Column& b_;
};

}  // namespace jacobi::python
