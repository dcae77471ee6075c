#include "cli/calculator.hpp"

#include <utility>

#include "cli/files.hpp"
#include "cli/operand.hpp"
#include "cli/pairs.hpp"
#include "cli/progress_bar.hpp"

namespace jacobi::cli {
namespace {

// Past this size a symbol costs far more than the write that sends the answers before it on their way.
constexpr double kLongBits = 1 << 14;

std::ptrdiff_t signed_size(const Integer& x) {
  const auto size = static_cast<std::ptrdiff_t>(x.magnitude.size());
  return x.negative ? -size : size;
}

// Answers gather in a buffer, which is written before anything that may take long: a read or a long pair.
class Calculator {
 public:
  explicit Calculator(const Arguments& arguments) {
    options_.method = arguments.method;
    options_.threads = arguments.threads;
    if (!bar_.enabled()) return;
    reading_ = [this](double fraction) { show("reading", fraction); };
    raising_ = [this](double fraction) { show("power", fraction); };
    options_.context = this;
    options_.progress = [](double fraction, void* self) {
      static_cast<Calculator*>(self)->show("symbol", fraction);
      return 0;
    };
  }

  void answer(PairText pair) {
    if (bar_.enabled()) pair_start_ = ProgressBar::Clock::now();
    if (pair.a.starts_with('@') || pair.b.starts_with('@')) flush();
    // Both are checked before either power is computed.
    Formula a = read_operand(pair.a, reading_);
    Formula b = read_operand(pair.b, reading_);
    if (is_long(a) || is_long(b)) flush();
    const int result = symbol(evaluate(std::move(a), raising_), evaluate(std::move(b), raising_));
    if (result < 0) answers_ += '-';
    answers_ += result == 0 ? "0\n" : "1\n";
  }

  void answer_all(const InputFile& file) {
    LineReader lines(file.name(), [&](char* bytes, size_t size) {
      flush();
      return file.read(bytes, size);
    });
    PairReader pairs(lines);
    const auto size = static_cast<double>(file.size());
    const auto start = ProgressBar::Clock::now();
    while (const auto pair = pairs.next()) {
      located([&] { return lines.place(); }, [&] { answer(*pair); });
      if (size > 0) bar_.show("pairs", static_cast<double>(lines.consumed()) / size, start);
    }
  }

  void flush() {
    if (answers_.empty()) return;
    bar_.make_way();
    write_output(answers_);
    answers_.clear();
  }

 private:
  // A bound that spares short numbers the logarithms.
  static bool is_long(const Formula& x) {
    return static_cast<double>(x.base.size() * kLimbBits) * static_cast<double>(x.exponent) > kLongBits;
  }

  int symbol(const Integer& a, const Integer& b) const {
    int result = 0;
    const jacobi_status status = jacobi_symbol_with(&result, a.magnitude.data(), signed_size(a),
                                                    b.magnitude.data(), signed_size(b), &options_);
    if (status == JACOBI_NO_MEMORY) throw std::bad_alloc();
    if (status != JACOBI_OK) throw InputError(jacobi_status_string(status));
    return result;
  }

  void show(std::string_view stage, double fraction) { bar_.show(stage, fraction, pair_start_); }

  jacobi_options options_ = JACOBI_OPTIONS_INIT;
  ProgressBar bar_;
  ProgressBar::Clock::time_point pair_start_;
  Progress reading_;
  Progress raising_;
  std::string answers_;
};

}  // namespace

void print_symbols(const Arguments& arguments) {
  Calculator calculator(arguments);
  try {
    if (arguments.operands.empty()) {
      calculator.answer_all(arguments.file == "-" ? InputFile() : InputFile(std::string(arguments.file)));
    } else {
      calculator.answer({arguments.operands[0], arguments.operands[1]});
    }
  } catch (const InputError&) {
    calculator.flush();
    throw;
  }
  calculator.flush();
}

}  // namespace jacobi::cli
