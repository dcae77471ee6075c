#include "cli/operand.hpp"

#include <algorithm>

#include "cli/files.hpp"

namespace jacobi::cli {
namespace {

// Joins the lines of one number, and refuses those that show signs of being two.
class WrappedText {
 public:
  void add(std::string_view line, size_t line_number) {
    line = trimmed(line);
    if (line.empty() || line.starts_with('#')) {
      closed_ = !text_.empty() && !continued_;
      return;
    }
    const bool has_sign = line.starts_with('-') || line.starts_with('+');
    if (closed_ || (has_sign && !text_.empty() && !continued_ && text_.find('^') == std::string::npos)) {
      throw InputError(excerpt(line) + " starts a second number; @FILE takes one, and -f takes pairs");
    }
    // Where backslashes are in use, the first line without one is the last.
    closed_ = continued_ && !line.ends_with('\\');
    continued_ = line.ends_with('\\');
    if (continued_) line = trimmed(line.substr(0, line.size() - 1));
    pieces_.push_back({text_.size(), line_number});
    text_ += line;
  }

  Formula parse(const LineReader& lines, const Progress& progress) const {
    if (pieces_.empty()) throw InputError(lines.place(1) + ": the file holds no number");
    if (continued_) {
      throw InputError(lines.place(pieces_.back().line) +
                       ": the file ends after a backslash; is it cut short?");
    }
    const std::string_view number = unquoted(text_);
    try {
      return parse_formula(number, progress);
    } catch (const SyntaxError& error) {
      const size_t offset = static_cast<size_t>(number.data() - text_.data()) + error.offset();
      const auto after = std::partition_point(pieces_.begin(), pieces_.end(),
                                              [&](const Piece& piece) { return piece.offset <= offset; });
      throw InputError(lines.place(after[-1].line) + ": " + error.what());
    }
  }

 private:
  struct Piece {
    size_t offset;  // in text_
    size_t line;
  };

  std::string text_;
  std::vector<Piece> pieces_;
  bool continued_ = false;  // the last piece ended in a backslash
  bool closed_ = false;     // the number is complete
};

}  // namespace

Formula read_wrapped_number(LineReader& lines, const Progress& progress) {
  WrappedText text;
  located([&] { return lines.place(); },
          [&] {
            while (const auto line = lines.next()) text.add(*line, lines.line());
          });
  return text.parse(lines, progress);
}

Formula read_operand(std::string_view text, const Progress& progress) {
  if (!text.starts_with('@')) return parse_formula(trimmed(text), progress);
  const InputFile file{std::string(text.substr(1))};
  LineReader lines(file.name(), [&](char* bytes, size_t size) { return file.read(bytes, size); });
  return read_wrapped_number(lines, progress);
}

}  // namespace jacobi::cli
