#include "arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace jacobi::tune {
namespace {

void print_help(const char* program, const char* purpose, const std::vector<Option>& options) {
  std::printf("Usage: %s [OPTION]...\n%s\n\n", program, purpose);
  for (const Option& option : options) {
    std::printf("  %-9s %-5s  %s\n", option.name, option.value, option.help.c_str());
  }
}

void take_options(const std::vector<std::string>& words, const std::vector<Option>& options) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::size_t equals = word->find('=');
    const std::string name = word->substr(0, equals);
    const auto option =
        std::find_if(options.begin(), options.end(), [&](const Option& known) { return name == known.name; });
    if (option == options.end()) throw UsageError("unknown option \"" + name + '"');
    const bool is_switch = *option->value == '\0';
    if (equals != std::string::npos) {
      if (is_switch) throw UsageError(name + " takes no value");
      option->take(word->substr(equals + 1));
    } else {
      if (!is_switch && ++word == words.end()) throw UsageError(name + " needs a value");
      option->take(*word);
    }
  }
}

}  // namespace

int run_program(int argc, char** argv, const char* purpose, const std::vector<Option>& options,
                const std::function<void()>& job) {
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (std::find(words.begin(), words.end(), "--help") != words.end()) {
      print_help(argv[0], purpose, options);
    } else {
      take_options(words, options);
      job();
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw std::runtime_error("cannot write the output");
    return 0;
  } catch (const UsageError& error) {
    std::fprintf(stderr, "%s: %s; try --help\n", argv[0], error.what());
    return 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", argv[0], error.what());
    return 1;
  }
}

std::vector<std::string> split_list(const std::string& text) {
  std::vector<std::string> items(1);
  for (const char c : text) {
    if (c == ',') {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

std::size_t parse_count(const std::string& text, std::size_t least, std::size_t most) {
  std::size_t count = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc{} || stop != end || count < least || count > most) {
    throw UsageError('"' + text + "\" is not a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most));
  }
  return count;
}

double parse_positive(const std::string& text) {
  char* stop = nullptr;
  const double value = std::strtod(text.c_str(), &stop);
  if (*stop != '\0' || !std::isfinite(value) || value <= 0) {
    throw UsageError('"' + text + "\" is not a positive number");
  }
  return value;
}

std::string parse_path(const std::string& text) {
  if (text.empty()) throw UsageError("a file name is empty");
  return text;
}

std::vector<const Backend*> parse_backends(const std::string& text) {
  std::vector<std::string> names = split_list(text);
  const bool all = std::erase(names, "all") > 0;
  std::vector<const Backend*> backends;
  for (const Backend* const backend : kBackends) {
    if (backend->runs_here() && (std::erase(names, backend->name) > 0 || all)) backends.push_back(backend);
  }
  if (!names.empty()) throw UsageError("this CPU runs no kernel set \"" + names[0] + '"');
  return backends;
}

std::string backend_names() {
  std::string names;
  for (const Backend* const backend : kBackends)
    names.append(names.empty() ? "" : ", ").append(backend->name);
  return names;
}

}  // namespace jacobi::tune
