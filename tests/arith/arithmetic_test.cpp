// Natural numbers against GMP, with every array and scratch at its exact size and against a guard page.
#include "arith/divide.hpp"
#include "arith/horner.hpp"
#include "arith/multiply.hpp"
#include "arith/natural.hpp"
#include "arith/reciprocal.hpp"
#include "arith/remainder.hpp"
#include "tests/arith/workspace.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

// ---- Linear time ----

// Applies an operation to a copy of a, of n limbs, and returns that with the carry as one more limb.
template <class Operation>
Integer in_place(const Integer& a, size_t n, Operation operation) {
  std::vector<Limb> r = limbs_of(a, n);
  const Limb carry = operation(span_of(r));
  r.push_back(carry);
  return integer_of(span_of(r));
}

TEST(Natural, CarriesAndBorrowsRunToTheEnd) {
  Random random = test_random();
  for (size_t i = 0; i < scaled(20000); ++i) {
    const size_t n = random.between(1, 20);
    const Integer a = any_number(random, random.coin() ? n : random.between(0, n));
    const Integer b = any_number(random, random.between(0, n));
    const Limb word = low_limb(b);
    const auto borrowed = [&](const Integer& x) -> Integer {
      return x < 0 ? x + power_of_two(n * kLimbBits + 1) : x;
    };
    ASSERT_TRUE(in_place(a, n, [&](Limbs r) { return add(r, r, view_of(b)); }) == a + b) << describe({a, b});
    ASSERT_TRUE(in_place(a, n, [&](Limbs r) { return subtract(r, r, view_of(b)); }) == borrowed(a - b))
        << describe({a, b});
    ASSERT_TRUE(in_place(a, n, [&](Limbs r) { return increment(r, word); }) == a + word) << describe({a, b});
    ASSERT_TRUE(in_place(a, n, [&](Limbs r) { return decrement(r, word); }) == borrowed(a - word))
        << describe({a, b});

    std::vector<Limb> r = limbs_of(a, n);
    ASSERT_EQ(std::clamp(compare(span_of(r), view_of(b)), -1, 1), sgn(a - b)) << describe({a, b});
    const auto step = static_cast<std::int64_t>(word);
    const size_t shift = random.below(kLimbBits);
    negate(span_of(r));
    add_signed(span_of(r), SignedWide{step} * (SignedWide{1} << shift));
    ASSERT_TRUE(integer_of(span_of(r)) == wrapped(step * power_of_two(shift) - a, n)) << describe({a, b});
  }
}

TEST(Natural, ShiftsByEveryCount) {
  Random random = test_random();
  for (size_t n = 1; n <= 10; ++n) {
    for (size_t bits = 0; bits < n * kLimbBits; ++bits) {
      const Integer a = any_number(random, n);
      const unsigned few = bits % kLimbBits;
      ASSERT_TRUE(in_place(a, n, [&](Limbs r) { return shift_left(r, r, few); }) == a << few) << hex(a);
      std::vector<Limb> r = limbs_of(a);
      shift_down(span_of(r), span_of(r), bits);
      ASSERT_TRUE(integer_of(span_of(r)) == a >> bits) << hex(a) << " >> " << bits;
      r = limbs_of(a);
      keep_low_bits(span_of(r), bits + 1);
      ASSERT_TRUE(integer_of(span_of(r)) == (a & all_ones(bits + 1))) << hex(a) << " to " << bits + 1;
    }
  }
}

// ---- Products ----

testing::AssertionResult multiplies(const Config& config, size_t longest, const Operands& factors) {
  const Guarded a(view_of(factors.a));
  const Guarded b(view_of(factors.b));
  const size_t size = a.limbs().size() + b.limbs().size();
  const Guarded product(size);
  const Guarded scratch(multiply_scratch_size(size, longest));
  Workspace workspace(config, longest);
  multiply(product.limbs(), a.limbs(), b.limbs(), workspace.context, Scratch(scratch.limbs()));
  if (integer_of(product.limbs()) == factors.a * factors.b && product.intact() && scratch.intact())
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << describe(config) << " longest=" << longest << describe(factors);
}

