// The bound on a call's stack, on the deepest way of each.
#include <algorithm>
#include <numeric>

#include "tests/batch/checks.hpp"
#include "tests/support/sanitized.h"
#include "tests/support/threads.hpp"

namespace jacobi::test {
namespace {

constexpr size_t kPromised = size_t{64} << 10;

// How far below its caller's frame the job writes, in bytes.
size_t stack_use(const std::function<void()>& job) {
  const Guarded stack(size_t{1} << 15);
  const Limb junk = stack.limbs()[0];
  std::uintptr_t top = 0;
  const auto measured = [&] {
    top = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    job();
  };
  { const Thread thread(measured, stack.limbs()); }
  const Limb* const deepest =
      std::find_if(stack.limbs().begin(), stack.limbs().end(), [&](Limb x) { return x != junk; });
  return top - reinterpret_cast<std::uintptr_t>(deepest);
}

class Stack : public testing::Test {
 protected:
  void SetUp() override {
    if (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers enlarge the frames";
  }

  // On each set, the thresholds that recurse deepest, those that keep most on the stack, and the built ones.
  static std::vector<Config> extreme_configs() {
    std::vector<Config> all;
    for (const Backend* const backend : runnable_backends()) {
      for (const Thresholds& thresholds :
           {smallest_thresholds(), largest_thresholds(), backend->thresholds()})
        all.push_back({backend, thresholds});
    }
    return all;
  }
};

// Every variable-time call that takes a pair. Other tests check their answers.
size_t stack_of_single_calls(const Config& config, const Operands& pair, unsigned threads = 1) {
  const size_t n = std::max({size_of(pair.a), size_of(pair.b), size_t{1}});
  std::vector<Limb> a = limbs_of(pair.a, n);
  std::vector<Limb> b = limbs_of(pair.b, n);
  const auto size = static_cast<std::ptrdiff_t>(n);
  std::vector<Limb> outputs(4 * n);
  std::vector<Limb> scratch(n_itch(config, n));
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = threads;
  return stack_use([&] {
    Limb* const out[] = {outputs.data(), &outputs[n], &outputs[2 * n], &outputs[3 * n]};
    size_t sizes[2];
    std::ptrdiff_t signed_sizes[2];
    int symbol = 0;
    EXPECT_EQ(symbol_with(config, &symbol, a.data(), size, b.data(), size, &options), JACOBI_OK);
    EXPECT_EQ(gcd_with(config, out[0], sizes, a.data(), size, b.data(), size, &options), JACOBI_OK);
    EXPECT_EQ(gcdext_with(config, out[0], sizes, out[1], &signed_sizes[0], out[2], &signed_sizes[1], a.data(),
                          size, b.data(), size, &options),
              JACOBI_OK);
    const jacobi_status inverted =
        invert_with(config, out[0], sizes, a.data(), size, b.data(), size, &options);
    EXPECT_TRUE(inverted == JACOBI_OK || inverted == JACOBI_NOT_INVERTIBLE);
    EXPECT_EQ(
        gcd_partial_with(config, out[0], &sizes[0], out[1], &sizes[1], out[2], &signed_sizes[0], out[3],
                         &signed_sizes[1], a.data(), size, b.data(), size, b.data(), size / 4, &options),
        JACOBI_OK);
    const auto ignore = [](const Limb* /*quotients*/, size_t /*size*/, size_t /*count*/, void* /*context*/) {
      return 0;
    };
    EXPECT_EQ(quotients_with(config, ignore, nullptr, a.data(), size, b.data(), size, &options), JACOBI_OK);
    const jacobi_status reconstructed = fraction_with(config, out[0], signed_sizes, out[1], sizes, a.data(),
                                                      size, b.data(), size, nullptr, 0, &options);
    EXPECT_TRUE(reconstructed == JACOBI_OK || reconstructed == JACOBI_NO_FRACTION);
    symbol_n_1(config, a.data(), n, b[0]);
    symbol_1_n(config, a[0], b.data(), n);
    std::ranges::copy(a, out[0]);
    std::ranges::copy(b, out[1]);
    symbol_n(config, out[0], out[1], n, scratch.data());
    gcd_n(config, a.data(), a.data(), b.data(), n, scratch.data());
  });
}

// At 64 limbs a job's memory is on the stack, and up to 256 the copies for the first divisions are.
TEST_F(Stack, OfSingleCallsOnEveryFamily) {
  Random random = test_random();
  for (const Config& config : extreme_configs()) {
    size_t deepest = 0;
    for (const Family& family : families()) {
      for (const size_t n : {2, 63, 64, 255}) {
        deepest = std::max(deepest, stack_of_single_calls(config, shuffled(random, family.make(random, n))));
      }
    }
    EXPECT_LE(deepest, kPromised) << describe(config);
  }
}

// The recursions gain a level each time that the size doubles, so what two doublings add shows what all
// would. Threads bring the pipeline, with a second context on the stack.
TEST_F(Stack, OfSingleCallsOnTheLongestOperands) {
  constexpr size_t kLong = 4096;
  constexpr size_t kDoublingsLeft = bit_length(JACOBI_MAX_LIMBS / kLong) - 1;
  Random random = test_random();
  for (const Backend* const backend : runnable_backends()) {
    for (const unsigned threads : {1, 3}) {
      const Config config = threads == 1 ? Config{backend, backend->thresholds()} : parallel_config(backend);
      const auto at = [&](size_t n) {
        const Operands lopsided{random_bits(random, 3 * n * kLimbBits),
                                random_bits(random, n * kLimbBits) | 1};
        return stack_of_single_calls(config, lopsided, threads);
      };
      const size_t shorter = at(kLong / 4);
      const size_t longer = std::max(shorter, at(kLong));
      EXPECT_LE(longer + (longer - shorter) / 2 * kDoublingsLeft, kPromised)
          << describe(config) << ": " << shorter << " and " << longer;
    }
  }
}

// Whole groups in the lanes, and then a mixture, whose lopsided pairs go on to batches of words.
TEST_F(Stack, OfBatches) {
  Random random = test_random();
  for (const Config& config : extreme_configs()) {
    for (const size_t n : {size_t{1}, size_t{2}, kMostLaneLimbs, kMostLaneLimbs + 1}) {
      Pairs pairs = uniform_pairs(random, n, n > kMostLaneLimbs ? 1 : kMostGroupPairs);
      for (const size_t size : {n, size_t{1}}) {
        for (const Operands& pair : mixed_pairs(random, size, size == 1 ? 3 * kMostGroupPairs : 9))
          pairs.push_back(pair);
      }
      for (Operands& pair : pairs) pair.b |= 1;
      const std::vector<Limb> a = packed(pairs, &Operands::a, n);
      const std::vector<Limb> b = packed(pairs, &Operands::b, n);
      Results results(pairs.size());
      for (const Entry& entry : {kBatch, kBatchMod, kSecBatch, kSecBatchMod}) {
        const bool is_secret = entry.configured == sec_batch || entry.configured == sec_batch_mod;
        const size_t count =
            is_secret && n > 2 ? (n > kMostLaneLimbs ? 1 : kMostGroupPairs + 1) : pairs.size();
        const auto job = [&] {
          EXPECT_EQ(entry.configured(config, results.data(), a.data(), b.data(), n, count), JACOBI_OK);
        };
        EXPECT_LE(stack_use(job), kPromised) << describe(config) << " n=" << n;
      }
    }
  }
}

TEST_F(Stack, OfSecretCalls) {
  Random random = test_random();
  for (const size_t n : {1, 4, 100}) {
    const std::vector<Limb> a = limbs_of(random_bits(random, n * kLimbBits));
    const std::vector<Limb> b = limbs_of(random_bits(random, n * kLimbBits) | 1);
    std::vector<Limb> inverse(n);
    std::vector<Limb> scratch(
        std::max({jacobi_sec_n_itch(n), jacobi_sec_invert_itch(n), jacobi_sec_gcd_itch(n)}));
    const auto job = [&] {
      jacobi_sec_n(a.data(), b.data(), n, scratch.data());
      jacobi_sec_invert(inverse.data(), a.data(), b.data(), n, scratch.data());
      jacobi_sec_gcd(inverse.data(), a.data(), b.data(), n, scratch.data());
    };
    EXPECT_LE(stack_use(job), kPromised) << "n=" << n;
  }
}

// A table goes deepest where it asks for primes above 2^32, which takes 4 GiB. But it asks through the
// function behind jacobi_batch_n_1. So the two depths together bound it: that of a table with the most
// scratch on the stack, and that of a batch of any moduli.
TEST_F(Stack, OfTablesAndManyModuli) {
  Random random = test_random();
  const Limb word = (Limb{1} << 35) + 3;
  Results results((size_t{1} << 22) - 2);
  for (const Backend* const backend : runnable_backends()) {
    const Config config{backend, backend->thresholds()};
    const size_t of_table =
        stack_use([&] { EXPECT_EQ(table(config, results.data(), &word, 1, results.size()), JACOBI_OK); });
    size_t of_moduli = 0;
    for (const Integer& a : {Integer(word), Integer(2 * word), random_bits(random, 200 * kLimbBits)}) {
      std::vector<Limb> moduli(2048);
      std::iota(moduli.begin(), moduli.end(), (Limb{1} << 32) - 100);
      for (size_t i = 1024; i < moduli.size(); ++i)
        moduli[i] = random.limb() >> random.below(i < 1536 ? 2 : kLimbBits) | i / 256 % 2;
      const auto job = [&] {
        EXPECT_EQ(batch_n_1(config, results.data(), data_of(a), signed_size(a), moduli.data(), moduli.size()),
                  JACOBI_OK);
      };
      of_moduli = std::max(of_moduli, stack_use(job));
    }
    EXPECT_LE(of_table + of_moduli, kPromised) << backend->name << ": " << of_table << " and " << of_moduli;
  }
}

}  // namespace
}  // namespace jacobi::test
