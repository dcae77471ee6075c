// The jacobi command: from the text of operands to answers on standard output.
#include <array>
#include <system_error>

#include "cli/arguments.hpp"
#include "cli/expressions/number_file.hpp"
#include "cli/files.hpp"
#include "cli/numbers/decimal.hpp"
#include "cli/numbers/literal.hpp"
#include "cli/progress_bar.hpp"
#include "cli/rows/table.hpp"
#include "cli/system.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kBadUsage = 2;

// Past this size an answer costs far more than a write, so the answers before it are written first.
constexpr size_t kLongLimbs = 256;

constexpr std::array kAnswerNames{"symbol", "gcd", "inverse"};  // in the order of Answer
constexpr const char* kNoInverse =
    "there is no inverse: the modulus is 0, or has a common factor with the number";

bool is_long(const Expression& x) { return !x.is_computed() || x.value.magnitude.size() > kLongLimbs; }

// Calls one of the library's functions on a and b. False if it finds no inverse.
template <class Function, class... Outputs>
bool call(Function function, const Integer& a, const Integer& b, const jacobi_options& options,
          Outputs... outputs) {
  const auto size_of = [](const Integer& x) {
    return x.negative ? -std::ssize(x.magnitude) : std::ssize(x.magnitude);
  };
  const jacobi_status status =
      function(outputs..., a.magnitude.data(), size_of(a), b.magnitude.data(), size_of(b), &options);
  if (status == JACOBI_OK || status == JACOBI_NOT_INVERTIBLE) return status == JACOBI_OK;
  throw InputError(status == JACOBI_NO_MEMORY ? kNoMemory : jacobi_status_string(status));
}

// Answers gather in a buffer, which is written before anything that may take long: a read or a long pair.
class Calculator {
 public:
  explicit Calculator(const Arguments& arguments) : arguments_(arguments) {
    if (!bar_.enabled()) return;
    options_.context = &answering_;
    options_.progress = [](double fraction, void* progress) {
      (*static_cast<Progress*>(progress))(fraction);
      return 0;
    };
  }

  // The answers before a fault in the input are written too.
  void run() {
    try {
      arguments_.operands.empty() ? answer_rows() : answer_operands();
    } catch (const InputError&) {
      flush();
      throw;
    }
    flush();
  }

 private:
  void answer_operands() {
    Expression a = read_argument(arguments_.operands[0]);
    Expression b = read_argument(arguments_.operands[1]);
    if (!answer(a, b)) throw InputError(kNoInverse);
  }

  void answer_rows() {
    const InputFile file(arguments_.file);
    Expression modulus;
    if (arguments_.modulus) modulus = read_argument(*arguments_.modulus);
    evaluate(modulus, evaluating_);
    LineReader lines = lines_of(file);
    const auto size = static_cast<double>(file.size());
    const auto start = ProgressBar::Clock::now();
    size_t first_none = 0;  // the line of the first row that has no inverse
    read_rows(lines, arguments_.layout, [&](const Row& row) {
      if (bar_.enabled()) job_start_ = ProgressBar::Clock::now();
      Expression a = read_field(row.operands[0]);
      Expression b = arguments_.modulus ? Expression() : read_field(row.operands[1]);
      if (!answer(a, arguments_.modulus ? modulus : b)) {
        answers_ += "none\n";
        if (first_none == 0) first_none = lines.line();
      }
      if (size > 0) bar_.show("pairs", static_cast<double>(lines.consumed()) / size, start);
    });
    if (first_none != 0) throw InputError(file.name() + ':' + std::to_string(first_none) + ": " + kNoInverse);
  }

  // Both operands have been checked by now, before the long parts of either are computed. Returns false if
  // there is no answer, which only an inverse can lack.
  bool answer(Expression& a, Expression& b) {
    if (is_long(a) || is_long(b)) {
      flush();
      evaluate(a, evaluating_);
      evaluate(b, evaluating_);
    }
    if (arguments_.answer == Answer::symbol) {
      int symbol = 0;
      call(jacobi_symbol_with, a.value, b.value, options_, &symbol);
      if (symbol < 0) answers_ += '-';
      answers_ += symbol == 0 ? "0\n" : "1\n";
      return true;
    }
    const bool is_gcd = arguments_.answer == Answer::gcd;
    if (!is_gcd && b.value.magnitude.empty()) return false;
    Natural x(std::max(is_gcd ? a.value.magnitude.size() : 0, b.value.magnitude.size()));
    size_t size = 0;
    if (!call(is_gcd ? jacobi_gcd_with : jacobi_invert_with, a.value, b.value, options_, x.data(), &size))
      return false;
    x.resize(size);
    const std::string digits = reading_.hex ? to_hex(x) : to_decimal(std::move(x), writing_);
    answers_ += digits;
    answers_ += '\n';
    return true;
  }

  // From a field of a file, which is trimmed and has plain punctuation already.
  Expression read_field(std::string_view text) const { return parse_expression(text, reading_, read_file_); }

  // A path must stay as it was typed, with any blanks at its end. The grammar knows the Unicode minus sign
  // for the text around one.
  Expression read_argument(std::string_view text) const {
    std::string storage;
    if (!contains(text, "@")) text = with_plain_punctuation(text, storage);
    if (!text.starts_with('@')) text = trimmed(text);
    require_clear_radix(text, reading_);
    return read_field(text);
  }

  LineReader lines_of(const InputFile& file) {
    return {file.name(), [this, &file](char* bytes, size_t size) {
              flush();
              return file.read(bytes, size);
            }};
  }

  void flush() {
    if (answers_.empty()) return;
    bar_.make_way_for_output();
    write_output(answers_);
    answers_.clear();
  }

  Progress progress_of(const char* stage) {
    if (!bar_.enabled()) return {};
    return [this, stage](double fraction) { bar_.show(stage, fraction, job_start_); };
  }

  const Arguments& arguments_;
  ProgressBar bar_;
  ProgressBar::Clock::time_point job_start_ = ProgressBar::Clock::now();  // of the work on the current pair
  Reading reading_{arguments_.layout.hex, progress_of("reading")};
  Progress evaluating_ = progress_of("product");
  Progress answering_ = progress_of(kAnswerNames[static_cast<size_t>(arguments_.answer)]);
  Progress writing_ = progress_of("writing");
  FileReader read_file_ = [this](std::string_view path) {
    flush();  // opening a named pipe waits for its writer
    const InputFile file(path);
    LineReader lines = lines_of(file);
    return read_number_file(lines, reading_);
  };
  jacobi_options options_ = arguments_.options;
  std::string answers_;
};

}  // namespace
}  // namespace jacobi::cli

int main(int argc, char** argv) {
  using namespace jacobi::cli;
  prepare_streams();
  try {
    const std::vector<std::string> words = command_line(argc, argv);
    const Arguments arguments = parse_arguments(words);
    arguments.reply.empty() ? Calculator(arguments).run() : write_output(arguments.reply);
    close_output();
    return 0;
  } catch (const std::bad_alloc&) {
    print_message(kNoMemory);
  } catch (const std::system_error& error) {
    // A reader that has had enough, as `head` does, needs no message.
    if (error.code() != std::errc::broken_pipe) print_message(error.what());
  } catch (const UsageError& error) {
    print_message(error.what());
    return kBadUsage;
  } catch (const std::exception& error) {
    print_message(error.what());
  }
  return kFailure;
}
