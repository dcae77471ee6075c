// Literals: natural numbers written out in digits.
#pragma once

#include <string>
#include <string_view>

#include "cli/numbers/integer.hpp"

namespace jacobi::cli {

// Whether the text starts with 0x, 0o or 0b, in either case.
bool has_radix_prefix(std::string_view text);

// The size of the literal that starts the text, or 0 if none does. A literal is decimal unless it has a radix
// prefix, and may have single underscores between its digits.
size_t literal_size(std::string_view text);
Natural literal_value(std::string_view literal, const Progress& progress = {});

// The same for what --hex reads. A dump needs no 0x, and blanks or colons may stand between its bytes:
// "FFFFFFFF 00000001", "00:ff:fb".
size_t dump_size(std::string_view text);
Natural dump_value(std::string_view dump);

inline bool is_dump(std::string_view text) { return !text.empty() && dump_size(text) == text.size(); }

// With 0x, so that the command reads it back with or without --hex.
std::string to_hex(const Natural& x);

}  // namespace jacobi::cli
