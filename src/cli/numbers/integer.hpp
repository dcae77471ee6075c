// Integers that own their limbs, and the arithmetic that expressions need.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include "base/scratch.hpp"

namespace jacobi::cli {

// No high zero limbs: zero is empty.
using Natural = std::vector<Limb>;

struct Integer {
  Natural magnitude;
  bool negative = false;  // means nothing for zero
};

// Told now and then which fraction of a long job is done. It may be empty.
using Progress = std::function<void(double)>;

// Adds up the work of a long job, and reports it as a fraction of the total, which may be an estimate.
struct Tally {
  const Progress& progress;
  size_t total;
  size_t done = 0;

  void add(size_t work) {
    done += work;
    if (progress) progress(static_cast<double>(std::min(done, total)) / static_cast<double>(total));
  }
};

inline Limbs limbs_of(Natural& x) { return {x.data(), x.size()}; }
inline ConstLimbs limbs_of(const Natural& x) { return {x.data(), x.size()}; }
inline void drop_high_zeros(Natural& x) { x.resize(limbs_of(x).trimmed().size()); }

// Scratch for the products of one job, whose factors have at most `size` limbs between them. A job claims it
// first, so that one far beyond the memory fails before the work. Pages that go unused cost nothing.
class Multiplier {
 public:
  explicit Multiplier(size_t size);

  // a *= b. They may be the same.
  void multiply(Natural& a, const Natural& b);

 private:
  size_t scratch_size_;
  std::unique_ptr<Limb[]> scratch_;
};

// a += b, in the limbs of the larger.
void add_to(Integer& a, Integer&& b);

// a *= b, in place if b is one limb.
void multiply_by(Natural& a, Limb b);
void multiply_by(Natural& a, const Natural& b);

// Each returns the quotient and leaves the remainder in x, in subquadratic time. The divisor is not zero. The
// quotient is rounded down, so the remainder has the divisor's sign.
Natural divide_by(Natural& x, const Natural& divisor);
Integer divide_by(Integer& x, const Integer& divisor);

// x * 2^bits, and x / 2^bits rounded down.
Natural shifted_left(const Natural& x, size_t bits);
Integer shifted_right(Integer x, size_t bits);

// log2(x), to a double's precision; 0 for zero.
double log2_of(const Natural& x);

// base^exponent, where 0^0 is 1. The caller keeps the result within JACOBI_MAX_LIMBS.
Natural power(Natural base, Limb exponent, const Progress& progress = {});

}  // namespace jacobi::cli
