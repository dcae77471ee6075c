// Every variable-time call on every family. Only the rows that fall far behind a peer are printed.
#include "suites.hpp"
#include "survey.hpp"

namespace jacobi::tune {
namespace {

std::vector<SurveyedCall> surveyed_calls() {
  std::vector<SurveyedCall> calls = single_calls();
  for (const SurveyedCall& call : batch_calls()) calls.push_back(call);
  return calls;
}

void survey(Bench& bench, const Settings& settings, const std::string& family, size_t n,
            const Members& members, size_t singles) {
  const Members first(members.begin(), members.begin() + static_cast<std::ptrdiff_t>(singles));
  const Pairs pairs(n, n, packed(first, &test::Operands::a, n), packed(first, &test::Operands::b, n));
  for (const SurveyedCall& call : surveyed_calls()) {
    if (n <= call.most && is_chosen(settings.calls, call.name))
      call.run({bench, settings, call.name + (" " + family), n, members, pairs});
  }
}

// Fewer pairs than the other suites take, which a branch predictor learns in part. That favours the peers.
void cliffs(Bench& bench, const Settings& settings, size_t n) {
  const size_t singles = std::max<size_t>(512 / n, 3);
  for (const test::Family& family : timed_families()) {
    if (!is_chosen(settings.shapes, family.name)) continue;
    Members members = members_within(family, n, std::max(singles, batch_members(n)));
    survey(bench, settings, family.name, n, members, singles);
    for (test::Operands& member : members) member.a.swap(member.b);
    survey(bench, settings, family.name + std::string(" swapped"), n, members, singles);
  }
}

}  // namespace

std::vector<Suite> cliff_suites() {
  return {{"cliffs",
           "the rows past twice a peer's time (batches: 2.5 times, and 30 ns a pair) plus 100 ns a call",
           Backends::in_turn,
           cliffs,
           {1, 2, 3, 4, 8, 16, 32, 64, 200, 1024}}};
}

std::vector<std::string> call_names() {
  std::vector<std::string> names;
  for (const SurveyedCall& call : surveyed_calls()) names.emplace_back(call.name);
  return names;
}

}  // namespace jacobi::tune
