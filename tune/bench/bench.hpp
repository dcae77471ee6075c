// Races the library against its peers, checks their answers and keeps the figures.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "results.hpp"
#include "tune/race.hpp"

namespace jacobi::tune {

// What a contender's answers are, and so how far they can be compared.
enum class Answer : std::uint8_t {
  symbol,
  coprime  // 1 or 0, which a symbol settles but not the reverse
};

// One that has no run is absent, and takes no part.
struct Contender {
  std::string name;
  std::string kernels;    // empty for a peer that is no libjacobi
  double operations = 0;  // in one run
  Run run;
  Answer kind = Answer::symbol;
  std::shared_ptr<std::vector<std::int8_t>> answers = std::make_shared<std::vector<std::int8_t>>();
};

// A contender whose run stores answer(i) for each i < count. The loop is inlined, so it adds no call.
template <class Function>
Contender answering(const std::string& name, const std::string& kernels, std::size_t count, Function answer,
                    Answer kind = Answer::symbol) {
  Contender contender{name, kernels, static_cast<double>(count), nullptr, kind};
  contender.answers->resize(count);
  contender.run = [answer = std::move(answer), count, answers = contender.answers->data()]() mutable {
    for (std::size_t i = 0; i < count; ++i) answers[i] = static_cast<std::int8_t>(answer(i));
  };
  return contender;
}

// A contender whose run is one call of fill(answers), which stores `count` symbols.
template <class Function>
Contender filling(const std::string& name, const std::string& kernels, std::size_t count, Function fill) {
  Contender contender{name, kernels, static_cast<double>(count), nullptr};
  contender.answers->resize(count);
  contender.run = [fill, answers = contender.answers->data()]() mutable { fill(answers); };
  return contender;
}

// The time that one run may take: twice its peer's, or 2.5 times if it is made of batches or tables, and a
// little more for what it does.
struct Allowance {
  std::size_t calls;            // of the library, at 100 ns each
  std::size_t zero_limbs;       // that the peer is told are absent, at half a nanosecond each
  std::size_t batch_pairs = 0;  // in batches or tables, at 30 ns each

  double seconds(double peer_seconds) const {
    return (batch_pairs == 0 ? 2 : 2.5) * peer_seconds + 100e-9 * static_cast<double>(calls) +
           0.5e-9 * static_cast<double>(zero_limbs) + 30e-9 * static_cast<double>(batch_pairs);
  }
};

class Bench {
 public:
  explicit Bench(double seconds) : seconds_(seconds) {}

  void begin_suite(const std::string& name, const std::string& about);

  // Races them all, and prints one line: each subject's time, and the ratio of each peer's time to it. It
  // throws if two contenders' answers differ, or if `agree`, which compares other results, returns false.
  void compare(std::size_t size, const std::vector<Contender>& subjects, std::vector<Contender> peers,
               const std::function<bool()>& agree = nullptr);

  // A quick race, which keeps every figure but prints only a cliff: a subject that takes longer than a peer's
  // time allows it. The answers are compared as above. Returns whether it printed.
  bool seek_cliff(const std::string& label, std::size_t size, const Contender& subject,
                  std::vector<Contender> peers, Allowance allowance);

  const std::vector<Result>& results() const { return results_; }

 private:
  void check_answers(std::size_t size, const std::vector<Contender>& all, const std::string& label) const;
  void report(std::size_t size, const std::vector<Contender>& subjects, const std::vector<Contender>& peers,
              const std::vector<double>& times);

  double seconds_;
  std::string suite_;
  std::string heading_;  // the last that was printed
  std::vector<Result> results_;
};

}  // namespace jacobi::tune
