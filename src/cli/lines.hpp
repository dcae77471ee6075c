// The lines of a text, whatever its encoding and line endings.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace jacobi::cli {

// Stores what bytes are at hand, at least one and at most `size`, and returns how many: 0 at the end.
using ByteSource = std::function<size_t(char* bytes, size_t size)>;

// UTF-16 with a byte-order mark becomes UTF-8; other bytes pass as they are, since every code page agrees on
// the characters of a number. The source is asked for more only when no whole line is left.
class LineReader {
 public:
  LineReader(std::string name, ByteSource source) : name_(std::move(name)), source_(std::move(source)) {}

  // The next line without its ending, valid until the next call. The minus signs, quotes and spaces of word
  // processors come as ASCII, and invisible marks are left out. Throws InputError if this is not text.
  std::optional<std::string_view> next();

  // The number of the line that next() last returned or failed on, from 1.
  size_t line() const { return line_; }
  std::string place(size_t line) const { return name_ + ':' + std::to_string(line); }
  std::string place() const { return place(line_); }

  // About how many bytes of the source lie in the lines returned so far.
  size_t consumed() const;

 private:
  enum class Encoding : std::uint8_t { unknown, bytes, utf16_little, utf16_big };

  bool refill();
  void detect_encoding();
  void decode_utf16();
  void unify_line_endings(size_t from);

  std::string name_;
  ByteSource source_;
  Encoding encoding_ = Encoding::unknown;
  std::string raw_;    // read, but not yet decoded
  std::string text_;   // decoded, with \n for every line ending
  std::string plain_;  // the last line, if its punctuation was changed
  size_t start_ = 0;   // of the next line in text_
  size_t line_ = 0;
  size_t bytes_read_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
  const char* fault_ = nullptr;  // what stops the text, reported once the lines before it are taken
};

// Without blanks at either end.
std::string_view trimmed(std::string_view text);

// Without the blanks and the quotes around it: "x", 'x', or a spreadsheet's ="x".
std::string_view unquoted(std::string_view text);

}  // namespace jacobi::cli
