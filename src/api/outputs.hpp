// Where the calls with cofactors put their results.
#pragma once

#include "api/arguments.hpp"

namespace jacobi {

// A result's limbs, and where its size goes. One without limbs is not wanted.
template <class Size>
struct Output {
  Limb* limbs;
  Size* size;

  bool is_complete() const { return limbs != nullptr && size != nullptr; }

  JACOBI_INLINE void store(ConstLimbs value, bool is_negative = false) const {
    if (limbs == nullptr) return;
    if (value.size() == 1) {
      *limbs = value[0];
    } else {
      copy_padded({limbs, value.size()}, value);
    }
    *size = static_cast<Size>(is_negative ? 0 - value.size() : value.size());
  }
};

using NaturalOutput = Output<size_t>;
using SignedOutput = Output<std::ptrdiff_t>;

}  // namespace jacobi
