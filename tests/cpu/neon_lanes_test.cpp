// The neon backend's vector operations.
#ifdef __AARCH64EL__
#include "cpu/neon/lanes.hpp"

#include "tests/cpu/lane_operations-inl.hpp"

namespace jacobi::test {

TEST(LaneOperations, Neon) {
  Random random = test_random();
  EXPECT_STREQ(neon::lanes::operation_fault(random), nullptr);
}

}  // namespace jacobi::test
#endif
