// Products in the transform domain, where a number that takes part in several is transformed only once.
#pragma once

#include "arith/context.hpp"
#include "base/carry.hpp"

namespace jacobi {

// Room for the transform of a number, limb by limb, modulo each prime.
class Spectrum {
 public:
  static size_t scratch_size(size_t length) { return primes_for(length) * length + Scratch::kAlignmentSlack; }

  Spectrum() = default;
  Spectrum(size_t length, Scratch& scratch)
      : words_(scratch.take_aligned(primes_for(length) * length).data()), length_(length) {}

  // 0 if there is no room, and then every part is null.
  size_t length() const { return length_; }
  size_t parts() const { return 2 * primes_for(length_); }
  Limb* part(size_t index) const { return words_ + index * (length_ / 2); }

 private:
  Limb* words_ = nullptr;
  size_t length_ = 0;
};

// A number no longer than its spectrum, which either holds its transform or is about to.
struct Operand {
  ConstLimbs number;
  Spectrum spectrum;
  bool transformed = false;
};

// x' = u[0] x + v[0] y and y' = u[1] y + v[1] x, or the same with minus signs. u and v name factors.
struct Formula {
  size_t u[2];
  size_t v[2];
  Operation operation;
};

// Adds `count` coefficients of x' and y', from `first` on, to as many low limbs of two sums, or replaces
// those limbs by them. Carries go on into the limbs above, modulo a sum's size. Products wrap around at the
// length. The operands may lie in the sums, and their spectra are used up. If y has none, there is only x' =
// u[0] x.
struct ProductJob {
  Formula formula;
  Operand operands[2];
  Limbs sums[2];
  size_t first;
  size_t count;
  Sums mode;

  size_t width() const { return operands[1].spectrum.length() == 0 ? 1 : 2; }
};

// Whether the factors' transforms will be wanted again. If not, one part's room serves for all in turn.
enum class Keep : std::uint8_t { nothing, factors };

inline constexpr size_t kMostFactors = 4;
inline constexpr size_t kMostJobs = 2;

// Runs jobs of one length that share their factors, on all the context's threads if they are long enough. It
// reads every operand before it writes any sum, and then takes the jobs in order.
void run_products(Span<Operand> factors, Span<const ProductJob> jobs, Keep keep, Context& context);

// The length, at most `longest`, at which to multiply a factor of `fixed` limbs, transformed once, by one of
// `cut` limbs, cut into pieces. The fixed side takes as many transforms as a piece does, times `fixed_weight`
// over 2. The primes hold its coefficients even if the products wrap. Needs 2 * fixed <= longest.
size_t cheapest_length(size_t fixed, size_t cut, size_t fixed_weight, size_t longest);

}  // namespace jacobi
