// How checked builds test an identity between long numbers: modulo a prime of 64 bits, which takes no long
// product and no scratch.
#pragma once

#include "base/span.hpp"

namespace jacobi {

class Residue {
 public:
  Residue(ConstLimbs x) {
    for (size_t i = x.size(); i-- > 0;) value_ = low(join(value_, x[i]) % kPrime);
  }

  friend Residue operator+(Residue x, Residue y) { return Residue(Wide{x.value_} + y.value_); }
  friend Residue operator*(Residue x, Residue y) { return Residue(Wide{x.value_} * y.value_); }
  friend bool operator==(Residue x, Residue y) { return x.value_ == y.value_; }

 private:
  static constexpr Limb kPrime = 0 - Limb{59};

  explicit Residue(Wide x) : value_(low(x % kPrime)) {}

  Limb value_ = 0;
};

}  // namespace jacobi
