// A 2x2 matrix of one-limb entries.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

template <class Entry>
struct TwoByTwo {
  Entry m00, m01, m10, m11;

  JACOBI_INLINE friend TwoByTwo operator*(const TwoByTwo& x, const TwoByTwo& y) {
    return {x.m00 * y.m00 + x.m01 * y.m10, x.m00 * y.m01 + x.m01 * y.m11,  //
            x.m10 * y.m00 + x.m11 * y.m10, x.m10 * y.m01 + x.m11 * y.m11};
  }
};

using WordMatrix = TwoByTwo<Limb>;
using SignedWordMatrix = TwoByTwo<std::int64_t>;

// The bitwise or of the sums of the two columns, which is as long as the larger.
JACOBI_INLINE Limb column_sums(const WordMatrix& m) { return (m.m00 + m.m10) | (m.m01 + m.m11); }

}  // namespace jacobi
