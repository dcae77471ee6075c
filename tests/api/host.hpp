// The other side of a call's options.
#pragma once

#include <pthread.h>

#include <memory>
#include <vector>

#include "tests/harness.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {

inline constexpr size_t kNever = SIZE_MAX;

// A caller that records its callbacks, and can make any one of them fail. Its heap holds one block, the most
// that a call may take, filled with junk and against a guard page.
struct Host {
  size_t refused_allocation = kNever;
  size_t cancelling_report = kNever;

  size_t allocations = 0;
  std::unique_ptr<Guarded> block{};
  std::vector<double> fractions{};
  pthread_t thread = pthread_self();

  jacobi_options options(jacobi_method method = JACOBI_METHOD_AUTO, unsigned threads = 1) {
    return {sizeof(jacobi_options), method, threads, progress, this, allocate, release};
  }

  static Host& of(void* context) {
    Host& host = *static_cast<Host*>(context);
    EXPECT_TRUE(pthread_equal(pthread_self(), host.thread));
    return host;
  }

  static int progress(double fraction, void* context) {
    Host& host = of(context);
    EXPECT_GE(fraction, host.fractions.empty() ? 0 : host.fractions.back());
    EXPECT_LE(fraction, 1);
    host.fractions.push_back(fraction);
    return host.fractions.size() - 1 == host.cancelling_report ? -7 : 0;
  }

  static void* allocate(size_t bytes, void* context) {
    Host& host = of(context);
    if (host.allocations++ == host.refused_allocation) return nullptr;
    EXPECT_EQ(host.allocations, 1U);
    host.block = std::make_unique<Guarded>(divide_up(bytes, sizeof(Limb)));
    return host.block->data();
  }

  static void release(void* memory, size_t bytes, void* context) {
    const std::unique_ptr<Guarded> block = std::move(of(context).block);
    ASSERT_TRUE(block != nullptr && block->data() == memory);
    EXPECT_EQ(block->limbs().size(), divide_up(bytes, sizeof(Limb)));
    EXPECT_TRUE(block->intact());
  }
};

}  // namespace jacobi::test