TEST(Multiply, AnyShapeByAnyAlgorithm) {
  Random random = test_random();
  for (size_t round = 0; round < scaled(10); ++round) {
    for (const Config& config : configs(random)) {
      for (size_t i = 0; i < 50; ++i) {
        const size_t an = random.log_between(0, 2500);
        const size_t bn = random.coin() ? random.log_between(0, 2500) : random.between(an / 2, an);
        const Operands factors{any_number(random, an), any_number(random, bn)};
        ASSERT_TRUE(multiplies(config, any_longest(random, an + bn), factors));
      }
    }
  }
}

TEST(Multiply, EveryShortShapeByKaratsuba) {
  Random random = test_random();
  for (size_t an = 0; an <= 40; ++an) {
    for (size_t bn = 0; bn <= an; ++bn) {
      ASSERT_TRUE(multiplies({best_backend(), smallest_thresholds()}, 0,
                             {any_number(random, an), any_number(random, bn)}));
    }
  }
}

TEST(Multiply, AllOnesAtTheEdgesOfEachLength) {
  for (const Backend* const backend : runnable_backends()) {
    for (size_t length = kShortestFft; length <= 16384; length *= 2) {
      for (const size_t bn : {size_t{8}, length / 2 - 1, length / 2, length / 2 + 1}) {
        for (const size_t size : {length, length + 1, length + 2}) {
          const Operands factors{all_ones((size - bn) * kLimbBits), all_ones(bn * kLimbBits)};
          for (const size_t fft : {kShortestFft, kLongestFft})
            ASSERT_TRUE(multiplies(smallest_config(backend, fft), length, factors));
        }
      }
    }
  }
}

TEST(Multiply, WithoutAContext) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const size_t n : {1, 64, 65, 3000}) {
      const Operands factors{any_number(random, n), any_number(random, n)};
      const Guarded product(2 * n);
      const Guarded scratch(lone_multiply_scratch_size(2 * n));
      lone_multiply(product.limbs(), view_of(factors.a), view_of(factors.b), config,
                    Scratch(scratch.limbs()));
      ASSERT_TRUE(integer_of(product.limbs()) == factors.a * factors.b)
          << describe(config) << describe(factors);
    }
  }
}

// ---- Quotients and remainders ----

// A dividend of at most `size` limbs and its divisor. Estimates need correcting when the remainder is at
// either end of its range and the limbs are in runs.
Operands any_division(Random& random, size_t size, size_t divisor_size) {
  const Integer divisor = any_number(random, divisor_size) >> (random.coin() ? 0 : random.below(kLimbBits));
  const Integer dividend = any_number(random, size);
  switch (random.below(4)) {
    case 0:
      return {dividend - dividend % divisor, divisor};
    case 1:
      return {(any_number(random, size - divisor_size) + 1) * divisor - 1, divisor};
    case 2:
      return {any_number(random, size - divisor_size) * divisor, divisor};
    default:
      return {dividend, divisor};
  }
}

testing::AssertionResult divides(const Config& config, size_t size, size_t divisor_size, Random& random) {
  const Operands operands = any_division(random, size, divisor_size);
  const size_t longest = any_longest(random, size);
  const Guarded dividend(view_of(operands.a), size);
  const Guarded divisor(view_of(operands.b));
  const Guarded quotient(size - divisor_size + 1);
  const Guarded scratch(divide_scratch_size(size, longest));
  Workspace workspace(config, longest);
  divide(quotient.limbs(), dividend.limbs(), divisor.limbs(), workspace.context, Scratch(scratch.limbs()));
  if (integer_of(quotient.limbs()) == operands.a / operands.b &&
      integer_of(dividend.limbs()) == operands.a % operands.b && quotient.intact() && dividend.intact() &&
      scratch.intact()) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << describe(config) << " longest=" << longest << describe(operands);
}

TEST(Divide, AnyShapeByAnyAlgorithm) {
  Random random = test_random();
  for (size_t round = 0; round < scaled(10); ++round) {
    for (const Config& config : configs(random)) {
      for (size_t i = 0; i < 100; ++i) {
        const size_t longest_part = i % 4 == 0 ? 1200 : 16;
        const size_t divisor_size = random.log_between(1, longest_part);
        ASSERT_TRUE(
            divides(config, divisor_size + random.log_between(0, longest_part), divisor_size, random));
      }
    }
  }
}

