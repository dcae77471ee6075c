#include "runtime/monitor.hpp"

#include <bit>

#include "base/carry.hpp"
#include "runtime/system.hpp"

namespace jacobi {
namespace {

// Fractions are in fixed point, and no floating-point instruction touches them. One would run in the caller's
// mode, where an inexact result sets a flag, or even traps. The square of kOne fits a limb.
constexpr unsigned kFractionBits = 31;
constexpr Limb kOne = Limb{1} << kFractionBits;

// fraction / kOne, exactly, from the fields of an IEEE double: the exponent plus 1023, and then the 52 bits
// that follow the leading one.
double to_double(Limb fraction) {
  constexpr Limb kExponentBias = 1023;
  constexpr unsigned kMantissaBits = 52;
  if (fraction == 0) return 0;
  const unsigned leading_one = bit_length(fraction) - 1;
  const Limb exponent = kExponentBias + leading_one - kFractionBits;
  const Limb mantissa = (fraction - (Limb{1} << leading_one)) << (kMantissaBits - leading_one);
  return std::bit_cast<double>(exponent << kMantissaBits | mantissa);
}

}  // namespace

void Monitor::report() {
  const Limb bits_left =
      done_bits_ < total_bits_ ? divide_wide(Wide{total_bits_ - done_bits_} * kOne, total_bits_).quotient : 0;
  const Limb time_left = growth_ == Growth::quadratic ? bits_left * bits_left / kOne : bits_left;
  const system::Uncancellable uncancellable;
  cancelled_ = callback_(to_double(kOne - time_left), context_) != 0;
}

}  // namespace jacobi
