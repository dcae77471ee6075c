#include "harness.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace jacobi::test {
namespace {

double scale = 1;
Limb seed = 1;

// Leaves the value alone if the variable is unset. False if it holds anything but one such value.
template <class T, class Parse>
bool read_variable(const char* name, T& value, Parse parse) {
  const char* const text = std::getenv(name);
  if (text == nullptr) return true;
  char* end = nullptr;
  value = parse(text, &end);
  return end != text && *end == '\0';
}

bool read_environment() {
  return read_variable("JACOBI_TEST_SCALE", scale,
                       [](const char* text, char** end) { return std::strtod(text, end); }) &&
         read_variable("JACOBI_TEST_SEED", seed,
                       [](const char* text, char** end) { return std::strtoull(text, end, 0); }) &&
         scale > 0 && std::isfinite(scale);
}

class SeedPrinter : public testing::EmptyTestEventListener {
  void OnTestEnd(const testing::TestInfo& test) override {
    if (!test.result()->Failed()) return;
    std::printf("To repeat: JACOBI_TEST_SEED=%s JACOBI_TEST_SCALE=%g tests/suite --gtest_filter=%s.%s\n",
                std::to_string(seed).c_str(), scale, test.test_suite_name(), test.name());
  }
};

}  // namespace

size_t scaled(size_t count) { return static_cast<size_t>(std::ceil(static_cast<double>(count) * scale)); }

Random test_random() {
  Limb state = seed;
  for (const char c : std::string_view(testing::UnitTest::GetInstance()->current_test_info()->name())) {
    state = Random(state + static_cast<unsigned char>(c)).limb();
  }
  return Random(state);
}

Operands any_operands(Random& random, size_t n) {
  return families()[random.below(families().size())].make(random, n);
}

Operands coprime_operands(Random& random, size_t n) {
  Operands operands = families().front().make(random, n);
  while (gcd(operands.a, operands.b) != 1) ++operands.a;
  return operands;
}

testing::AssertionResult agrees_with_gmp(const Caller& caller, const Operands& operands, Random& random) {
  const std::string fault = find_fault(caller, operands, random);
  return testing::AssertionResult(fault.empty()) << fault;
}

Outcome outcome_of(const Config& config, const Operands& operands, const jacobi_options* options) {
  const auto& [a, b] = operands;
  Outcome outcome;
  outcome.status =
      symbol_with(config, &outcome.result, data_of(a), signed_size(a), data_of(b), signed_size(b), options);
  return outcome;
}

testing::AssertionResult is_right(Outcome outcome, const Operands& operands) {
  const int expected = kronecker(operands.a, operands.b);
  if (outcome.status == JACOBI_OK && outcome.result == expected) return testing::AssertionSuccess();
  return testing::AssertionFailure() << jacobi_status_string(outcome.status) << " with " << outcome.result
                                     << ", not " << expected << describe(operands);
}

}  // namespace jacobi::test

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  if (!jacobi::test::read_environment()) {
    std::fputs("JACOBI_TEST_SCALE must be a positive number, and JACOBI_TEST_SEED an integer\n", stderr);
    return 2;
  }
  testing::UnitTest::GetInstance()->listeners().Append(new jacobi::test::SeedPrinter);
  return RUN_ALL_TESTS();
}
