// The bound on a call's stack.
#include <algorithm>

#include "tests/support/guarded.hpp"
#include "tests/support/sanitized.h"
#include "tests/support/threads.hpp"

namespace jacobi::test {
namespace {

// How far below its caller's frame the job writes, in bytes.
size_t stack_use(const std::function<void()>& job) {
  const Guarded stack(size_t{1} << 17);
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

TEST(Stack, StaysWithin64KiB) {
  if (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers enlarge the frames";
  Random random = test_random();
  for (const Config& config : configs(random)) {
    for (const size_t n : {4, 64, 3000}) {
      const Operands operands = coprime_operands(random, n);
      Outcome outcome;
      EXPECT_LE(stack_use([&] { outcome = outcome_of(config, operands); }), 64U << 10)
          << describe(config) << " n=" << n;
      EXPECT_TRUE(is_right(outcome, operands));
    }
  }
}

// The pipeline has a second context on the stack.
TEST(Stack, StaysWithin64KiBOnSeveralThreads) {
  if (JACOBI_SANITIZED) GTEST_SKIP() << "sanitizers enlarge the frames";
  Random random = test_random();
  const Operands operands = coprime_operands(random, 3000);
  for (const Backend* const backend : runnable_backends()) {
    EXPECT_LE(stack_use([&] { EXPECT_GT(check_threads(parallel_config(backend), operands, 3), 0U); }),
              64U << 10)
        << backend->name;
  }
}

}  // namespace
}  // namespace jacobi::test
