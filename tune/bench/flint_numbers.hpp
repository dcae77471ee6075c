// FLINT's integers with an owner, if configure found FLINT.
#pragma once

#ifdef JACOBI_WITH_FLINT
#include <gmp.h>  // first, or FLINT 3 leaves out its conversions

#include <flint/fmpz.h>

#include <vector>

namespace jacobi::tune {

// They start as zeros.
class FlintNumbers {
 public:
  explicit FlintNumbers(size_t count) : numbers_(count) {}
  FlintNumbers(const FlintNumbers&) = delete;
  FlintNumbers& operator=(const FlintNumbers&) = delete;
  ~FlintNumbers() {
    for (fmpz& number : numbers_) fmpz_clear(&number);
  }

  fmpz* at(size_t i) { return &numbers_[i]; }

 private:
  std::vector<fmpz> numbers_;
};

}  // namespace jacobi::tune
#endif
