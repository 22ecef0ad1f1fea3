#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace adit {

/// Large texts are cut into chunks of about this size, one a task.
inline constexpr std::size_t kChunkBytes = 1 << 19;

/// A carriage return is a blank to every reader, so CRLF files are read in place.
inline bool is_blank(char character) { return character == ' ' || character == '\t' || character == '\r'; }

inline bool is_comment_mark(char character) { return character == '#' || character == '%'; }

/// Whether a line starts with a comment mark that could also start an id, as in "#rust" but not in "# rust" or "###".
inline bool may_be_marked_id(std::string_view line) {
  return line.size() > 1 && is_comment_mark(line[0]) && !is_comment_mark(line[1]) &&
         std::string_view(" \t\r\n,;-=*!").find(line[1]) == std::string_view::npos;
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

inline void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

inline std::string_view trimmed(std::string_view text) {
  skip_blanks(text);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Blanks and line ends.
inline constexpr std::string_view kWhiteSpace = " \t\r\n";

inline std::string_view past_white_space(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
}

/// Removes and returns what precedes the next `mark`, which goes too.
inline std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view taken = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

inline std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

inline std::string_view take_line(std::string_view& text) { return take_until(text, '\n'); }

/// Removes and returns the next word of a line; empty at its end.
inline std::string_view take_word(std::string_view& line) {
  skip_blanks(line);
  std::size_t size = 0;
  while (size < line.size() && !is_blank(line[size])) ++size;
  const std::string_view word(line.data(), size);
  line.remove_prefix(size);
  return word;
}

/// Whether `word` is one of `words`, which are between spaces.
inline bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

/// The value of plain digits, if they fit.
inline std::optional<std::uint64_t> whole_number(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

/// Removes lines up to one that is neither blank nor a comment, and returns it; empty at the end of the text.
inline std::string_view take_content_line(std::string_view& text) {
  while (!text.empty()) {
    std::string_view line = take_line(text);
    skip_blanks(line);
    if (!line.empty() && !is_comment_mark(line.front())) return line;
  }
  return text;
}

/// The first few that `may_be_marked_id`.
inline std::vector<std::string_view> marked_lines(std::string_view text, std::size_t most) {
  std::vector<std::string_view> marked;
  for (const char mark : {'#', '%'}) {
    for (std::size_t at = text.find(mark); at < text.size() && marked.size() < most; at = text.find(mark, at)) {
      std::string_view rest = text.substr(text.rfind('\n', at) + 1);
      if (const std::string_view line = trimmed(take_line(rest)); may_be_marked_id(line)) marked.push_back(line);
      at = text.size() - rest.size();
    }
  }
  return marked;
}

/// The first whole lines of `text` that fill a chunk.
inline std::string_view first_chunk(std::string_view text, std::size_t bytes = kChunkBytes) {
  const std::size_t end = text.find('\n', bytes);
  return end == std::string_view::npos ? text : text.substr(0, end + 1);
}

/// Whether some line of `text` has `word` between marks, and passes `test`.
template <class Test>
bool has_line_with(std::string_view text, std::string_view word, Test test) {
  const auto is_mark = [&](std::size_t at) {
    return at >= text.size() || (std::isalnum(static_cast<unsigned char>(text[at])) == 0 && text[at] != '.');
  };
  for (std::size_t at = text.find(word); at < text.size() && !word.empty(); at = text.find(word, at + 1)) {
    if (!is_mark(at - 1) || !is_mark(at + word.size())) continue;
    const std::size_t start = text.rfind('\n', at) + 1;
    at = std::min(text.find('\n', at), text.size());
    if (test(text.substr(start, at - start))) return true;
  }
  return false;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    if (character >= 'A' && character <= 'Z') character = static_cast<char>(character - 'A' + 'a');
  }
  return lower;
}

}  // namespace adit
