// Products in the transform domain, where a number that takes part in several is transformed only once.
// transform.hpp says what a product's coefficients are.
#pragma once

#include "arith/context.hpp"
#include "base/carry.hpp"

namespace jacobi {

// Space for either transform of a number.
class Spectrum {
 public:
  static size_t scratch_size(size_t length) { return words_for(length) + Scratch::kAlignmentSlack; }

  Spectrum() = default;
  Spectrum(size_t length, Scratch& scratch)
      : words_(scratch.take_aligned(words_for(length)).data()), length_(length) {}

  // 0 if there is no space, and then words() is null.
  size_t length() const { return length_; }
  Limb* words() const { return words_; }

 private:
  static size_t words_for(size_t length) {
    return (length <= kLongestFft ? kFftDigitsPerLimb : primes_for(length)) * length;
  }

  Limb* words_ = nullptr;
  size_t length_ = 0;
};

// A number no longer than its spectrum, which either holds its transform or is about to.
struct Operand {
  ConstLimbs number;
  Spectrum spectrum;
  bool transformed = false;
};

// x' = u[0] x + v[0] y and y' = u[1] y + v[1] x, or the same with minus signs. u and v are indices of
// factors.
struct Formula {
  size_t u[2];
  size_t v[2];
  Operation operation;
};

// Evaluates a formula for the operands x and y, whose spectra it uses up. Coefficients `first` to
// `first + count - 1` of x' and y' go to the low limbs of the two sums, as `mode` says. Carries go on into
// the limbs above, modulo a sum's size. The operands may lie in the sums. If y has no spectrum, there is only
// x' = u[0] x.
struct Evaluation {
  Formula formula;
  Operand operands[2];
  Limbs sums[2];
  size_t first;
  size_t count;
  Sums mode;

  size_t width() const { return operands[1].spectrum.length() == 0 ? 1 : 2; }
};

// Whether the factors' transforms will be wanted again. If not, they need not be kept whole, which spares the
// cache.
enum class Keep : std::uint8_t { nothing, factors };

inline constexpr size_t kMostFactors = 4;
inline constexpr size_t kMostEvaluations = 2;

// Runs evaluations of one length that share their factors, on all the context's threads if they are long
// enough. It reads every operand before it writes any sum. The evaluations' coefficients go to different
// limbs, and the carries are added last.
void run_products(Span<Operand> factors, Span<const Evaluation> evaluations, Keep keep, Context& context);

// The cheapest transform length, at most `longest`, for multiplying a long number by a short one. The short
// one has `fixed` limbs, where 2 * fixed <= longest, and is transformed once. The long one has `cut` limbs,
// and is cut into pieces, each of which is transformed there and back. `fixed_weight` is 1 for a lone
// product, and 2 for a matrix times a pair, which has two short factors for each long one.
size_t cheapest_length(size_t fixed, size_t cut, size_t fixed_weight, size_t longest);

}  // namespace jacobi
