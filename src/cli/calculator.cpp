#include "cli/calculator.hpp"

#include <utility>

#include "cli/expressions/operand.hpp"
#include "cli/numbers/printing.hpp"
#include "cli/progress_bar.hpp"
#include "cli/rows/table.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

// Past this size an answer costs far more than a write, so the answers before it are written first.
constexpr size_t kLongLimbs = 256;

constexpr const char* kNoInverse =
    "there is no inverse: the modulus is 0, or has a common factor with the number";

bool is_long(const Expression& x) { return !x.is_computed() || x.value.magnitude.size() > kLongLimbs; }

std::ptrdiff_t signed_size(const Integer& x) {
  const auto size = static_cast<std::ptrdiff_t>(x.magnitude.size());
  return x.negative ? -size : size;
}

void require_success(jacobi_status status) {
  if (status == JACOBI_NO_MEMORY) throw std::bad_alloc();
  if (status != JACOBI_OK) throw InputError(jacobi_status_string(status));
}

int symbol_of(const Integer& a, const Integer& b, const jacobi_options& options) {
  int result = 0;
  require_success(jacobi_symbol_with(&result, a.magnitude.data(), signed_size(a), b.magnitude.data(),
                                     signed_size(b), &options));
  return result;
}

Natural gcd_of(const Integer& a, const Integer& b, const jacobi_options& options) {
  Natural gcd(std::max(a.magnitude.size(), b.magnitude.size()));
  size_t size = 0;
  require_success(jacobi_gcd_with(gcd.data(), &size, a.magnitude.data(), signed_size(a), b.magnitude.data(),
                                  signed_size(b), &options));
  gcd.resize(size);
  return gcd;
}

std::optional<Natural> inverse_of(const Integer& a, const Integer& m, const jacobi_options& options) {
  if (m.magnitude.empty()) return std::nullopt;
  Natural inverse(m.magnitude.size());
  size_t size = 0;
  const jacobi_status status = jacobi_invert_with(inverse.data(), &size, a.magnitude.data(), signed_size(a),
                                                  m.magnitude.data(), signed_size(m), &options);
  if (status == JACOBI_NOT_INVERTIBLE) return std::nullopt;
  require_success(status);
  inverse.resize(size);
  return inverse;
}

// The label of the progress bar.
std::string_view name_of(Answer answer) {
  if (answer == Answer::symbol) return "symbol";
  return answer == Answer::gcd ? "gcd" : "inverse";
}

// Answers gather in a buffer, which is written before anything that may take long: a read or a long pair.
class Calculator {
 public:
  explicit Calculator(const Arguments& arguments)
      : arguments_(arguments), operands_({arguments.layout.hex, progress_of("reading")}) {
    options_.method = arguments.method;
    options_.threads = arguments.threads;
    if (!bar_.enabled()) return;
    options_.context = &answering_;
    options_.progress = [](double fraction, void* progress) {
      (*static_cast<Progress*>(progress))(fraction);
      return 0;
    };
  }

  void answer_operands() {
    start_job();
    Expression a = operands_.read_argument(arguments_.operands[0]);
    if (!answer(std::move(a), operands_.read_argument(arguments_.operands[1]))) throw InputError(kNoInverse);
  }

  void answer_rows() {
    const InputFile file = operands_.open(arguments_.file);
    if (arguments_.modulus) {
      start_job();
      modulus_ = evaluate(operands_.read_argument(*arguments_.modulus), evaluating_);
    }
    LineReader lines(file.name(), [&](char* bytes, size_t size) {
      flush();
      return file.read(bytes, size);
    });
    const auto size = static_cast<double>(file.size());
    const auto start = ProgressBar::Clock::now();
    size_t first_none = 0;  // the line of the first row that has no inverse
    read_rows(lines, arguments_.layout, [&](const Row& row) {
      if (!answer_row(row)) {
        answers_ += "none\n";
        if (first_none == 0) first_none = lines.line();
      }
      if (size > 0) bar_.show("pairs", static_cast<double>(lines.consumed()) / size, start);
    });
    if (first_none != 0) throw InputError(file.name() + ':' + std::to_string(first_none) + ": " + kNoInverse);
  }

  void flush() {
    if (answers_.empty()) return;
    bar_.make_way_for_output();
    write_output(answers_);
    answers_.clear();
  }

 private:
  // These three return false if there is no answer, which only an inverse can lack.
  bool answer_row(const Row& row) {
    start_job();
    if (contains(row.text, "@")) flush();
    Expression a = operands_.read_field(row.operands[0]);
    if (!modulus_) return answer(std::move(a), operands_.read_field(row.operands[1]));
    const Integer& modulus = *modulus_;
    if (is_long(a) || modulus.magnitude.size() > kLongLimbs) flush();
    return print(evaluate(std::move(a), evaluating_), modulus);
  }

  // Both operands have been checked by now, before the long parts of either are computed.
  bool answer(Expression a, Expression b) {
    if (is_long(a) || is_long(b)) flush();
    const Integer a_value = evaluate(std::move(a), evaluating_);
    return print(a_value, evaluate(std::move(b), evaluating_));
  }

  bool print(const Integer& a, const Integer& b) {
    if (arguments_.answer == Answer::symbol) {
      const int symbol = symbol_of(a, b, options_);
      if (symbol < 0) answers_ += '-';
      answers_ += symbol == 0 ? "0\n" : "1\n";
      return true;
    }
    std::optional<Natural> x =
        arguments_.answer == Answer::gcd ? gcd_of(a, b, options_) : inverse_of(a, b, options_);
    if (!x) return false;
    const std::string digits = arguments_.layout.hex ? to_hex(*x) : to_decimal(std::move(*x), writing_);
    answers_ += digits;
    answers_ += '\n';
    return true;
  }

  void start_job() {
    if (bar_.enabled()) job_start_ = ProgressBar::Clock::now();
  }

  Progress progress_of(std::string_view stage) {
    if (!bar_.enabled()) return {};
    return [this, stage](double fraction) { bar_.show(stage, fraction, job_start_); };
  }

  const Arguments& arguments_;
  ProgressBar bar_;
  ProgressBar::Clock::time_point job_start_;  // of the work on the current pair
  Progress evaluating_ = progress_of("product");
  Progress answering_ = progress_of(name_of(arguments_.answer));
  Progress writing_ = progress_of("writing");
  OperandReader operands_;
  jacobi_options options_ = JACOBI_OPTIONS_INIT;
  std::optional<Integer> modulus_;
  std::string answers_;
};

}  // namespace

void print_answers(const Arguments& arguments) {
  Calculator calculator(arguments);
  try {
    if (arguments.operands.empty()) {
      calculator.answer_rows();
    } else {
      calculator.answer_operands();
    }
  } catch (const InputError&) {
    calculator.flush();
    throw;
  }
  calculator.flush();
}

}  // namespace jacobi::cli
