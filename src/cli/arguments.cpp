#include "cli/arguments.hpp"

#include <charconv>
#include <optional>

#include "cli/error.hpp"

namespace jacobi::cli {
namespace {

// A dash before a digit is a sign.
bool is_option(std::string_view word) {
  return word.size() >= 2 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
}

jacobi_method method_named(std::string_view name) {
  if (name == "auto") return JACOBI_METHOD_AUTO;
  if (name == "euclid") return JACOBI_METHOD_EUCLID;
  if (name == "lehmer") return JACOBI_METHOD_LEHMER;
  if (name == "half-gcd") return JACOBI_METHOD_HALF_GCD;
  throw UsageError("unknown method " + excerpt(name) + ": choose auto, euclid, lehmer or half-gcd");
}

unsigned thread_count(std::string_view text) {
  unsigned count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw UsageError("--threads takes a count, or 0 for every core, not " + excerpt(text));
  }
  return count;
}

// If words[i] is this option, its value: after an equals sign, or the next word, which i then moves to.
std::optional<std::string_view> value_of(std::string_view option, std::span<const char* const> words,
                                         size_t& i) {
  const std::string_view word = words[i];
  if (word.substr(0, word.find('=')) != option) return std::nullopt;
  if (word != option) return word.substr(option.size() + 1);
  if (++i == words.size()) throw UsageError(std::string(option) + " needs a value");
  return words[i];
}

}  // namespace

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  size_t files = 0;
  bool options_ended = false;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    if (options_ended || !is_option(word)) {
      arguments.operands.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else if (word == "-h" || word == "--help" || word == "--version") {
      arguments.action = word == "--version" ? Arguments::Action::version : Arguments::Action::help;
      return arguments;
    } else if (const auto file = value_of(word.starts_with("--") ? "--file" : "-f", words, i)) {
      arguments.file = *file;
      ++files;
    } else if (const auto method = value_of("--method", words, i)) {
      arguments.method = method_named(*method);
    } else if (const auto threads = value_of("--threads", words, i)) {
      arguments.threads = thread_count(*threads);
    } else {
      throw UsageError("unknown option " + excerpt(word));
    }
  }
  const size_t count = arguments.operands.size();
  if (files > 1 || (files == 1 && count > 0)) throw UsageError("give either two operands or one -f FILE");
  if (count != 0 && count != 2) {
    throw UsageError("expected two operands, not " + std::to_string(count) + "; a file of pairs needs -f");
  }
  return arguments;
}

std::string_view help_text() {
  return R"(Usage: jacobi [OPTION]... A B
       jacobi [OPTION]... [-f FILE]
Print the Kronecker symbol (A|B): -1, 0 or 1. For odd positive B that is the
Jacobi symbol, and for an odd prime B the Legendre symbol.

A number is one of:
  1001  -3  0xffc5   decimal or hexadecimal, with an optional sign
  '3*2^521-1'        k*b^n+c, where k*, ^n and +c are each optional
  @FILE              the number in FILE, which may be wrapped over lines

Without operands, read one pair a line and print one symbol a line. Spaces,
tabs, commas or semicolons separate a pair, and # starts a comment.

Options:
  -f, --file FILE    read pairs from FILE; - is standard input, the default
      --method NAME  auto (the default), euclid, lehmer or half-gcd
      --threads N    use at most N threads; 0 is every core, the default
  -h, --help         print this help
      --version      print the version and the kernel set in use

Exit status: 0 whatever the symbol, 1 for bad input, lack of memory or a failed
write, 2 for bad usage.
)";
}

}  // namespace jacobi::cli
