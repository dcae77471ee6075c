// A 2x2 matrix of one-limb entries.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

template <class Entry>
struct Square {
  Entry m00, m01, m10, m11;

  JACOBI_INLINE friend Square operator*(const Square& x, const Square& y) {
    return {x.m00 * y.m00 + x.m01 * y.m10, x.m00 * y.m01 + x.m01 * y.m11,  //
            x.m10 * y.m00 + x.m11 * y.m10, x.m10 * y.m01 + x.m11 * y.m11};
  }
};

using WordMatrix = Square<Limb>;
using SignedWordMatrix = Square<std::int64_t>;

}  // namespace jacobi
