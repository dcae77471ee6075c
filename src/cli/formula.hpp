// The syntax of a number: [sign] [k*] b [^n] [+c or -c], each part in decimal or 0x hex.
#pragma once

#include <optional>
#include <string_view>

#include "cli/error.hpp"
#include "cli/integer.hpp"

namespace jacobi::cli {

// A number whose parts are read and whose size is checked, but whose power is still to be computed.
struct Formula {
  bool negative = false;  // of the first term alone: -2^4+1 is -15
  std::optional<Natural> factor;
  Natural base;
  Limb exponent = 1;
  Integer addend;

  // About how many bits the first term has.
  double bits() const;
};

class SyntaxError : public InputError {
 public:
  SyntaxError(const std::string& message, size_t offset) : InputError(message), offset_(offset) {}
  size_t offset() const { return offset_; }  // of the fault in the text

 private:
  size_t offset_;
};

// Throws SyntaxError, also for a number past JACOBI_MAX_LIMBS.
Formula parse_formula(std::string_view text, const Progress& progress = {});

Integer evaluate(Formula formula, const Progress& progress = {});

}  // namespace jacobi::cli
