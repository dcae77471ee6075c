// A long job from C++, on every core and with a deadline: c++ options.cpp -ljacobi
#include <jacobi.h>

#include <chrono>
#include <cstdio>
#include <vector>

namespace {

using Clock = std::chrono::steady_clock;

// The library calls this on the calling thread. It must not throw; a nonzero result cancels the job.
int past_deadline(double /*fraction*/, void* deadline) noexcept {
  return Clock::now() > *static_cast<const Clock::time_point*>(deadline) ? 1 : 0;
}

// The Fibonacci numbers F(k) and F(k + 1), in equally many limbs. No pair of their size has more quotients.
struct Fibonacci {
  std::vector<jacobi_limb> smaller{0};
  std::vector<jacobi_limb> larger{1};

  void advance() {
    bool carry = false;
    for (std::size_t i = 0; i < larger.size(); ++i) {
      smaller[i] += larger[i] + (carry ? 1 : 0);
      carry = smaller[i] < larger[i] || (carry && smaller[i] == larger[i]);
    }
    smaller.swap(larger);
    if (carry) {
      smaller.push_back(0);
      larger.push_back(1);
    }
  }
};

}  // namespace

int main() {
  constexpr int kIndex = 30000;
  Fibonacci pair;
  for (int k = 0; k < kIndex; ++k) pair.advance();

  Clock::time_point deadline = Clock::now() + std::chrono::minutes(1);
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = 0;
  options.progress = past_deadline;
  options.context = &deadline;

  int symbol = 0;
  const auto size = static_cast<std::ptrdiff_t>(pair.larger.size());
  const jacobi_status status =
      jacobi_symbol_with(&symbol, pair.smaller.data(), size, pair.larger.data(), size, &options);
  if (status != JACOBI_OK) {
    std::fprintf(stderr, "%s\n", jacobi_status_string(status));
    return 1;
  }
  std::printf("(F(%d) | F(%d)) = %d\n", kIndex, kIndex + 1, symbol);
  return 0;
}