// The quotient comes as a sum, which approaches it from below. So each zero limb in it is reached by a carry
// through all ones. The divisors have the least and the greatest remainders of B^2.
TEST(Divide, ByAWordWithLongCarries) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (size_t i = 0; i < scaled(20000); ++i) {
      const Limb edges[] = {1, 3, 65537, Limb{1} << 63, (Limb{1} << 63) + 1, ~Limb{0} - 1, ~Limb{0}};
      const Limb d = i % 2 == 0 ? edges[random.below(std::size(edges))]
                                : low_limb(random_runs(random, random.between(1, kLimbBits)));
      const Integer q = random_runs(random, random.between(1, 200)) << random.below(4) * kLimbBits;
      const Limb r = random.coin() ? random.below(d) : random.coin() ? 0 : d - 1;
      const Integer a = q * integer_of({&d, 1}) + integer_of({&r, 1});
      const Guarded dividend(view_of(a), size_of(a) + random.below(2));
      const Guarded quotient(dividend.limbs().size());
      ASSERT_EQ(backend->arith.divide_by_word(quotient.limbs(), dividend.limbs(), d), r)
          << d << ' ' << hex(a);
      ASSERT_TRUE(integer_of(quotient.limbs()) == q) << d << ' ' << hex(a);
    }
  }
}

TEST(Divide, AVeryLongQuotient) {
  Random random = test_random();
  for (const size_t divisor_size : {1, 2, 7})
    EXPECT_TRUE(divides(default_config(), 10000, divisor_size, random));
}

void check_remainder(const Config& config, const Operands& operands, size_t size, bool wants_quotient,
                     Random& random) {
  const auto& [a, m] = operands;
  const size_t m_size = size_of(m);
  const size_t longest = any_longest(random, m_size);
  const Guarded padded(view_of(a), size);
  const Guarded r(m_size);
  const Guarded scratch(remainder_scratch_size(size, m_size, config.thresholds, longest));
  Workspace workspace(config, longest);
  const Guarded quotient(wants_quotient ? size - m_size + 1 : 0);
  const Limb lowest = remainder(r.limbs(), padded.limbs(), view_of(m), quotient.limbs(), workspace.context,
                                Scratch(scratch.limbs()));
  ASSERT_TRUE(quotient.limbs().empty() || integer_of(quotient.limbs()) == a / m)
      << describe(config) << describe({a, m});
  ASSERT_TRUE(integer_of(r.limbs()) == a % m && lowest == low_limb(a / m) && integer_of(padded.limbs()) == a)
      << describe(config) << describe({a, m});
  ASSERT_EQ(workspace.context.twiddles.longest(), longest);
}

void check_remainder(const Config& config, size_t size, size_t m_size, Random& random) {
  const Operands operands = any_division(random, size, m_size);
  check_remainder(config, operands, size, random.coin(), random);
}

TEST(Remainder, OfALongNumberLeftUntouched) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(50); ++i) {
      const size_t m_size = random.log_between(1, 400);
      ASSERT_NO_FATAL_FAILURE(check_remainder(config, m_size + random.log_between(0, 1500), m_size, random));
    }
  }
}

// From the shortest number that takes this way, through every length of its top block. The low limb of the
// quotient comes from the remainder, so the modulus gets twos as well.
TEST(Remainder, ByHornersRule) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    const Config config{backend, backend->thresholds()};
    for (const size_t m_size : {size_t{1}, size_t{2}, size_t{7}, size_t{40}, kSchoolbookShort}) {
      size_t least = m_size;
      while (horner_block(least, m_size) == 0) ++least;
      for (size_t size = least; size <= least + horner_block(least, m_size); ++size) {
        auto [a, m] = any_division(random, size, m_size);
        if (random.coin()) a = power_of_two(size * kLimbBits) - 1;
        const size_t twos = random.coin() ? 0 : random.below(mpz_sizeinbase(m.get_mpz_t(), 2));
        ASSERT_NO_FATAL_FAILURE(check_remainder(config, {a, m >> twos << twos}, size, false, random));
      }
    }
  }
}

