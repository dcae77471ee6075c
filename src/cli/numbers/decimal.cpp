#include "cli/numbers/decimal.hpp"

#include <algorithm>
#include <cstring>

#include "arith/natural.hpp"

namespace jacobi::cli {
namespace {

// Divide and conquer: a long text is split before its last k = kLeafDigits * 2^level digits, both parts are
// converted, and value = high * 10^k + low = high * 5^k * 2^k + low. As 704 is a multiple of 64, the factor
// 2^k is only an offset of whole limbs. And high * 5^k has at most k log2(50) bits, which is 97% of
// kLeafProduct * 2^level limbs: a power of two, so each product nearly fills its transform.
constexpr size_t kLeafDigits = 704;
constexpr size_t kLeafProduct = 64;

constexpr size_t kLimbDigits = 19;  // the most that always fit a limb
constexpr Limb kLimbPower = 10'000'000'000'000'000'000U;
constexpr Limb kEachByte = 0x0101010101010101;

// Limbs that hold 10^k and 5^k: log2(10) < 3402/1024 and log2(5) < 2378/1024.
constexpr size_t limbs_of_ten_to(size_t k) { return limbs_for(k * 3402 / 1024 + 1); }
constexpr size_t limbs_of_five_to(size_t k) { return limbs_for(k * 2378 / 1024 + 1); }
static_assert(limbs_of_ten_to(kLeafDigits) + limbs_of_five_to(kLeafDigits) <= kLeafProduct);

// At how many levels a text that is longer than a leaf is split.
unsigned levels_of(size_t digits, size_t leaf) { return bit_length(Limb{(digits - 1) / leaf}); }

// x, x^2, x^4 and so on: the power by which each level splits.
std::vector<Natural> squares_of(Natural x, unsigned levels) {
  std::vector<Natural> squares{x};
  while (squares.size() < levels) {
    multiply_by(x, x);
    squares.push_back(x);
  }
  return squares;
}

// Eight characters, the first in the low byte.
Limb load_eight(const char* text) {
  Limb word = 0;
  std::memcpy(&word, text, sizeof word);
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// Joins neighbouring digits into pairs, those into fours, and those into the whole.
Limb eight_digits(const char* text) {
  Limb x = load_eight(text) - '0' * kEachByte;
  x = (x * 10 + (x >> 8)) & 0x00ff00ff00ff00ff;
  x = (x * 100 + (x >> 16)) & 0x0000ffff0000ffff;
  return (x * 10'000 + (x >> 32)) & 0xffffffff;
}

// For at most kLimbDigits digits.
Limb few_digits(std::string_view digits) {
  Limb value = 0;
  for (const char digit : digits) value = 10 * value + static_cast<Limb>(digit - '0');
  return value;
}

// Horner's rule, a limb's worth of digits at a step.
Natural read_leaf(std::string_view digits) {
  Natural x(digits.size() / kLimbDigits + 1);
  x[0] = few_digits(digits.substr(0, digits.size() % kLimbDigits));
  for (size_t size = 2, done = digits.size() % kLimbDigits; size <= x.size(); ++size, done += kLimbDigits) {
    const Limb sixteen = eight_digits(&digits[done]) * 100'000'000 + eight_digits(&digits[done + 8]);
    multiply_by_word(limbs_of(x).first(size), kLimbPower,
                     sixteen * 1000 + few_digits({&digits[done + 16], 3}));
  }
  drop_high_zeros(x);
  return x;
}

Natural read_digits(std::string_view digits, const std::vector<Natural>& fives, Multiplier& multiplier,
                    Tally& tally) {
  if (digits.size() <= kLeafDigits) return read_leaf(digits);
  const unsigned level = levels_of(digits.size(), kLeafDigits) - 1;
  const size_t k = kLeafDigits << level;
  Natural scaled = read_digits(digits.substr(0, digits.size() - k), fives, multiplier, tally);
  multiplier.multiply(scaled, fives[level]);
  Natural x = read_digits(digits.substr(digits.size() - k), fives, multiplier, tally);
  x.resize(limbs_of_ten_to(digits.size()));
  const Limbs top = limbs_of(x).from(k / kLimbBits);
  add(top, top, limbs_of(scaled));
  drop_high_zeros(x);
  tally.add(digits.size());
  return x;
}

// Splits x, which has at most kLimbDigits * 2^level digits, into a high and a low half, and those again, down
// to single limbs. Its last digit goes just before `end`. Leading zeros are not written.
void write_digits(Natural x, size_t level, char* end, const std::vector<Natural>& tens, Tally& tally) {
  if (x.size() <= 1) {
    for (Limb rest = x.empty() ? 0 : x[0]; rest != 0; rest /= 10) *--end = static_cast<char>('0' + rest % 10);
    return;
  }
  tally.add(x.size());
  Natural upper = divide_by(x, tens[--level]);
  write_digits(std::move(x), level, end, tens, tally);
  if (!upper.empty()) write_digits(std::move(upper), level, end - (kLimbDigits << level), tens, tally);
}

}  // namespace

size_t count_digits(std::string_view text) {
  size_t count = 0;
  // A digit is a byte whose high half is 3, and stays 3 when 6 is added.
  const auto high_halves_are_3 = [](Limb word) { return (word & 0xf0 * kEachByte) == 0x30 * kEachByte; };
  for (; count + 8 <= text.size(); count += 8) {
    const Limb word = load_eight(&text[count]);
    if (!high_halves_are_3(word) || !high_halves_are_3(word + 6 * kEachByte)) break;
  }
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  return count;
}

Natural from_decimal(std::string_view digits, const Progress& progress) {
  if (digits.size() < kLimbDigits) {
    const Limb value = few_digits(digits);
    return value == 0 ? Natural() : Natural{value};
  }
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() <= kLeafDigits) return read_leaf(digits);
  Multiplier multiplier(limbs_of_ten_to(digits.size()));
  const unsigned levels = levels_of(digits.size(), kLeafDigits);
  Tally tally{progress, digits.size() * levels};  // each level passes over every digit at most once
  return read_digits(digits, squares_of(power({5}, kLeafDigits), levels), multiplier, tally);
}

std::string to_decimal(Natural x, const Progress& progress) {
  if (x.size() <= 1) return std::to_string(x.empty() ? 0 : x[0]);
  std::string text(bit_length(limbs_of(x)) * 1234 / 4096 + 1, '0');  // log10(2) < 1234/4096
  const unsigned levels = levels_of(text.size(), kLimbDigits);
  Tally tally{progress, x.size() * levels};
  write_digits(std::move(x), levels, text.data() + text.size(), squares_of({kLimbPower}, levels), tally);
  text.erase(0, text.find_first_not_of('0'));
  return text;
}

}  // namespace jacobi::cli
