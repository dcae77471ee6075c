#include "arguments.hpp"

#include <getopt.h>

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

// Returns false for --help.
bool take_options(int argc, char** argv, const std::vector<Option>& options) {
  std::vector<option> table{{"help", no_argument, nullptr, 'h'}};
  for (const Option& known : options)
    table.push_back({known.name + 2, *known.value == '\0' ? no_argument : required_argument, nullptr, 0});
  table.push_back({});
  for (int index = 0, code = 0; (code = getopt_long(argc, argv, "", table.data(), &index)) != -1;) {
    if (code == 'h') return false;
    if (code != 0) throw UsageError("bad option");  // getopt_long has said why
    options[index - 1].take(optarg != nullptr ? optarg : "");
  }
  if (optind < argc) throw UsageError('"' + std::string(argv[optind]) + "\" is not an option");
  return true;
}

}  // namespace

int run_program(int argc, char** argv, const char* purpose, const std::vector<Option>& options,
                const std::function<void()>& job) {
  try {
    if (take_options(argc, argv, options)) {
      job();
    } else {
      print_help(argv[0], purpose, options);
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
