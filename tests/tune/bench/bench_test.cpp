#include "tune/bench/bench.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace jacobi::tune {
namespace {

Contender giving(const std::vector<int>& answers, Answer kind = Answer::symbol) {
  const auto answer = [=](size_t i) { return answers[i]; };
  return answering("made up", "portable", answers.size(), answer, kind);
}

TEST(Bench, AWrongAnswerLeavesNoFigure) {
  Bench bench(1e-6);
  const Contender ours = giving({1, 0, -1});
  EXPECT_THROW(bench.compare(1, {ours}, {giving({1, 0, 1})}), std::runtime_error);
  EXPECT_THROW(bench.compare(1, {ours}, {giving({1, 1, 1}, Answer::coprime)}), std::runtime_error);
  EXPECT_THROW(bench.compare(1, {ours}, {ours}, [] { return false; }), std::runtime_error);
  EXPECT_TRUE(bench.results().empty());
  bench.compare(1, {ours}, {giving({1, 0, -1}), giving({1, 0, 1}, Answer::coprime)});
  EXPECT_EQ(bench.results().size(), 2U);
}

TEST(Bench, ASubjectWhosePeersAreAbsentKeepsItsTime) {
  Bench bench(1e-6);
  bench.compare(7, {giving(std::vector<int>(10000, 1))}, {Contender{}});
  const std::vector<Result>& saved = bench.results();
  ASSERT_EQ(saved.size(), 1U);
  EXPECT_EQ(saved[0].limbs, 7U);
  EXPECT_EQ(saved[0].peer, "");
  EXPECT_GT(saved[0].seconds, 0);
}

// It sleeps for a millisecond in each of its first runs, and in no later one.
Contender slow_at_first(int slow_runs) {
  return answering("made up", "portable", 1, [slow_runs](size_t /*i*/) mutable {
    if (slow_runs-- > 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return 1;
  });
}

TEST(Bench, ACliffOutlastsItsAllowanceInEveryRun) {
  Bench bench(1e-6);
  const Allowance half_a_millisecond{5000, 0};
  EXPECT_TRUE(bench.seek_cliff("always slow", 1, slow_at_first(1000), {giving({1})}, half_a_millisecond));
  EXPECT_FALSE(bench.seek_cliff("noisy", 1, slow_at_first(5), {giving({1})}, half_a_millisecond));
  EXPECT_FALSE(bench.seek_cliff("allowed", 1, slow_at_first(1000), {giving({1})}, {1'000'000'000, 0}));
  EXPECT_FALSE(bench.seek_cliff("absent", 1, Contender{}, {giving({1})}, {}));
  EXPECT_THROW(bench.seek_cliff("wrong", 1, giving({1}), {giving({-1})}, {}), std::runtime_error);
  EXPECT_EQ(bench.results().size(), 3U);
}

TEST(Bench, TheCsvHasARowForEachResult) {
  EXPECT_EQ(to_csv({{"symbol", "jacobi_symbol", "avx2", 4096, 0.5, "mpz_jacobi", 2},
                    {"product", "lone_multiply", "avx512", 16, 1e-7, "", 0}}),
            "suite,subject,kernels,limbs,seconds,peer,peer_seconds,ratio\n"
            "symbol,jacobi_symbol,avx2,4096,0.5,mpz_jacobi,2,4\n"
            "product,lone_multiply,avx512,16,1e-07,,0,0\n");
}

}  // namespace
}  // namespace jacobi::tune