// The number's lowest limb lies in the guard page, which only a run to the end would read.
TEST(Remainder, ByHornersRuleStopsWhenCancelled) {
  Random random = test_random();
  const Integer m = any_number(random, 64);
  const Guarded top(200'000, Guarded::Edge::start);
  const ConstLimbs a(top.data() - 1, top.limbs().size() + 1);
  const Guarded r(size_of(m));
  const Guarded scratch(horner_scratch_size(horner_block(a.size(), size_of(m)), size_of(m)));
  double fraction = 0;
  const auto cancel = [](double now, void* seen) {
    *static_cast<double*>(seen) = now;
    return 1;
  };
  Monitor monitor(cancel, &fraction, remainder_progress(a.size()), Monitor::Growth::nearly_linear);
  horner_remainder(r.limbs(), a, view_of(m), default_config().backend->arith, monitor,
                   Scratch(scratch.limbs()));
  EXPECT_TRUE(monitor.cancelled());
  EXPECT_GT(fraction, 0.1);
}

// A modulus just below a power of two leaves its wrapping product no limb to spare.
TEST(Remainder, ByAReciprocal) {
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (const size_t m_size : {5, 6, 63, 64, 65, 126, 127, 128, 255, 256, 700}) {
      for (size_t i = 0; i < scaled(40); ++i) {
        const Config config = smallest_config(backend, i % 2 == 0 ? kLongestFft : kShortestFft);
        const size_t size = Reciprocal::length_for(m_size) + m_size / 2 + random.log_between(0, 2000);
        ASSERT_NE(Reciprocal::block_for(size, m_size, config.thresholds), 0U);
        ASSERT_NO_FATAL_FAILURE(check_remainder(config, size, m_size, random));
      }
    }
  }
}

// The bounds on scratch count on this.
TEST(Remainder, NoReciprocalTakesATransformLongerThanTheDividend) {
  for (const size_t m_size : {64, 65, 128, 130, 1024, 1100}) {
    const size_t length = Reciprocal::length_for(m_size);
    EXPECT_EQ(Reciprocal::block_for(length - 1, m_size, smallest_thresholds()), 0U) << m_size;
    EXPECT_NE(Reciprocal::block_for(length, m_size, smallest_thresholds()), 0U) << m_size;
  }
}

// Whether r B^k = a mod m for some k up to the limit.
bool is_scaled_remainder(Integer r, const Integer& a, const Integer& m, size_t limit) {
  const Integer wanted = a % m;
  for (size_t k = 0; k <= limit; ++k, r <<= kLimbBits) {
    r %= m;
    if (r == wanted) return true;
  }
  return false;
}

// Folding adds the last block's smallest product last. Here that one carries: the others leave B^2 - 1.
TEST(Remainder, FoldCarriesOutOfItsLastProduct) {
  const Limb m = 0xf504f333f9de6485;
  const auto weight = [&](size_t i) {
    Integer inverse;
    mpz_invert(inverse.get_mpz_t(), power_of_two(i * kLimbBits).get_mpz_t(), Integer(m).get_mpz_t());
    return inverse;
  };
  Integer lower_sum = 0;
  for (size_t i = 0; i < 8; ++i) lower_sum += weight(i) * all_ones(kLimbBits);
  ASSERT_GT(size_of(lower_sum), 2U);
  Integer missing =
      wrapped(-1 - low_limb(lower_sum) * weight(8) - low_limb(lower_sum >> kLimbBits) * weight(7), 2);
  Integer a = all_ones(8 * kLimbBits) << kLimbBits;  // a lone limb comes before the blocks
  for (size_t i = 8; i-- > 0;) {
    const Integer limb = std::min(Integer(missing / weight(i)), all_ones(kLimbBits));
    missing -= limb * weight(i);
    a += limb << (16 - i) * kLimbBits;
  }
  ASSERT_TRUE(missing == 0 && size_of(a) == 17);
  EXPECT_TRUE(is_scaled_remainder(scaled_remainder(view_of(a), m, smallest_thresholds()), a, m, 19));
}

TEST(Remainder, ScaledByAPowerOfTheRadix) {
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (size_t i = 0; i < scaled(500); ++i) {
      const Integer m = any_number(random, 2) >> random.log_between(0, kLimbBits - 1) | 1;
      const Integer a = any_number(random, random.between(2, 60));
      const Wide wide = scaled_remainder(view_of(a), wide_of(view_of(m)));
      const Limb r[] = {low(wide), high(wide)};
      ASSERT_TRUE(integer_of({r, 2}) <= m && is_scaled_remainder(integer_of({r, 2}), a, m, 60))
          << describe({a, m});
      const Limb word = low_limb(m);
      const Limb rest = scaled_remainder(view_of(a), word, config.thresholds);
      ASSERT_TRUE(rest <= word && is_scaled_remainder(rest, a, word, 62))
          << describe(config) << describe({a, word});
    }
  }
}

}  // namespace
}  // namespace jacobi::test
