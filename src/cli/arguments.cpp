#include "cli/arguments.hpp"

#include <charconv>
#include <optional>

#include "cli/error.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

constexpr const char* kHelp = R"(Usage: jacobi [OPTION]... A B
       jacobi [OPTION]... [-f FILE]
Print the Kronecker symbol (A|B): -1, 0 or 1. Without operands, read one pair a
line. A number is like 1001, -0xffc5, '2^127-1', or @FILE for the one in a file.

  -f, --file FILE    read the rows from FILE, not from standard input
      --columns I,J  take A from column I and B from column J
      --modulus N    B is N, and each row holds A alone
      --hex          read and print numbers in hexadecimal
      --gcd          print gcd(A, B) instead
      --invert       print 1/A modulo |B| instead
      --method NAME  auto, euclid, lehmer or half-gcd
      --threads N    use at most N threads
  -h, --help         print this summary; the manual is libjacobi's command.md
      --version      print the version and the kernel set in use
)";

// A dash before the start of a number is a minus sign. With --hex a number may start with a letter, but -f
// stays the option.
bool is_option(std::string_view word, bool hex) {
  if (word.size() < 2 || word[0] != '-' || is_digit(word[1]) || is_one_of(word[1], "(@")) return false;
  return !hex || !is_hex_digit(word[1]) || word.substr(0, word.find('=')) == "-f";
}

jacobi_method method_named(std::string_view name) {
  if (name == "auto") return JACOBI_METHOD_AUTO;
  if (name == "euclid") return JACOBI_METHOD_EUCLID;
  if (name == "lehmer") return JACOBI_METHOD_LEHMER;
  if (name == "half-gcd") return JACOBI_METHOD_HALF_GCD;
  throw UsageError("unknown method " + excerpt(name) + ": choose auto, euclid, lehmer or half-gcd");
}

std::optional<unsigned> count_in(std::string_view text) {
  unsigned count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return count;
}

unsigned thread_count(std::string_view text) {
  if (const auto count = count_in(text)) return *count;
  throw UsageError("--threads takes a count, or 0 for every core, not " + excerpt(text));
}

// From "2,1" to {1, 0}.
std::vector<size_t> columns_in(std::string_view text) {
  std::vector<size_t> columns;
  for (size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const size_t number = count_in(trimmed(text.substr(start, end - start))).value_or(0);
    if (number == 0 || (!columns.empty() && columns.back() == number - 1)) {
      throw UsageError("--columns takes different numbers from 1 up, such as 2,1, not " + excerpt(text));
    }
    columns.push_back(number - 1);
  }
  return columns;
}

void check_combination(const Arguments& arguments, size_t files) {
  const size_t count = arguments.operands.size();
  const Layout& layout = arguments.layout;
  if (files > 1 || (files == 1 && count > 0)) throw UsageError("give either two operands or one -f FILE");
  if (count > 0 && (arguments.modulus || !layout.columns.empty())) {
    throw UsageError("--modulus and --columns take no operands: they apply to -f FILE or standard input");
  }
  if (count != 0 && count != 2)
    throw UsageError("expected two operands, not " + std::to_string(count) + "; a file of pairs needs -f");
  if (!layout.columns.empty() && layout.columns.size() != layout.operands) {
    throw UsageError("--columns takes two columns, I,J, or one with --modulus");
  }
}

// If words[i] is this option, its value: after an equals sign, or the next word, which i then moves to.
std::optional<std::string_view> value_of(std::string_view option, std::span<const std::string> words,
                                         size_t& i) {
  const std::string_view word = words[i];
  if (word.substr(0, word.find('=')) != option) return std::nullopt;
  if (word != option) return word.substr(option.size() + 1);
  if (++i == words.size()) throw UsageError(std::string(option) + " needs a value");
  return words[i];
}

}  // namespace

Arguments parse_arguments(std::span<const std::string> words) {
  Arguments arguments;
  arguments.options.threads = 0;  // every core
  // --hex decides how to read a word such as -ff, even one that comes before it.
  const auto last = std::find(words.begin(), words.end(), "--");
  arguments.layout.hex = std::find(words.begin(), last, "--hex") != last;
  size_t files = 0;
  bool options_ended = false;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    if (options_ended || !is_option(word, arguments.layout.hex)) {
      arguments.operands.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else if (word == "-h" || word == "--help" || word == "--version") {
      arguments.reply = word != "--version" ? kHelp
                                            : std::string("jacobi ") + jacobi_version() + " (" +
                                                  jacobi_kernels() + " kernels)\n";
      return arguments;
    } else if (const auto file = value_of(word.starts_with("--") ? "--file" : "-f", words, i)) {
      arguments.file = *file;
      ++files;
    } else if (word == "--hex") {
      continue;
    } else if (word == "--gcd" || word == "--invert") {
      const Answer answer = word == "--gcd" ? Answer::gcd : Answer::inverse;
      if (arguments.answer != Answer::symbol && arguments.answer != answer)
        throw UsageError("give either --gcd or --invert");
      arguments.answer = answer;
      arguments.layout.has_order = answer != Answer::gcd;
    } else if (const auto columns = value_of("--columns", words, i)) {
      arguments.layout.columns = columns_in(*columns);
    } else if (const auto modulus = value_of("--modulus", words, i)) {
      if (arguments.modulus) throw UsageError("give --modulus only once");
      arguments.modulus = modulus;
      arguments.layout.operands = 1;
    } else if (const auto method = value_of("--method", words, i)) {
      arguments.options.method = method_named(*method);
    } else if (const auto threads = value_of("--threads", words, i)) {
      arguments.options.threads = thread_count(*threads);
    } else {
      throw UsageError("unknown option " + excerpt(word));
    }
  }
  check_combination(arguments, files);
  return arguments;
}

}  // namespace jacobi::cli
