// For libFuzzer: every entry point for single symbols, GCDs, cofactors and fractions against GMP. The input
// picks the kernel set, every threshold, and the operands or the way to build them.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <span>

#include "tests/support/differential.hpp"
#include "tests/support/families.hpp"

namespace jacobi::test {
namespace {

// Bounds the time of one input.
constexpr size_t kLongest = 600;
constexpr size_t kLongestSecret = 32;

// The bytes not yet read. Zeros follow them, so that every input is valid.
class Input {
 public:
  explicit Input(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  size_t left() const { return bytes_.size(); }

  // The next bytes as a number, least significant first.
  Integer integer(size_t count) {
    count = std::min(count, left());
    Integer x;
    if (count > 0) mpz_import(x.get_mpz_t(), count, -1, 1, 0, 0, bytes_.data());
    bytes_ = bytes_.subspan(count);
    return x;
  }

  size_t byte() { return low_limb(integer(1)); }

 private:
  std::span<const std::uint8_t> bytes_;
};

Config read_config(Input& input) {
  const std::vector<const Backend*> sets = runnable_backends();
  Config config{sets[input.byte() % sets.size()], {}};
  for (const ThresholdField& field : kThresholdFields) {
    config.thresholds.*field.member = std::min(field.least + input.byte(), field.most);
  }
  return config;
}

Operands from_digits(Input& input) {
  const size_t share = input.byte();
  return {input.integer(input.left() * share / 255), input.integer(input.left())};
}

// Euclid's algorithm run backwards from a GCD, so that one mutation changes one quotient.
Operands from_quotients(Input& input) {
  Operands pair{input.integer(input.byte() % 20) + 1, 0};
  while (input.left() > 0 && size_of(pair.a) < kLongest) {
    const size_t code = input.byte();
    Integer quotient = code % 16 + 1;
    if (code >= 192) {
      quotient = input.integer(code - 191) + 1;
    } else if (code >= 128) {
      quotient = power_of_two((code - 127) * 32) + input.byte() - 128;
    }
    pair.b += quotient * pair.a;
    pair.a.swap(pair.b);
  }
  return pair;
}

Operands from_family(Input& input, Random& random) {
  const Family& family = families()[input.byte() % families().size()];
  return family.make(random, low_limb(input.integer(2)) % kLongest + 1);
}

void check(Input input) {
  const Config config = read_config(input);
  Random random(low_limb(input.integer(4)));
  const size_t form = input.byte() % 3;
  const Operands operands = form == 0   ? from_digits(input)
                            : form == 1 ? from_quotients(input)
                                        : from_family(input, random);
  std::string fault = find_fault(config, shuffled(random, operands), random);
  const Operands secrets{abs(operands.a), abs(operands.b)};
  if (const size_t n = std::max({size_of(secrets.a), size_of(secrets.b), size_t{1}}); n <= kLongestSecret)
    fault += find_secret_fault(secrets, n);
  if (fault.empty()) return;
  std::fputs(fault.c_str(), stderr);
  std::abort();
}

}  // namespace
}  // namespace jacobi::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  jacobi::test::check(jacobi::test::Input({data, size}));
  return 0;
}
