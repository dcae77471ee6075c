// What the suite `cliffs` hands to each call: one family at one size, and the ways to race on it.
#pragma once

#include "contenders.hpp"
#include "family_pairs.hpp"

namespace jacobi::tune {

// Whether a call takes its operands at their true sizes, or must read their high zero limbs.
enum class Operands : std::uint8_t { trimmed, padded };

struct Survey {
  Bench& bench;
  const Settings& settings;
  std::string label;  // the call and the family
  size_t n;
  const Members& members;  // more than `pairs` has, for batches
  const Pairs& pairs;      // the first of them, n limbs apart

  // Races a loop over `pairs` against one whose answers are gmp(i), and against the other build.
  template <class Gmp>
  void single(const Entry& entry, Gmp gmp, Operands operands = Operands::trimmed) const {
    const size_t zero_limbs = operands == Operands::padded ? high_zero_limbs(pairs) : 0;
    race("", entry, if_gmp(settings, answering("GMP", "", pairs.count(), std::move(gmp))),
         {pairs.count(), zero_limbs});
  }

  // The same for any run.
  void race(const std::string& detail, const Entry& entry, const Contender& peer, Allowance allowance) const {
    bench.seek_cliff(label + detail, n, entry(settings.library()), {peer, other_build(settings, entry)},
                     allowance);
  }

  size_t high_zero_limbs(const Pairs& padded) const {
    size_t limbs = 0;
    for (size_t i = 0; i < padded.count(); ++i) limbs += 2 * n - padded.an(i) - padded.bn(i);
    return limbs;
  }
};

struct SurveyedCall {
  const char* name;
  void (*run)(const Survey& survey);
  size_t most = JACOBI_MAX_LIMBS;  // the greatest size that it takes
};

// To add a call, write its function beside these, and give it a line.
std::vector<SurveyedCall> single_calls();
std::vector<SurveyedCall> batch_calls();

// The most members that a call of batch_calls() reads at this size.
size_t batch_members(size_t n);

}  // namespace jacobi::tune
