#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/io/bytes.hpp"
#include "adit/io/input.hpp"

namespace adit {

/// A file decoded to UTF-8, with no byte-order mark and with lines that end in LF or CRLF.
class TextFile {
 public:
  /// Throws InputError if `bytes` are not text.
  TextFile(std::string name, Bytes bytes);
  explicit TextFile(const InputFile& file) : TextFile(file.name, file.load()) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return bytes_.view; }
  /// A last line without a line end is the only sign of some cuts, but too common to refuse.
  void note_open_end(std::vector<std::string>& notes) const;
  /// Call it on what has been parsed, so that a large file is never resident as a whole.
  void release(std::string_view part) const { bytes_.release(part); }

  /// Throws an InputError for the line that `at` points into. Lines are only counted now, which spares the parsers.
  [[noreturn]] void fail(const char* at, std::string_view cause, std::string_view remedy) const;
  /// The same for the file as a whole.
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const;

 private:
  void decode_utf16(bool big_endian);

  std::string name_;
  Bytes bytes_;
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
