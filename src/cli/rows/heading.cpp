#include "cli/rows/heading.hpp"

#include "cli/expressions/expression.hpp"
#include "cli/numbers/literal.hpp"
#include "cli/text.hpp"

namespace jacobi::cli {
namespace {

using std::ranges::all_of;
using std::ranges::count;
using std::ranges::count_if;

enum class Word : std::uint8_t { punctuation, name, number, formula };  // a date counts as a formula

// A word is a number, however mistyped, unless its letters outweigh its digits.
Word kind_of_word(std::string_view word, bool hex) {
  word.remove_prefix(std::min(word.find_first_not_of("+-([{"), word.size()));
  if (word.starts_with('@') || has_radix_prefix(word) || (hex && word.size() > 1 && is_dump(word)))
    return Word::number;
  // As a heading, a missing first value would vanish, and every answer would move up a row.
  if (is_one_of(lowercased(word), {"nan", "na", "n/a", "inf", "null", "none"})) return Word::number;
  for (const std::string_view zero : {"\uff10", "\u0660", "\u06f0", "\u0966"}) {  // of other scripts
    const size_t last = zero.size() - 1;
    if (word >= zero && word.starts_with(zero.substr(0, last)) && word[last] - zero[last] < 10)
      return Word::number;
  }
  const auto digits = count_if(word, is_digit);
  // O, o, I and l are how 0 and 1 get mistyped. In UTF-8, a sign starts with the byte C2 or E2.
  const auto letters = count_if(word, [](char c) { return is_letter(c) && !is_one_of(c, "OoIl"); }) -
                       2 * count(word, '\xc2') - 3 * count(word, '\xe2');
  if (digits == 0) return std::ranges::any_of(word, is_letter) ? Word::name : Word::punctuation;
  if (count_if(word, [](char c) { return is_one_of(c, "-./:"); }) >= 2) return Word::formula;
  if (digits > letters || (digits == letters && !is_ascii_letter(word[0]))) return Word::number;
  const size_t operation = std::min(word.find_first_of("(="), word.find('[', 2));  // x[0] is a name
  return operation < word.find_last_of("0123456789") ? Word::formula : Word::name;
}

std::vector<Word> words_of(std::string_view text, bool hex) {
  std::vector<Word> words;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(" \t,;\"'`|", start), text.size());
    words.push_back(kind_of_word(text.substr(start, end - start), hex));
  }
  std::erase(words, Word::punctuation);
  return words;
}

bool is_name(std::string_view field) {
  return !words_of(field, false).empty() && !looks_like_number(field, false);
}

// Whether the field is like x or x1, with at most so many letters.
bool is_symbol(std::string_view field, size_t most_letters) {
  if (!field.empty() && is_digit(field.back())) field.remove_suffix(1);
  return field.size() <= most_letters && consists_of(field, is_ascii_letter);
}

// Judged by the first letters, so that "N", "**p**" and "Modulus (odd)" all pass.
bool names_modulus(std::string_view field) {
  const std::string name = lowercased(field.substr(count_leading(field, std::not_fn(is_letter))));
  return contains(name, "modulus") ||
         is_one_of(name.substr(0, count_leading(name, is_letter)),
                   {"b", "m", "n", "p", "q", "mod", "prime", "phi", "φ", "den", "denominator", "bottom"});
}

// Whether the line has a name in the place of each operand.
bool has_names(const Row& row, const Layout& layout) {
  return all_of(row.operands, is_name) && (!layout.columns.empty() || row.fields.size() == layout.operands);
}

// Whether those are names that no title is made of.
bool is_sure_header(const Row& row, const Layout& layout) {
  return has_names(row, layout) && all_of(row.operands, [](std::string_view name) {
           return is_symbol(name, 1) || is_one_of(lowercased(name), {"value", "residue"}) ||
                  (names_modulus(name) && !contains(name, " "));
         });
}

enum class Line : std::uint8_t {
  rule,      // "----", "|--:|--:|"
  heading,   // "a,b", "Column 1;Column 2", "Test pairs 2024"
  doubtful,  // "Table 1", "100 random pairs", "x,9907", "-,-": a title only if a heading follows it
  row        // "1001 9907", or a faulty one: "1OO1 99o7", "ff,fb", "n=7"
};

// For a line whose operands are all numbers. In hexadecimal, names such as e and d are numbers too.
Line kind_of_numbers(const Row& row, const Layout& layout, bool has_header) {
  if (!layout.hex || !all_of(row.fields, [](auto field) { return field.empty() || is_name(field); }))
    return Line::row;
  const bool has_labels = row.fields.size() > layout.operands;
  const std::string names =
      lowercased(row.operands[0]) + (layout.operands == 2 ? ',' + lowercased(row.operands[1]) : "");
  if (is_one_of(names, {"a,b", "b,a"}) || (names == "a" && has_labels)) return Line::heading;
  // The longest words in hexadecimal, such as "decade", have six letters.
  const auto could_be_name = [&](auto field) { return has_labels ? is_symbol(field, 6) : field.size() == 1; };
  if (has_header || !all_of(row.operands, could_be_name)) return Line::row;
  throw InputError(excerpt(row.text) +
                   " could be a header or a row: put # before it, or 0x before each number");
}

