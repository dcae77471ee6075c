#include "cli/expressions/operand.hpp"

#include "cli/expressions/number_file.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {

Expression OperandReader::read_field(std::string_view text) {
  // Blanks at the end of a path belong to it.
  return parse_expression(text.starts_with('@') ? text : trimmed(text), reading_,
                          [this](std::string_view path) { return read_file(path); });
}

Expression OperandReader::read_argument(std::string_view text) {
  // A path must stay as it was typed. The grammar knows the Unicode minus sign for the text around one.
  std::string storage;
  if (!contains(text, "@")) text = with_plain_punctuation(text, storage);
  require_clear_radix(trimmed(text), reading_);
  return read_field(text);
}

InputFile OperandReader::open(std::string_view path) {
  if (path != "-") return InputFile(std::string(path));
  if (std::exchange(standard_input_is_taken_, true)) {
    throw InputError("standard input can be read only once: for one @-, or for the rows");
  }
  return {};
}

Expression OperandReader::read_file(std::string_view path) {
  const InputFile file = open(path);
  LineReader lines(file.name(), [&](char* bytes, size_t size) { return file.read(bytes, size); });
  return read_number_file(lines, reading_);
}

}  // namespace jacobi::cli
