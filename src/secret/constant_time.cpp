// Rounds (secret/fixed_round.hpp) until a * b must fit a word, and then exact steps until it must be zero.
// Only sizes decide a branch or an index here. docs/constant-time.md has the proof of the step count.
#include "secret/constant_time.hpp"

#include "secret/fixed_round.hpp"
#include "secret/masks.hpp"

namespace jacobi {
namespace {

using namespace fixed_round;
using namespace secret;

// Two spare bits let a digit, and a matrix entry scaled to a digit's size, multiply as signed words.
constexpr unsigned kDigitBits = 62;
constexpr Limb kDigitMask = (Limb{1} << kDigitBits) - 1;

constexpr size_t digits_for(size_t n) { return divide_up(n * kLimbBits, kDigitBits); }

// Between rounds a and b are nonnegative, and b is odd.
struct SecretPair {
  Limbs a;
  Limbs b;
  Limb flips;     // the symbol is (a|b), negated if bit 1 is set,
  Limb long_gcd;  // or 0 if this is not zero
};

struct Words {
  Limb a;
  Limb b;
};

void load_digits(Limbs digits, ConstLimbs limbs) {
  for (size_t i = 0; i < digits.size(); ++i) {
    const size_t at = i * kDigitBits / kLimbBits;
    const Limb above = at + 1 < limbs.size() ? limbs[at + 1] : 0;
    digits[i] = funnel_right(above, limbs[at], i * kDigitBits % kLimbBits) & kDigitMask;
  }
}

// For a nonzero digit. Not every CPU has an instruction for this, and the compiler's stand-in uses a table.
Limb leading_zeros_of_digit(Limb digit) {
  Limb zeros = 0;
  JACOBI_UNROLL
  for (unsigned width = kLimbBits / 2; width > 0; width /= 2) {
    const Limb empty = mask_if_negative(digit - (Limb{1} << (kDigitBits - width)));
    digit = select(empty, digit << width, digit);
    zeros += empty & width;
  }
  return zeros;
}

Limb summary(Limb top, Limb next, Limb zeros, Limb lowest) {
  const Limb aligned = top << zeros | next >> (kDigitBits - zeros);
  return aligned >> (kDigitBits - kTopBits) << kLowBits | (lowest & kLowMask);
}

Words summarize(const SecretPair& pair) {
  Words top{pair.a[0], pair.b[0]};  // the highest digits that are not both zero
  Words next{0, 0};                 // the digits below them
  for (size_t i = 1; i < pair.a.size(); ++i) {
    const Limb empty = mask_if_zero(pair.a[i] | pair.b[i]);
    top = {select(empty, top.a, pair.a[i]), select(empty, top.b, pair.b[i])};
    next = {select(empty, next.a, pair.a[i - 1]), select(empty, next.b, pair.b[i - 1])};
  }
  const Limb zeros = leading_zeros_of_digit(top.a | top.b);
  return {summary(top.a, next.a, zeros, pair.a[0]), summary(top.b, next.b, zeros, pair.b[0])};
}

JACOBI_INLINE Limb halve_signed(Limb x) { return static_cast<std::int64_t>(x) >> 1; }

// Takes steps on two words below 2^63. Returns the rows, which are good for up to kRoundSteps steps.
// An exchange is done after the subtraction: b + (a - b) is a, and the difference changes its sign.
JACOBI_INLINE Words take_steps(Words& words, Limb& flips, size_t steps) {
  Words rows{kRowOfA, kRowOfB};
  Limb halvings = 0;  // the xor of b over all steps: (2|b) = -1 if bits 1 and 2 differ
  Limb odd = mask_of_bit(words.a, 0);
#pragma GCC unroll 4
  for (size_t step = 0; step < steps; ++step) {
    const Limb difference = words.a - (words.b & odd);
    const Limb row = rows.a - (rows.b & odd);
    const Limb exchange = mask_if_negative(difference);
    flips ^= words.a & words.b & exchange;
    words = {negate_if(exchange, halve_signed(difference)), words.b + (difference & exchange)};
    rows = {negate_if(exchange, row), 2 * (rows.b + (row & exchange))};
    halvings ^= words.b;
    odd = mask_of_bit(difference, 1);  // the new a's parity, without waiting for the new a
  }
  flips ^= halvings ^ halvings >> 1;
  return rows;
}

// A row, scaled so that the round's division drops exactly one digit.
class ScaledRow {
 public:
  explicit ScaledRow(Limb row) : f_(scaled(row)), g_(scaled((row + kRowRounding) >> kEntryBits)) {}

