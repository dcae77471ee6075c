// The planner: its choices at every edge up to the limit, and the effort that they lead to.
#include "reduce/plan.hpp"

#include "api/job.hpp"
#include "euclid/pipeline.hpp"
#include "fractions/fraction.hpp"
#include "fractions/quotients.hpp"
#include "gcd/cofactors.hpp"
#include "tests/harness.hpp"

namespace jacobi::test {
namespace {

void check_plan(size_t size) {
  SCOPED_TRACE(size);
  const size_t longest = longest_transform(size);
  const size_t surplus = outer_surplus(size, longest);
  ASSERT_GT(surplus, kHalfGcdSlack);
  ASSERT_LE(2 * surplus, (size - 1) * kLimbBits)
      << "the floor is above half of the shortest pair of this size";
  if (longest == 0) return;
  ASSERT_EQ(longest, transform_length(longest));
  ASSERT_LE(2 * limbs_for(surplus), longest) << "an entry leaves half of a transform to the other factor";
  ASSERT_NE(half_gcd_length(surplus, longest), 0U) << "the recursion has transforms at every level";
  for (const size_t fixed : {size_t{1}, limbs_for(surplus)}) {
    for (const size_t cut : {size_t{1}, size}) {
      const size_t length = cheapest_length(fixed, cut, 2, longest);
      ASSERT_TRUE(length == transform_length(length) && fixed < length && length <= longest) << length;
    }
  }
}

void check_pipeline(size_t size, bool has_record) {
  SCOPED_TRACE(size);
  const size_t longest = longest_transform(size);
  const size_t surplus = pipeline_surplus(size, has_record, smallest_thresholds(), longest);
  if (surplus == 0) return;
  const size_t length = pipeline_length(limbs_for(surplus));
  ASSERT_LE(length, longest);
  ASSERT_LE(limbs_for(surplus), most_terms(length));
  ASSERT_LE(4 * limbs_for(surplus), size);
  const size_t longest_block = length - surplus / 16 * 15 / kLimbBits;
  ASSERT_LE(longest_block + 8, (size - limbs_for(surplus) - 1) / 2)
      << "the top lies within what the matrix leaves";
}

// A huge quotient can stop a half-GCD with entries of any size, and their products wrap.
TEST(Plan, NoLengthIsTooShortForItsPrimes) {
  constexpr size_t kLength = kLongestForThreePrimes;
  for (size_t fixed = kLength / 2; fixed <= kLength; fixed += kLength / 256) {
    for (size_t cut = kLength / 4; cut <= 16 * kLength; cut += kLength / 4) {
      ASSERT_LE(fixed, most_terms(cheapest_length(fixed, cut, 2, 2 * kLength))) << cut;
    }
  }
}

// The number of progress reports measures effort, whatever the machine.
TEST(Plan, NoFamilyTakesQuadraticEffort) {
  if (scaled(100) < 100)
    GTEST_SKIP() << "is slow, and counts the same in every build, so runs only at full scale";
  Random random = test_random();
  const auto reports = [&](const Family& family) {
    size_t count = 0;
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.context = &count;
    options.progress = [](double, void* counter) {
      ++*static_cast<size_t*>(counter);
      return 0;
    };
    EXPECT_EQ(outcome_of(default_config(), family.make(random, 40000), &options).status, JACOBI_OK);
    return count;
  };
  const size_t usual = reports(families().front());
  ASSERT_GT(usual, 4U);
  for (const Family& family : families()) EXPECT_LE(reports(family), 3 * usual) << family.name;
}

TEST(Plan, LongJobsTakeAtMost12TimesTheLongerOperand) {
  for (const Backend* const backend : kBackends) {
    const Thresholds thresholds = backend->thresholds();
    const Plan plan = Plan::of(JACOBI_METHOD_AUTO, thresholds);
    for (size_t longer = 100'000; longer <= JACOBI_MAX_LIMBS; longer += longer / 200) {
      for (size_t shorter = longer; shorter > longer / 8; shorter -= longer / 16)
        ASSERT_LE(reduction_memory_size({plan, shorter, longer}, thresholds), 12 * longer)
            << shorter << " and " << longer;
    }
  }
}

// The most that any call for cofactors or fractions takes.
size_t cofactors_memory_size(size_t shorter, size_t longer, const Thresholds& thresholds) {
  const Plan plan = Plan::with_quotients(JACOBI_METHOD_AUTO, thresholds);
  size_t most = 0;
  const ConstLimbs x(nullptr, shorter);
  const ConstLimbs y(nullptr, longer);
  for (const auto& [a, b] : {std::pair(x, y), std::pair(y, x)}) {
    most = std::max({most, cofactors_scratch_size({a, b, Wanted::both, plan}, thresholds),
                     cofactors_scratch_size({a, b, Wanted::one, plan}, thresholds),
                     cofactors_scratch_size({a, b, Wanted::partial, plan}, thresholds),
                     quotients_scratch_size(shorter, longer, plan, thresholds),
                     fraction_scratch_size({a, b, {}, JACOBI_METHOD_AUTO}, thresholds)});
  }
  return most + Job{plan, shorter, longer}.own_size(thresholds);
}

TEST(Plan, LongCofactorsTakeAtMost18TimesTheLongerOperand) {
  for (const Backend* const backend : kBackends) {
    for (size_t longer = 100'000; longer <= JACOBI_MAX_LIMBS; longer += longer / 100) {
      for (size_t shorter = longer; shorter > 0; shorter = shorter * 7 / 8) {
        ASSERT_LE(cofactors_memory_size(shorter, longer, backend->thresholds()), 18 * longer)
            << shorter << " and " << longer;
      }
    }
  }
}

// These jobs take their space on trust.
TEST(Plan, ShortJobsFitTheStackUnderAnyThresholds) {
  Random random = test_random();
  std::vector<Thresholds> all{smallest_thresholds(), largest_thresholds()};
  while (all.size() < 20) all.push_back(random_thresholds(random));
  for (const Thresholds& thresholds : all) {
    for (size_t longer = 1; longer <= kShortReduction.longest; ++longer) {
      for (size_t shorter = 1; shorter <= longer; ++shorter) {
        for (const jacobi_method method :
             {JACOBI_METHOD_AUTO, JACOBI_METHOD_EUCLID, JACOBI_METHOD_LEHMER, JACOBI_METHOD_HALF_GCD}) {
          ASSERT_LE(reduction_memory_size({Plan::of(method, thresholds), shorter, longer}, thresholds),
                    method == JACOBI_METHOD_AUTO ? kShortReduction.limbs : kShortNamedReduction.limbs)
              << shorter << " and " << longer;
        }
        if (longer > kShortCofactors.longest) continue;
        ASSERT_LE(cofactors_memory_size(shorter, longer, thresholds), kShortCofactors.limbs)
            << shorter << " and " << longer;
      }
    }
  }
}

TEST(Plan, IsSoundAtEveryEdgeUpToTheLimit) {
  const size_t least = Plan::of(JACOBI_METHOD_HALF_GCD, {}).half_gcd;
  const auto choices = [](size_t size) {
    const size_t longest = longest_transform(size);
    return std::tuple(longest, outer_surplus(size, longest),
                      pipeline_surplus(size, false, smallest_thresholds(), longest),
                      pipeline_surplus(size, true, smallest_thresholds(), longest));
  };
  size_t edges = 0;
  for (size_t size = least; size <= JACOBI_MAX_LIMBS; ++edges) {
    // Bisects for the last size with the same choices.
    size_t last = size;
    for (size_t step = JACOBI_MAX_LIMBS; step > 0; step /= 2) {
      if (last + step <= JACOBI_MAX_LIMBS && choices(last + step) == choices(size)) last += step;
    }
    ASSERT_NO_FATAL_FAILURE(check_plan(size));
    ASSERT_NO_FATAL_FAILURE(check_plan(last));
    for (const bool has_record : {false, true}) ASSERT_NO_FATAL_FAILURE(check_pipeline(size, has_record));
    for (const Thresholds& thresholds : {smallest_thresholds(), default_config().thresholds}) {
      const Plan plan = Plan::of(JACOBI_METHOD_AUTO, thresholds);
      ASSERT_LE(reduce_scratch_size(size - 1, 0, plan, thresholds),
                reduce_scratch_size(size, 0, plan, thresholds))
          << size;
    }
    size = last + 1;
  }
  EXPECT_GT(edges, 20U);
}

}  // namespace
}  // namespace jacobi::test
