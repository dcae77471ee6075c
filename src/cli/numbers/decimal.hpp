// Decimal digits to limbs and back.
#pragma once

#include <string>
#include <string_view>

#include "cli/numbers/integer.hpp"

namespace jacobi::cli {

// The number of decimal digits that the text starts with.
size_t count_digits(std::string_view text);

// The value of a text that holds nothing but decimal digits, in O(M(n) log n) time.
Natural from_decimal(std::string_view digits, const Progress& progress = {});

// In O(M(n) log^2 n) time.
std::string to_decimal(Natural x, const Progress& progress = {});

}  // namespace jacobi::cli