  // Below 2^(2 kDigitBits) in magnitude.
  SignedWide combine(Limb a, Limb b) const {
    return SignedWide{f_} * static_cast<std::int64_t>(a) + SignedWide{g_} * static_cast<std::int64_t>(b);
  }

 private:
  static std::int64_t scaled(Limb entry) {
    const std::int64_t value = static_cast<std::int32_t>(entry);
    return static_cast<std::int64_t>(opaque(value << (kDigitBits - kRoundSteps)));
  }

  std::int64_t f_;
  std::int64_t g_;
};

// Leaves the top digits signed.
void apply_rows(Limbs a, Limbs b, Words rows) {
  const ScaledRow row_a(rows.a);
  const ScaledRow row_b(rows.b);
  SignedWide sum_a = row_a.combine(a[0], b[0]);
  SignedWide sum_b = row_b.combine(a[0], b[0]);
  JACOBI_ASSERT((low(sum_a | sum_b) & kDigitMask) == 0);
  for (size_t i = 1; i < a.size(); ++i) {
    sum_a = (sum_a >> kDigitBits) + row_a.combine(a[i], b[i]);
    sum_b = (sum_b >> kDigitBits) + row_b.combine(a[i], b[i]);
    a[i - 1] = low(sum_a) & kDigitMask;
    b[i - 1] = low(sum_b) & kDigitMask;
  }
  a.back() = low(sum_a >> kDigitBits);
  b.back() = low(sum_b >> kDigitBits);
}

// Takes the absolute value of digits whose top one is signed. Returns the mask of having been negative.
Limb make_nonnegative(Limbs digits) {
  const Limb negative = mask_if_negative(digits.back());
  const Limb complement = negative & kDigitMask;
  Limb carry = negative & 1;
  digits.back() &= kDigitMask;
  for (Limb& digit : digits) {
    const Limb sum = (digit ^ complement) + carry;
    digit = sum & kDigitMask;
    carry = sum >> kDigitBits;
  }
  return negative;
}

void run_round(SecretPair& pair) {
  Words summaries = summarize(pair);
  apply_rows(pair.a, pair.b, take_steps(summaries, pair.flips, kRoundSteps));
  // (-a | |b|) = (-1 | |b|) (a | |b|): the factor comes from b once it is positive.
  make_nonnegative(pair.b);
  pair.flips ^= make_nonnegative(pair.a) & pair.b[0];
}

// Drops the digits that a * b < 2^bits leaves empty. Only if a = 0 can b reach into them, and it is the gcd.
void shorten(SecretPair& pair, size_t bits) {
  while ((pair.a.size() - 1) * kDigitBits >= bits) {
    JACOBI_ASSERT(pair.a.back() == 0 && (pair.b.back() == 0 || pair.a.trimmed().empty()));
    pair.long_gcd |= pair.b.back();
    pair.a = pair.a.first(pair.a.size() - 1);
    pair.b = pair.b.first(pair.a.size());
  }
}

// The symbol of single digits with a * b < 2^bits.
int finish(SecretPair& pair, size_t bits) {
  Words words{pair.a[0], pair.b[0]};
  take_steps(words, pair.flips, bits);
  JACOBI_ASSERT(words.a == 0);
  const Limb coprime = mask_if_zero((words.b ^ 1) | pair.long_gcd);
  return static_cast<int>((1 - (pair.flips & 2)) & coprime);
}

}  // namespace

size_t constant_time_itch(size_t n) { return 2 * digits_for(n); }

int constant_time_symbol(ConstLimbs a, ConstLimbs b, Limbs scratch) {
  JACOBI_ASSERT(a.size() == b.size() && (b[0] & 1) == 1);
  const size_t digits = digits_for(a.size());
  SecretPair pair{scratch.first(digits), scratch.slice(digits, digits), 0, 0};
  load_digits(pair.a, a);
  load_digits(pair.b, b);

  size_t bits = 2 * a.size() * kLimbBits;  // a * b < 2^bits
  while (pair.a.size() > 1) {
    run_round(pair);
    bits -= kRoundSteps;
    shorten(pair, bits);
  }
  const int symbol = finish(pair, bits);
  wipe(scratch);
  return symbol;
}

}  // namespace jacobi