Line kind_of_line(const Row& row, const Layout& layout, bool has_header) {
  const auto is_numeric = [&](auto field) { return looks_like_number(field, layout.hex); };
  const auto is_number_elsewhere = [](std::string_view field) {
    return is_operand(without_name(field.substr(field.starts_with('M') ? 1 : 0)), true);
  };
  const bool is_tabular =
      row.separator != ' ' || !layout.columns.empty() || row.fields.size() == layout.operands;
  const bool has_single_marks = all_of(row.operands, [](auto field) { return field.size() == 1; });
  if (is_tabular && row.has_numbers(layout)) return kind_of_numbers(row, layout, has_header);
  if (is_tabular && all_of(row.operands, is_number_elsewhere) && !has_single_marks) return Line::row;
  if (contains(row.text, "=") && is_expression(without_name(row.text))) return Line::row;
  // The rows of a sieve file for PFGW or LLR are not pairs: they fill in the formula of its first line.
  if (row.text.starts_with("ABC") && contains(row.text, "$a")) return Line::row;

  const std::vector<Word> words = words_of(row.text, layout.hex);
  if (words.empty()) return has_single_marks && row.separator != '|' ? Line::doubtful : Line::rule;
  if (words[0] != Word::name)
    return count(words, Word::name) >= 2 && words[1] == Word::name ? Line::doubtful : Line::row;
  // "Test pairs, 2024" is prose, but "not known,9907" has the shape of a row.
  const bool is_prose =
      row.separator == ' ' || contains(row.text, ", ") || (row.separator == '|' && row.text[0] != '|');
  const bool has_row_shape = !is_prose && row.fields.size() > 1;
  if (!layout.columns.empty()) {
    const bool has_gap = has_row_shape && row.width > layout.last_column() && !has_names(row, layout);
    if (has_gap || count_if(row.operands, is_numeric) > 0) return Line::doubtful;
  }
  if (count_if(row.fields, is_numeric) == 0) return Line::heading;
  const bool is_mostly_names = 2 * count(words, Word::number) < std::ssize(words);
  return is_mostly_names && (!has_row_shape || row.fields.size() != 2) ? Line::heading : Line::doubtful;
}

}  // namespace

bool looks_like_number(std::string_view field, bool hex) {
  const std::vector<Word> words = words_of(field, hex);
  return !words.empty() && words[0] != Word::name;
}

bool Headings::is_below_header(const Row& row, size_t line) const {
  if (!header_ || header_->is_sure) return header_.has_value();
  if (is_sure_header(row, layout_)) return false;
  if (header_->separator == ' ') return row.separator == ' ' && line == header_->line + 1;
  return row.fields.size() <= header_->fields;
}

bool Headings::skips(const Row& row, size_t line) {
  constexpr size_t kMostHeadings = 1000;
  const bool has_header =
      header_ && (header_->is_sure || (header_->separator == row.separator && row.separator != ' '));
  const Line kind = kind_of_line(row, layout_, has_header);
  if (kind == Line::row) return false;
  if (++count_ > kMostHeadings) throw InputError("there is no row within 1,000 lines");
  if (kind == Line::rule && header_) return true;
  if (kind != Line::doubtful) doubt_.reset();
  const bool is_below = is_below_header(row, line);
  if (!doubt_ && (is_below || kind == Line::doubtful)) {
    const auto field = is_operand(row.operands[0], layout_.hex) ? row.operands.back() : row.operands[0];
    doubt_.emplace(excerpt(row.text) + (is_below ? " below the header" : "") +
                       " is not a row: expected an integer, not " + excerpt(field) +
                       "; put # before a heading",
                   line);
    if (header_ && header_->is_sure) throw InputError(*doubt_);
  }
  if (!has_names(row, layout_)) return true;
  const bool has_modulus_first = layout_.has_order && layout_.columns.empty() &&
                                 names_modulus(row.fields.front()) && !names_modulus(row.fields.back());
  header_ = {line, row.separator, row.fields.size(), is_sure_header(row, layout_), has_modulus_first};
  return true;
}

void Headings::finish(const Row* row) const {
  if (doubt_) throw InputError(*doubt_);
  if (row == nullptr && count_ > 0) throw InputError("the file ends after its headings, with no row");
  if (row == nullptr || !header_ || !header_->has_modulus_first) return;
  // Above rows with another separator, two words such as "Prime numbers" are a title.
  if (header_->is_sure || header_->separator != ' ' || row->separator == ' ') {
    throw InputError(
        "the header names the modulus first; give --columns 2,1, or --columns 1,2 to keep this order",
        header_->line);
  }
}

}  // namespace jacobi::cli
