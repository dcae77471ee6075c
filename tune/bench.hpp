// Races the library against its peers, checks their answers and keeps the figures.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "race.hpp"
#include "results.hpp"

namespace jacobi::tune {

// What a contender's answers are, and so how far they can be compared.
enum class Answer : std::uint8_t {
  symbol,
  coprime  // 1 or 0, which a symbol settles but not the reverse
};

struct Contender {
  std::string name;
  std::string kernels;  // empty for another library
  double operations;    // in one run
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
  contender.run = [answer, count, answers = contender.answers->data()]() mutable {
    for (std::size_t i = 0; i < count; ++i) answers[i] = static_cast<std::int8_t>(answer(i));
  };
  return contender;
}

class Bench {
 public:
  explicit Bench(double seconds) : seconds_(seconds) {}

  void begin_suite(const std::string& name, const std::string& about);

  // Races them all, and prints and keeps the ratio of each peer's time to each subject's. It throws if two
  // contenders' answers differ, or if `agree`, which compares results of other kinds, returns false.
  void compare(std::size_t limbs, const std::vector<Contender>& subjects, const std::vector<Contender>& peers,
               const std::function<bool()>& agree = nullptr);

  const std::vector<Result>& results() const { return results_; }

 private:
  void print_heading(const std::vector<Contender>& peers);

  double seconds_;
  std::string suite_;
  bool has_heading_ = false;
  std::vector<Result> results_;
};

}  // namespace jacobi::tune
