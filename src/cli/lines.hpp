// The lines of a text, whatever its encoding and line endings.
#pragma once

#include <bit>
#include <functional>
#include <new>
#include <optional>
#include <string>
#include <string_view>

#include "cli/error.hpp"

namespace jacobi::cli {

// Stores what bytes are at hand, at least one and at most `size`, and returns how many: 0 at the end.
using ByteSource = std::function<size_t(char* bytes, size_t size)>;

// UTF-16 with a byte-order mark becomes UTF-8; other bytes pass as they are, since every code page agrees on
// the characters of a number. The source is asked for more only when no whole line is left.
class LineReader {
 public:
  LineReader(std::string name, ByteSource source) : name_(std::move(name)), source_(std::move(source)) {}

  // The next line, with plain punctuation and without its ending, valid until the next call. Throws
  // InputError if it cannot be read or decoded.
  std::optional<std::string_view> next();

  // The same, for a line that continues a row. It counts as part of the line before.
  std::optional<std::string_view> continuation();

  // The number of the line that next() last returned or failed on, from 1.
  size_t line() const { return line_; }
  size_t last_line() const { return lines_taken_; }  // with its continuations

  // Returns work(). If that fails, the message gains the file's name and the line.
  template <class Work>
  auto locating_errors(const Work& work) const {
    try {
      return work();
    } catch (const InputError& error) {
      throw InputError(name_ + ':' + std::to_string(error.line != 0 ? error.line : line_) + ": " +
                       error.what());
    } catch (const std::bad_alloc&) {
      throw InputError(name_ + ':' + std::to_string(line_) + ": " + kNoMemory);
    }
  }

  // About how many bytes of the source lie in the lines returned so far.
  size_t consumed() const;

 private:
  std::optional<std::string_view> take_line();
  bool refill();
  void unify_line_endings(size_t from);

  std::string name_;
  ByteSource source_;
  std::optional<std::endian> utf16_;  // its byte order, if the text is in UTF-16
  std::string raw_;                   // read, but not yet decoded
  std::string text_;                  // decoded, with \n for every line ending
  std::string plain_;                 // the last line, if its punctuation was changed
  size_t start_ = 0;                  // of the next line in text_
  size_t line_ = 0;
  size_t lines_taken_ = 0;
  size_t bytes_read_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
  bool is_text_ = true;  // a fault is reported once the lines before it are taken
};

// The text with the minus signs, quotes and spaces of word processors as ASCII, and without invisible marks
// and colour codes. The result may lie in `storage`. Where plain double quotes are in use,
// typographic ones may stand within them, so those become single quotes.
std::string_view with_plain_punctuation(std::string_view text, std::string& storage,
                                        bool is_within_quotes = false);

}  // namespace jacobi::cli
