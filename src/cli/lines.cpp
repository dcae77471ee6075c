#include "cli/lines.hpp"

#include <array>
#include <utility>

#include "cli/system.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

constexpr size_t kBlockSize = size_t{1} << 16;  // what a pipe holds
constexpr char kEscape = '\x1b';

// Whether the text is ASCII, without an escape character.
bool is_plain(std::string_view text) {
  unsigned char seen = 0;
  for (const char c : text) seen |= c == kEscape ? 0x80 : static_cast<unsigned char>(c);
  return seen < 0x80;
}

// The size of the terminal's colour code, such as ESC[0;35m, that starts the text, or 0.
size_t colour_code_size(std::string_view text) {
  if (!text.starts_with("\x1b[")) return 0;
  const size_t end = text.find_first_not_of("0123456789;", 2);
  return end != std::string_view::npos && is_one_of(text[end], "mK") ? end + 1 : 0;
}

}  // namespace

std::optional<std::string_view> LineReader::next() {
  line_ = lines_taken_ + 1;
  const auto line = take_line();
  if (!line) return line;
  const std::string_view text = with_plain_punctuation(*line, plain_);
  return text.starts_with("```") ? "" : text;  // Markdown's fence counts as a blank line
}

std::optional<std::string_view> LineReader::continuation() {
  const auto line = take_line();
  return line ? with_plain_punctuation(*line, plain_, true) : line;
}

std::optional<std::string_view> LineReader::take_line() {
  size_t end = text_.find('\n', start_);
  while (end == std::string::npos) {
    text_.erase(0, start_);
    start_ = 0;
    const size_t searched = text_.size();
    if (!refill()) {
      if (text_.empty() || text_ == "\x1a") return std::nullopt;  // DOS marks the end with Ctrl-Z
      text_ += '\n';
    }
    end = text_.find('\n', searched);
  }
  const std::string_view result = std::string_view(text_).substr(start_, end - start_);
  start_ = end + 1;
  ++lines_taken_;
  return result;
}

size_t LineReader::consumed() const {
  const size_t waiting = (text_.size() - start_) * (utf16_ ? 2 : 1);
  return bytes_read_ - std::min(waiting, bytes_read_);
}

// Decodes one more block into text_. False if there is none.
bool LineReader::refill() {
  if (!is_text_)
    throw InputError(
        "the file is not text: save it as plain text or CSV, in UTF-8 or in UTF-16 with a byte-order mark");
  if (ended_) return false;
  const size_t kept = raw_.size();
  const bool is_start = bytes_read_ == kept;
  raw_.resize(kept + kBlockSize);
  const size_t count = source_(&raw_[kept], kBlockSize);
  raw_.resize(kept + count);
  bytes_read_ += count;
  ended_ = count == 0;
  if (is_start && !ended_ && (raw_ == "\xff" || raw_ == "\xfe")) return true;  // perhaps half of a mark
  if (is_start && raw_.starts_with("\xff\xfe")) utf16_ = std::endian::little;
  if (is_start && raw_.starts_with("\xfe\xff")) utf16_ = std::endian::big;

  const size_t from = text_.size();
  if (utf16_) {
    raw_.erase(0, append_utf16(text_, raw_, *utf16_));
  } else {
    text_ += raw_;
    raw_.clear();
  }
  // What is left can only be the start of a character, which has at most four bytes.
  const size_t zero = text_.find('\0', from);
  is_text_ = zero == std::string::npos && raw_.size() < (ended_ ? 1 : 4);
  text_.resize(std::min(zero, text_.size()));
  unify_line_endings(from);
  return true;
}

// A carriage return ends its line at once, so that no answer waits to see whether a line feed follows.
void LineReader::unify_line_endings(size_t from) {
  if (!after_return_ && text_.find('\r', from) == std::string::npos) return;
  size_t size = from;
  for (const char c : std::string_view(text_).substr(from)) {
    if (c != '\n' || !after_return_) text_[size++] = c == '\r' ? '\n' : c;
    after_return_ = c == '\r';
  }
  text_.resize(size);
}

std::string_view with_plain_punctuation(std::string_view text, std::string& storage, bool is_within_quotes) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  static constexpr std::array<Spelling, 8> kSpellings{{{"\ufeff", ""},
                                                       {"\u200b", ""},
                                                       {"\u00a0", " "},
                                                       {"\u2212", "-"},
                                                       {"\u2018", "'"},
                                                       {"\u2019", "'"},
                                                       {"\u201c", "\""},
                                                       {"\u201d", "\""}}};
  if (is_plain(text)) return text;
  is_within_quotes = is_within_quotes || text.find('"') != std::string_view::npos;
  storage.clear();
  while (!text.empty()) {
    Spelling next{text.substr(0, 1), text.substr(0, 1)};
    if (!is_plain(next.first)) {
      if (const size_t size = colour_code_size(text)) next = {text.substr(0, size), ""};
      for (const Spelling& spelling : kSpellings) {
        if (text.starts_with(spelling.first)) next = spelling;
      }
      if (is_within_quotes && next.second == "\"") next.second = "'";
    }
    storage += next.second;
    text.remove_prefix(next.first.size());
  }
  return storage;
}

}  // namespace jacobi::cli
