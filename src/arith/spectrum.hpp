// Numbers in the transform domain, where one that takes part in several products is transformed only once.
#pragma once

#include <initializer_list>

#include "arith/context.hpp"
#include "kernels/carry.hpp"

namespace jacobi {

// Room for the transform of a number, limb by limb, modulo each prime.
class Spectrum {
 public:
  static size_t scratch_size(size_t length) { return primes_for(length) * length + Scratch::kAlignmentSlack; }

  Spectrum() = default;
  Spectrum(size_t length, Scratch& scratch)
      : words_(scratch.take_aligned(primes_for(length) * length).data()), length_(length) {}

  size_t length() const { return length_; }
  size_t parts() const { return 2 * primes_for(length_); }
  Limb* part(size_t index) const { return words_ + index * (length_ / 2); }  // null if there is no room

 private:
  Limb* words_ = nullptr;
  size_t length_ = 0;
};

struct ForwardJob {
  Spectrum spectrum;
  ConstLimbs number;  // no longer than the spectrum
};

// sum += u x + v y, or u x - v y, or u x if v is left out, modulo the size of the sum. The products have at
// most `coefficients` coefficients, which is at most the length. `work` may be an operand of this job alone.
struct InverseJob {
  Limbs sum;
  size_t coefficients;
  Spectrum work;
  Spectrum u;
  Spectrum x;
  Spectrum v = {};
  Spectrum y = {};
  Operation operation = Operation::add;
};

// Each runs up to four jobs of one length, on all the context's threads if they are long enough.
void transform_forward(std::initializer_list<ForwardJob> jobs, Context& context);
void transform_back(std::initializer_list<InverseJob> jobs, Context& context);

// The length, at most `longest`, at which to multiply a factor of `fixed` limbs, transformed once, by one of
// `cut` limbs, cut into pieces. The fixed side takes as many transforms as a piece does, times `fixed_weight`
// over 2. Needs 2 * fixed <= longest.
size_t cheapest_length(size_t fixed, size_t cut, size_t fixed_weight, size_t longest);

}  // namespace jacobi
