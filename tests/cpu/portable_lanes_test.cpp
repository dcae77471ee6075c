// The portable backend's vector operations.
#include "cpu/portable/lanes.hpp"

#include "tests/cpu/lane_operations-inl.hpp"

namespace jacobi::test {

TEST(LaneOperations, Portable) {
  if (std::ranges::count(runnable_backends(), &portable::kBackend) == 0)
    GTEST_SKIP() << "it does not run here";
  Random random = test_random();
  EXPECT_STREQ(portable::lanes::operation_fault(random), nullptr);
}

}  // namespace jacobi::test
