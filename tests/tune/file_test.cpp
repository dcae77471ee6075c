// The thresholds file, from the tuner's writer to the build's reader.
#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/paths.hpp"
#include "tests/support/configs.hpp"
#include "tune/replace_file.hpp"
#include "tune/thresholds_file.hpp"

namespace jacobi::tune {
namespace {

std::string contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::string source(const char* path) { return std::string(kSourceDirectory) + '/' + path; }

// What the reader prints for one set, as far as these values of its first keys go.
std::string first_values(const std::string& name, const std::vector<size_t>& values) {
  std::string text = "namespace jacobi::" + name + " { inline Thresholds built_thresholds() { return {\n";
  for (size_t i = 0; i < values.size(); ++i) {
    text += std::string("    .") + kThresholdFields[i].name + " = " + std::to_string(values[i]) + ",\n";
  }
  return text;
}

// All that it prints for one set.
std::string constant(const std::string& name, const Thresholds& thresholds) {
  std::vector<size_t> values(kThresholdFields.size());
  for (size_t i = 0; i < values.size(); ++i) values[i] = thresholds.*kThresholdFields[i].member;
  return first_values(name, values) + "}; } }\n";
}

class ThresholdsFile : public testing::Test {
 protected:
  struct Reading {
    bool accepted;
    std::string output;
  };

  void SetUp() override {
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    path_ = folder_ + "/tuned";
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  Reading read(const std::string& text) const {
    std::ofstream(path_) << text;
    const std::string command = kAwk + (" -f '" + source("src/runtime/thresholds.awk")) + "' '" +
                                source("src/runtime/thresholds.hpp") + "' '" + path_ + "' '" +
                                source("src/cpu") + "'/*/thresholds.hpp >'" + path_ + ".out' 2>&1";
    const bool accepted = std::system(command.c_str()) == 0;  // NOLINT(bugprone-command-processor)
    return {accepted, contents(path_ + ".out")};
  }

  void expect_read_as(const std::string& text, const std::string& part) const {
    const auto [accepted, output] = read(text);
    EXPECT_TRUE(accepted) << output;
    EXPECT_NE(output.find(part), std::string::npos) << output << "lacks\n" << part;
  }

  void expect_refused(const std::string& text, int line, const std::string& cause) const {
    const auto [accepted, output] = read(text);
    EXPECT_FALSE(accepted) << text;
    EXPECT_TRUE(output.starts_with(path_ + ':' + std::to_string(line) + ": ")) << output;
    EXPECT_NE(output.find(cause), std::string::npos) << output;
  }

  std::string folder_ = testing::TempDir() + "jacobi-XXXXXX";
  std::string path_;
};

TEST_F(ThresholdsFile, FormatOneOpensWhole) {
  const std::string file = contents(source("tests/tune/format1.thresholds"));
  expect_read_as(file, first_values("portable", {11, 12, 13, 14, 0, 16, 17, 18, 119, 120, 1}));
  expect_read_as(file, first_values("avx2", {21, 22, 23, 24, 1, 26, 27, 28, 129, 130, 2}));
  expect_read_as(file, first_values("avx512", {31, 32, 33, 34, 0, 36, 37, 38, 139, 140, 3}));
}

TEST_F(ThresholdsFile, WhatTheTunerWritesIsReadBack) {
  const Thresholds least = test::smallest_thresholds();
  const Thresholds most = test::largest_thresholds();
  expect_read_as(thresholds_text(cpu_name(), {{kBackends[0], least}}), constant("portable", least));
  expect_read_as(thresholds_text(cpu_name(), {{best_backend(), most}}), constant(best_backend()->name, most));
}

TEST_F(ThresholdsFile, WhatIsAbsentKeepsItsDefault) {
  std::string expected = read("format 1\ncpu x\nend\n").output;
  const size_t value = expected.find(".fold = ", expected.find("avx2"));
  expected.replace(value, expected.find(',', value) - value, ".fold = 4093");
  expect_read_as("# note\r\nformat 1\r\ncpu x\r\n\r\n[avx2]\r\n\tfold 04093\r\nend", expected);
}

TEST_F(ThresholdsFile, EachValuePastItsRangeIsRefused) {
  for (const ThresholdField& field : kThresholdFields) {
    const std::string start = std::string("format 1\ncpu x\n[avx512]\n") + field.name + ' ';
    const std::string range = "from " + std::to_string(field.least) + " to " + std::to_string(field.most);
    expect_refused(start + std::to_string(field.most + 1) + "\nend\n", 4, range);
    if (field.least > 0) expect_refused(start + std::to_string(field.least - 1) + "\nend\n", 4, range);
  }
}

TEST_F(ThresholdsFile, DamageIsRefusedAtItsLine) {
  const std::string start = "format 1\ncpu x\n[avx2]\n";
  expect_refused("hello\n", 1, "no thresholds file");
  expect_refused("format 2\ncpu x\nend\n", 1, "format 2");
  expect_refused("format 1\n[avx2]\nend\n", 2, "cpu");
  expect_refused("format 1\ncpu x\nfold 9\nend\n", 3, "before the first");
  expect_refused(start + "[mmx]\nend\n", 4, "unknown kernel set");
  expect_refused(start + "[avx2]\nend\n", 4, "second section");
  expect_refused(start + "flod 9\nend\n", 4, "unknown key");
  expect_refused(start + "fold 9\nfold 9\nend\n", 5, "second value");
  expect_refused(start + "fold 18446744073709551625\nend\n", 4, "must be from");
  expect_refused(start + "end\nfold 9\n", 5, "after");
  for (const char* line : {"fold", "fold 9x", "fold -9", "fold 1e2", "fold 9 9", "fold=9", "[avx512"}) {
    expect_refused(start + line + "\nend\n", 4, "expected");
  }
}

TEST_F(ThresholdsFile, EveryTruncationIsRefused) {
  const std::string whole = "format 1\ncpu x\n[avx2]\nfold 100\nend";
  EXPECT_TRUE(read(whole).accepted);
  for (size_t size = 0; size < whole.size(); ++size)
    EXPECT_FALSE(read(whole.substr(0, size)).accepted) << size;
}

TEST_F(ThresholdsFile, AFailedWriteLeavesTheOldFileAndNoOther) {
  replace_file(path_, "first");
  replace_file(path_, "second");
  check_replaceable(path_);

  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &before), 0);
  const rlimit three_bytes{3, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &three_bytes), 0);
  EXPECT_THROW(replace_file(path_, "third"), std::runtime_error);
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(contents(path_), "second");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_), {}), 1);
  EXPECT_THROW(check_replaceable(folder_), std::runtime_error);
  EXPECT_THROW(check_replaceable(folder_ + "/missing/tuned"), std::runtime_error);
}

}  // namespace
}  // namespace jacobi::tune
