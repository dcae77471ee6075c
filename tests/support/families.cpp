#include "families.hpp"

#include <algorithm>
#include <array>

namespace jacobi::test {
namespace {

// Any length that needs n limbs; full limbs half the time.
size_t bits_for(Random& random, size_t n) {
  return n * kLimbBits - (random.coin() ? 0 : random.below(kLimbBits));
}

Integer random_odd(Random& random, size_t bits) { return random_bits(random, bits) | 1; }

Operands uniform(Random& random, size_t n) {
  return {random_bits(random, n * kLimbBits), random_odd(random, n * kLimbBits)};
}

Operands any_parity(Random& random, size_t n) {
  return {random_bits(random, bits_for(random, n)), random_bits(random, bits_for(random, n))};
}

Operands lopsided(Random& random, size_t n) {
  return {random_bits(random, bits_for(random, n)), random_odd(random, random.log_between(1, n * kLimbBits))};
}

Operands low_limb_one(Random& random, size_t n) {
  return {random_bits(random, bits_for(random, n)),
          (random_bits(random, (n - 1) * kLimbBits) << kLimbBits) + 1};
}

// ---- Factors of two ----

// An odd number times 2^k, with k within two of a multiple of 64.
Integer shifted(Random& random, size_t n) {
  const size_t boundary = random.between(0, n) * kLimbBits;
  const size_t k = std::clamp<size_t>(boundary + random.below(5), 2, n * kLimbBits + 1) - 2;
  return random_odd(random, n * kLimbBits - k) << k;
}

Operands shifted_a(Random& random, size_t n) {
  return {shifted(random, n), random_odd(random, n * kLimbBits)};
}
Operands shifted_b(Random& random, size_t n) {
  return {random_odd(random, n * kLimbBits), shifted(random, n)};
}
Operands shifted_both(Random& random, size_t n) { return {shifted(random, n), shifted(random, n)}; }

// ---- Bit patterns ----

Operands runs(Random& random, size_t n) {
  return {random_runs(random, bits_for(random, n)), random_runs(random, bits_for(random, n)) | 1};
}

Operands against_all_ones(Random& random, size_t n) {
  return {random_runs(random, n * kLimbBits), all_ones(bits_for(random, n))};
}

Operands power_apart(Random& random, size_t n) {
  const size_t bits = bits_for(random, n);
  const Integer b = random_odd(random, bits);
  const Integer power = power_of_two(random.below(bits));
  return {random.coin() ? Integer(b + power) : Integer(b - power), b};
}

Operands middle_differs(Random& random, size_t n) {
  const size_t bits = n * kLimbBits;
  const size_t same_low = random.between(1, bits / 2 - 1);
  const size_t same_high = random.between(1, bits / 2 - 1);
  const Integer b = random_odd(random, bits);
  return {b ^ (random_bits(random, bits - same_low - same_high) << same_low), b};
}

// ---- Chosen quotients ----

// The product of the matrices (q 1; 1 0) over a run of quotients, by rows. Euclid's algorithm on its first
// column meets just those quotients.
using Continuants = std::array<Integer, 4>;

Continuants operator*(const Continuants& x, const Continuants& y) {
  return {x[0] * y[0] + x[1] * y[2], x[0] * y[1] + x[1] * y[3], x[2] * y[0] + x[3] * y[2],
          x[2] * y[1] + x[3] * y[3]};
}

Continuants of_quotient(const Integer& q) { return {q, 1, 1, 0}; }

using Quotient = Integer (*)(Random& random);

// A product tree over fresh quotients, as many as make entries of about `bits` bits.
Continuants of_quotients(Random& random, Quotient next, size_t bits) {
  constexpr size_t kLeafBits = 1024;
  const auto bits_of = [](const Continuants& m) { return mpz_sizeinbase(m[0].get_mpz_t(), 2); };
  if (bits > kLeafBits) {
    const Continuants first = of_quotients(random, next, bits / 2);
    return first * of_quotients(random, next, bits - bits_of(first));
  }
  Continuants m{1, 0, 0, 1};
  while (bits_of(m) < bits) {
    const Integer q = next(random);
    for (const size_t row : {0, 2}) {
      m[row + 1] += q * m[row];
      m[row].swap(m[row + 1]);
    }
  }
  return m;
}

// The column is coprime, so one entry is odd.
Operands first_column(const Continuants& m) {
  return low_limb(m[2]) % 2 == 1 ? Operands{m[0], m[2]} : Operands{m[2], m[0]};
}

Integer one(Random& /*random*/) { return 1; }

// Quotients as random operands have them: at least q with a probability of about 1/q.
Integer typical(Random& random) { return Integer(~Limb{0} / (random.limb() | 1)); }

template <size_t kExponent>
Integer near_power(Random& random) {
  return power_of_two(kExponent) + random.below(5) - 2;
}

Integer mixed(Random& random) {
  switch (random.below(8)) {
    case 0:
      return near_power<32>(random);
    case 1:
      return near_power<64>(random);
    case 2:
      return random_runs(random, random.between(1, 3 * size_t{kLimbBits}));
    default:
      return typical(random);
  }
}

template <Quotient kNext>
Operands quotients(Random& random, size_t n) {
  return first_column(of_quotients(random, kNext, bits_for(random, n)));
}

// One quotient takes a quarter to a half of the length, after this percentage of the others.
template <size_t kPercentBefore>
Operands huge_quotient(Random& random, size_t n) {
  const size_t bits = n * kLimbBits;
  const size_t huge = random.between(bits / 4, bits / 2);
  const size_t before = (bits - huge) * kPercentBefore / 100;
  const Continuants head = of_quotients(random, typical, before);
  const Integer q = random.coin() ? random_bits(random, huge) : random_runs(random, huge);
  return first_column(head * of_quotient(q) * of_quotients(random, typical, bits - huge - before));
}

// A few small quotients come first, no more than the top word decides, and a short pair is left.
Operands huge_in_top_word(Random& random, size_t n) {
  const size_t before = random.between(1, std::min<size_t>(28, n * kLimbBits / 4));
  const Continuants head = of_quotients(random, typical, before);
  const Integer q = random_bits(random, n * kLimbBits - before - 16);
  return first_column(head * of_quotient(q) * of_quotients(random, typical, 8));
}

// A private exponent of RSA: 1/65537 modulo b.
Operands inverse_of_65537(Random& random, size_t n) {
  for (;;) {
    Operands pair{65537, random_odd(random, n * kLimbBits)};
    if (mpz_invert(pair.a.get_mpz_t(), pair.a.get_mpz_t(), pair.b.get_mpz_t()) != 0) return pair;
  }
}

// floor(b p / q), for a small fraction p / q.
Operands near_fraction(Random& random, size_t n) {
  const Integer b = random_odd(random, n * kLimbBits);
  const Limb q = random.between(2, 2000);
  return {b * random.between(1, q - 1) / q, b};
}

// ---- Common factors ----

Operands small_multiples(Random& random, size_t n) {
  const Integer factor = random_odd(random, n * kLimbBits - 8);
  return {factor * random_bits(random, 8), factor * random_odd(random, 8)};
}

Operands common_factor(Random& random, size_t n) {
  const size_t bits = n * kLimbBits;
  const size_t shared = random.coin() ? random.between(2, bits - 1) : random.log_between(2, bits - 1);
  const Integer factor = random_odd(random, shared);
  return {factor * random_bits(random, bits - shared), factor * random_odd(random, bits - shared)};
}

Operands equal(Random& random, size_t n) {
  const Integer b = random_odd(random, bits_for(random, n));
  return {b, b};
}

Operands multiple(Random& random, size_t n) {
  const size_t bits = random.between(1, n * kLimbBits - 1);
  const Integer b = random_odd(random, bits);
  return {b * random_bits(random, n * kLimbBits - bits), b};
}

// The first remainder is tiny, or just short of the divisor.
Operands near_multiple(Random& random, size_t n) {
  const auto [a, b] = multiple(random, n);
  const Integer offset = random_bits(random, random.log_between(1, 2 * size_t{kLimbBits}));
  return {abs(random.coin() ? Integer(a + offset) : Integer(a - offset)), b};
}

constexpr Family kFamilies[] = {
    {"uniform", uniform},
    {"any_parity", any_parity},
    {"lopsided", lopsided},
    {"low_limb_one", low_limb_one},
    {"shifted_a", shifted_a},
    {"shifted_b", shifted_b},
    {"shifted_both", shifted_both},
    {"runs", runs},
    {"all_ones", against_all_ones},
    {"power_apart", power_apart},
    {"middle_differs", middle_differs},
    {"quotients_one", quotients<one>},
    {"quotients_16", quotients<near_power<16>>},
    {"quotients_32", quotients<near_power<32>>},
    {"quotients_64", quotients<near_power<64>>},
    {"quotients_200", quotients<near_power<200>>},
    {"quotients_mixed", quotients<mixed>},
    {"huge_early", huge_quotient<5>},
    {"huge_midway", huge_quotient<50>},
    {"huge_last", huge_quotient<100>},
    {"huge_in_top_word", huge_in_top_word},
    {"inverse_of_65537", inverse_of_65537},
    {"near_fraction", near_fraction},
    {"small_multiples", small_multiples},
    {"common_factor", common_factor},
    {"equal", equal},
    {"multiple", multiple},
    {"near_multiple", near_multiple},
};

}  // namespace

std::span<const Family> families() { return kFamilies; }

Operands shuffled(Random& random, Operands operands) {
  if (random.coin()) operands.a.swap(operands.b);
  if (random.coin()) operands.a = -operands.a;
  if (random.coin()) operands.b = -operands.b;
  return operands;
}

std::vector<Integer> edge_values() {
  std::vector<Integer> values{0, 1, -1, 2, -2};
  for (const size_t k : {31, 32, 33, 62, 63, 64, 65, 127, 128, 129}) {
    for (const int offset : {-1, 0, 1}) {
      values.emplace_back(power_of_two(k) + offset);
      values.emplace_back(-power_of_two(k) - offset);
    }
  }
  return values;
}

Operands lucas_lehmer(size_t p, size_t k) {
  const Integer modulus = all_ones(p);
  Integer s = 4;
  for (size_t step = 0; step < k; ++step) s = (s * s + modulus - 2) % modulus;
  return {(s + modulus - 2) % modulus, modulus};
}

}  // namespace jacobi::test
