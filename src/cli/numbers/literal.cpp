#include "cli/numbers/literal.hpp"

#include "arith/natural.hpp"
#include "cli/numbers/decimal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

constexpr size_t kPrefixSize = 2;
constexpr unsigned kHexBits = 4;

// How many bits a digit holds in the radix that the text's prefix names; 0 if it has no prefix.
unsigned bits_per_digit(std::string_view text) {
  if (text.size() < kPrefixSize || text[0] != '0') return 0;
  const char letter = lowercase(text[1]);
  if (letter == 'x') return kHexBits;
  if (letter == 'o') return 3;
  return letter == 'b' ? 1 : 0;
}

// For a hexadecimal digit. Letters have bit 6 set, and in either case their low four bits count from 1.
Limb digit_value(char c) {
  const Limb code = static_cast<unsigned char>(c);
  return (code & 15) + 9 * (code >> 6);
}

// The value in radix 2^bits. Whatever stands between the digits is passed over.
Natural from_binary_radix(std::string_view text, unsigned bits) {
  Natural result;
  result.reserve(limbs_for(text.size() * bits) + 1);
  Limb limb = 0;
  unsigned filled = 0;
  for (size_t i = text.size(); i-- > 0;) {
    if (!is_hex_digit(text[i])) continue;
    limb |= digit_value(text[i]) << filled;
    filled += bits;
    if (filled < kLimbBits) continue;
    result.push_back(limb);
    filled -= kLimbBits;
    limb = digit_value(text[i]) >> (bits - filled);  // an octal digit can straddle two limbs
  }
  result.push_back(limb);
  drop_high_zeros(result);
  return result;
}

}  // namespace

bool has_radix_prefix(std::string_view text) { return bits_per_digit(text) != 0; }

size_t literal_size(std::string_view text) {
  const unsigned bits = bits_per_digit(text);
  const auto digits_at = [&](size_t start) {
    const auto is_in_radix = [&](char c) { return is_hex_digit(c) && digit_value(c) >> bits == 0; };
    return bits == 0 ? count_digits(text.substr(start)) : count_leading(text.substr(start), is_in_radix);
  };
  size_t size = 0;
  for (size_t start = bits == 0 ? 0 : kPrefixSize;; start = size + 1) {
    const size_t digits = digits_at(start);
    if (digits == 0) return size;
    size = start + digits;
    if (!text.substr(size).starts_with('_')) return size;
  }
}

Natural literal_value(std::string_view literal, const Progress& progress) {
  if (has_radix_prefix(literal))
    return from_binary_radix(literal.substr(kPrefixSize), bits_per_digit(literal));
  if (!contains(literal, "_")) return from_decimal(literal, progress);
  std::string digits(literal);
  std::erase(digits, '_');
  return from_decimal(digits, progress);
}

size_t dump_size(std::string_view text) {
  size_t size = 0;
  for (size_t start = bits_per_digit(text) == kHexBits ? kPrefixSize : 0;;) {
    const size_t digits = count_leading(text.substr(start), is_hex_digit);
    // Only whole bytes follow a blank or a colon, so that "3 7" is not taken for 0x37.
    if (digits == 0 || (size > 0 && text[size] != '_' && digits % 2 != 0)) return size;
    size = start + digits;
    if (size == text.size()) return size;
    start = size + (is_one_of(text[size], ":_") ? 1 : count_leading(text.substr(size), is_blank));
  }
}

Natural dump_value(std::string_view dump) { return from_binary_radix(dump, kHexBits); }

std::string to_hex(const Natural& x) {
  std::string text(kPrefixSize + std::max<size_t>(divide_up(bit_length(limbs_of(x)), kHexBits), 1), '0');
  text[1] = 'x';
  for (size_t i = 0; i < x.size(); ++i) {
    size_t end = text.size() - i * (kLimbBits / kHexBits);
    for (Limb rest = x[i]; rest != 0; rest >>= kHexBits) text[--end] = "0123456789abcdef"[rest & 15];
  }
  return text;
}

}  // namespace jacobi::cli
