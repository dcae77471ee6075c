// The avx2 backend's vector operations.
#ifdef __x86_64__
#include "cpu/avx2/lanes.hpp"

#include "tests/cpu/lane_operations-inl.hpp"

namespace jacobi::test {

TEST(LaneOperations, Avx2) {
  if (std::ranges::count(runnable_backends(), &avx2::kBackend) == 0) GTEST_SKIP() << "it does not run here";
  Random random = test_random();
  EXPECT_STREQ(avx2::lanes::operation_fault(random), nullptr);
}

}  // namespace jacobi::test
#endif
