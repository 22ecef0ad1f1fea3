#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/io/source/bytes.hpp"
#include "adit/io/source/input.hpp"

namespace adit {

/// A file decoded to UTF-8, with no byte-order mark and with lines that end in LF or CRLF.
class TextFile {
 public:
  /// Throws InputError if `bytes` are not text.
  TextFile(const InputFile& file, Bytes bytes);
  explicit TextFile(const InputFile& file) : TextFile(file, file.load()) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return bytes_.view; }
  [[nodiscard]] bool has_quotes() const { return has_quotes_; }
  /// Notes an encoding that was guessed.
  void note_encoding(std::vector<std::string>& notes) const;
  /// That, and a last line without a line end: the only sign of some cuts, but too common to refuse.
  void note_doubts(std::vector<std::string>& notes) const;
  /// Call it on what has been parsed, so that a large file is never resident as a whole.
  void release(std::string_view part) const { bytes_.release(part); }

  /// Throws an InputError for the line that `at` points into. Lines are only counted now, which spares the parsers.
  [[noreturn]] void fail(const char* at, std::string_view cause, std::string_view remedy) const;
  /// The same for the file as a whole.
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const;

 private:
  /// Refuses zero bytes and overlong lines. Returns the first byte that is not UTF-8, or null.
  const char* check_bytes();

  std::string name_;
  Bytes bytes_;
  bool has_quotes_ = false;
  bool guessed_encoding_ = false;
};

/// Numbers the lines of a file for a reader that goes through it in order.
class LineCounter {
 public:
  explicit LineCounter(const TextFile& file) : at_(file.text().data()) {}

  std::uint32_t line_of(const char* at) {
    line_ += static_cast<std::uint32_t>(std::count(at_, at, '\n'));
    at_ = at;
    return line_;
  }

 private:
  const char* at_;
  std::uint32_t line_ = 1;
};

}  // namespace adit
