#include "cli/numbers/integer.hpp"

#include <cmath>
#include <utility>

#include "api/configured.hpp"
#include "arith/divide.hpp"
#include "arith/multiply.hpp"
#include "arith/natural.hpp"

namespace jacobi::cli {

void add_to(Integer& a, Integer&& b) {
  if (compare(limbs_of(a.magnitude), limbs_of(b.magnitude)) < 0) std::swap(a, b);
  if (b.magnitude.empty()) return;
  const Limbs larger = limbs_of(a.magnitude);
  if (a.negative != b.negative) {
    subtract(larger, larger, limbs_of(b.magnitude));
    drop_high_zeros(a.magnitude);
  } else if (add(larger, larger, limbs_of(b.magnitude)) != 0) {
    a.magnitude.push_back(1);
  }
}

Multiplier::Multiplier(size_t size)
    : scratch_size_(lone_multiply_scratch_size(size)),
      scratch_(std::make_unique_for_overwrite<Limb[]>(scratch_size_)) {}

void Multiplier::multiply(Natural& a, const Natural& b) {
  if (b.size() == 1) return multiply_by(a, b[0]);
  Natural product(a.size() + b.size());
  lone_multiply(limbs_of(product), limbs_of(a), limbs_of(b), default_config(),
                Scratch({scratch_.get(), scratch_size_}));
  drop_high_zeros(product);
  a = std::move(product);
}

void multiply_by(Natural& a, Limb b) {
  if (!a.empty() && high(Wide{a.back()} * b + b) != 0)
    a.push_back(0);  // the carry into the top limb is below b
  multiply_by_word(limbs_of(a), b, 0);
  drop_high_zeros(a);
}

void multiply_by(Natural& a, const Natural& b) {
  b.size() == 1 ? multiply_by(a, b[0]) : Multiplier(a.size() + b.size()).multiply(a, b);
}

Natural divide_by(Natural& x, const Natural& divisor) {
  if (x.size() < divisor.size()) return {};
  const size_t longest = transform_length(x.size());
  const size_t size = Context::scratch_size(longest) + divide_scratch_size(x.size(), longest);
  const auto space = std::make_unique_for_overwrite<Limb[]>(size);
  Scratch scratch({space.get(), size});
  Context context(default_config(), longest, scratch);
  Natural quotient(x.size() - divisor.size() + 1);
  divide(limbs_of(quotient), limbs_of(x), limbs_of(divisor), context, scratch);
  drop_high_zeros(quotient);
  drop_high_zeros(x);
  return quotient;
}

Integer divide_by(Integer& x, const Integer& divisor) {
  Integer quotient{divide_by(x.magnitude, divisor.magnitude), x.negative != divisor.negative};
  if (quotient.negative && !x.magnitude.empty()) {
    add_to(quotient, {{1}, true});
    add_to(x, Integer(divisor));
  }
  return quotient;
}

Natural shifted_left(const Natural& x, size_t bits) {
  if (x.empty()) return {};
  Natural result(bits / kLimbBits + x.size() + 1);
  result.back() =
      shift_left(limbs_of(result).slice(bits / kLimbBits, x.size()), limbs_of(x), bits % kLimbBits);
  drop_high_zeros(result);
  return result;
}

Integer shifted_right(Integer x, size_t bits) {
  const Limbs limbs = limbs_of(x.magnitude);
  const bool goes_down = x.negative && !limbs.empty() && trailing_zeros(limbs) < bits;
  const size_t bits_left = bit_length(limbs) - std::min(bits, bit_length(limbs));
  if (bits_left > 0) shift_down(limbs, limbs, bits);
  x.magnitude.resize(limbs_for(bits_left));
  if (goes_down) add_to(x, {{1}, true});
  return x;
}

double log2_of(const Natural& x) {
  if (x.size() <= 1) return x.empty() ? 0 : std::log2(static_cast<double>(x[0]));
  const size_t below = x.size() - 2;
  return std::log2(static_cast<double>(join(x.back(), x[below]))) + static_cast<double>(below * kLimbBits);
}

// By squaring, from the exponent's top bit down.
Natural power(Natural base, Limb exponent, const Progress& progress) {
  if (exponent == 0) return {1};
  if (base.empty()) return {};
  // The base's factors of two come back as one shift, so 2^n takes no product at all.
  const size_t twos = trailing_zeros(limbs_of(base));
  const Natural odd = shifted_right({std::move(base)}, twos).magnitude;
  if (is_one(limbs_of(odd))) return shifted_left(odd, twos * exponent);
  // A product may have one high zero limb, and one more covers the rounding of the logarithm.
  const size_t size = limbs_for(static_cast<size_t>(log2_of(odd) * static_cast<double>(exponent)) + 1) + 2;
  Multiplier multiplier(size);
  Natural x = odd;
  for (unsigned bit = bit_length(exponent) - 1; bit-- > 0;) {
    multiplier.multiply(x, x);
    if ((exponent >> bit & 1) != 0) multiplier.multiply(x, odd);
    if (progress) progress(static_cast<double>(x.size()) / static_cast<double>(size));
  }
  return shifted_left(x, twos * exponent);
}

}  // namespace jacobi::cli
