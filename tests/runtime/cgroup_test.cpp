// CPU quotas, read from mock files of /proc and /sys.
#ifdef __linux__
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "runtime/system_cgroup.hpp"

namespace jacobi::test {
namespace {

constexpr size_t kNoQuota = SIZE_MAX;

class CpuQuota : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(root_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const std::string& name, const std::string& text) const {
    const std::filesystem::path path = root_ + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }

  void enter(const std::string& groups) const { write("/proc/self/cgroup", groups); }
  void enter_version_2(const std::string& group) const { enter("0::" + group); }

  void limit_version_1(const std::string& group, int quota) const {
    write("/sys/fs/cgroup/cpu" + group + "/cpu.cfs_quota_us", std::to_string(quota));
    write("/sys/fs/cgroup/cpu" + group + "/cpu.cfs_period_us", "50000");
  }

  size_t cores() const { return system::cores_by_quota(root_.c_str()); }

 private:
  std::string root_ = testing::TempDir() + "jacobi-cgroup-XXXXXX";
};

TEST_F(CpuQuota, CountsWholeCoresAndAtLeastOne) {
  enter_version_2("/");
  for (const auto& [text, expected] : {std::pair<const char*, size_t>{"200000 100000", 2},
                                       {"399999 100000", 3},
                                       {"1000 100000", 1},
                                       {"64000 1000", 64},
                                       {"max 100000", kNoQuota}}) {
    write("/sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(cores(), expected) << text;
  }
}

TEST_F(CpuQuota, IsTheTightestOfNestedGroups) {
  enter_version_2("/pods/a:b/job");
  write("/sys/fs/cgroup/pods/a:b/job/cpu.max", "max 100000");
  write("/sys/fs/cgroup/pods/other/cpu.max", "100000 100000");
  write("/sys/fs/cpu.max", "100000 100000");
  EXPECT_EQ(cores(), kNoQuota);
  size_t tightest = 9;
  for (const std::string group : {"/pods", "/pods/a:b/job", "", "/pods/a:b"}) {
    write("/sys/fs/cgroup" + group + "/cpu.max", std::to_string(--tightest) + "000 1000");
    EXPECT_EQ(cores(), tightest) << group;
  }
}

TEST_F(CpuQuota, Version1HasTheControllerWhereBothAreMounted) {
  write("/sys/fs/cgroup/a/cpu.max", "100000 100000");
  limit_version_1("/b", 50000);
  for (const char* const groups : {"0::/a\n5:cpuset:/b\n4:cpuacct,cpu:/a/job\n1:name=systemd:/b",
                                   "5:cpuacct:/b\n4:cpu:/a/job\n0::/a", "4:cpu,cpuacct:/a/job"}) {
    enter(groups);
    limit_version_1("/a", -1);
    limit_version_1("/a/job", -1);
    EXPECT_EQ(cores(), kNoQuota) << groups;
    limit_version_1("/a/job", 250000);
    EXPECT_EQ(cores(), 5U) << groups;
    limit_version_1("/a", 150000);
    EXPECT_EQ(cores(), 3U) << groups;
  }
}

TEST_F(CpuQuota, AContainerSeesItsOwnGroupAsTheTop) {
  limit_version_1("", 200000);
  limit_version_1("/job", 100000);
  enter("4:cpu:/docker/12 3");
  EXPECT_EQ(cores(), 4U);
  enter("4:cpu:/docker/12 3/job");
  EXPECT_EQ(cores(), 2U);

  write("/sys/fs/cgroup/cpu.max", "300000 100000");
  enter_version_2("/system.slice/docker-123.scope");
  EXPECT_EQ(cores(), 3U);
}

TEST_F(CpuQuota, IsFoundAfterTheLongLinesOfOtherControllers) {
  std::string groups;
  for (int line = 0; line < 14; ++line) groups += "9:memory:/" + std::string(500, 'x') + '\n';
  enter(groups + "1:cpu:/job");
  limit_version_1("/job", 100000);
  EXPECT_EQ(cores(), 2U);
}

TEST_F(CpuQuota, WhatCannotBeReadIsNoQuota) {
  EXPECT_EQ(cores(), kNoQuota);
  enter_version_2("/");
  for (const char* const text : {"", "100000", "100000 0", "-5 100000", "some words"}) {
    write("/sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(cores(), kNoQuota) << text;
  }
  write("/sys/fs/cgroup/cpu.max", "100000 100000");
  for (const std::string& group : {std::string("/../outside"), "/" + std::string(1500, 'x'), std::string()}) {
    enter_version_2(group);
    EXPECT_EQ(cores(), kNoQuota) << group;
  }
  for (const std::string& groups : {std::string("\n0\n0:\n:"), "0::/\n" + std::string(9000, 'x')}) {
    enter(groups);
    EXPECT_EQ(cores(), kNoQuota) << groups;
  }
}

}  // namespace
}  // namespace jacobi::test
#endif
