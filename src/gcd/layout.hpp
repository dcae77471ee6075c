// What a reduction keeps in order to find cofactors, and how many limbs each part takes.
#pragma once

#include "reduce/first_division.hpp"

namespace jacobi {

// The steps are multiplied into a matrix, the record. Its upper row gives b's cofactor, and its lower row
// gives a's.
//
// The first quotient is a step like any other if it is short. A long one waits until the end, when it adds
// its multiple of one row to the other, so the record then needs both rows.
struct Layout {
  // For a long pair, a History takes the steps until the pair is down to `history_until` limbs, and only then
  // does the record begin. 0 means that there is no History.
  Layout(size_t a_size, size_t b_size, bool wants_both = false, size_t history_until = 0)
      : shorter(std::min(a_size, b_size)),
        // Reducing b modulo a leaves the upper row as it is, so b's cofactor does not need that quotient.
        longer(wants_both ? std::max(a_size, b_size) : a_size),
        quotient(longer == shorter ? 0 : longer - shorter + 1),
        has_history(history_until != 0),
        waits(quotient != 0 && (has_history || has_long_first_quotient(shorter, longer))),
        rows(wants_both || has_history || waits ? 2 : 1),
        capacity(has_history ? history_until
                 : waits     ? shorter
                             : longer) {}

  size_t shorter;   // the size of the shorter operand
  size_t longer;    // no cofactor that is wanted is longer
  size_t quotient;  // the limbs of the first quotient, or 0 if it is not needed
  bool has_history;
  bool waits;       // whether the first quotient waits until the end
  size_t rows;      // of the record
  size_t capacity;  // of each entry of the record
};

}  // namespace jacobi
