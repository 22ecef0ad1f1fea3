#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/io/source/bytes.hpp"
#include "adit/io/source/input_file.hpp"

namespace adit {

/// A file decoded to UTF-8, with no byte-order mark and with lines that end in LF or CRLF.
/// One that is streamed comes in parts, each of whole lines.
class TextFile {
 public:
  /// Throws InputError if `content` is not text, and ReadAgain if it is a part that cannot be decoded alone.
  TextFile(const InputFile& file, Content content);
  TextFile(const InputFile& file, Bytes bytes) : TextFile(file, Content{std::move(bytes)}) {}

  /// How much of a compressed file to unpack at a time.
  static constexpr std::size_t kPartBytes = 8 << 20;
  [[nodiscard]] bool has_more() const { return rest_ != nullptr; }
  /// Throws ReadAgain if there is more.
  void require_whole() const;
  /// Starts with `unread`, which is the end of this part.
  [[nodiscard]] TextFile next_part(std::string_view unread) const;
  /// The same file without the lines before `at`.
  [[nodiscard]] TextFile from(const char* at) const;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether its name ends in one of these words, after a point.
  [[nodiscard]] bool has_extension(std::string_view words) const;
  [[nodiscard]] std::string_view text() const { return bytes_.view; }
  /// The number of the line that `at` points into. Cheap for one thread that goes through the file in order.
  [[nodiscard]] std::size_t line_at(const char* at) const;
  [[nodiscard]] bool has_quotes() const { return has_quotes_; }
  /// Notes an encoding that was guessed.
  void note_encoding(Notes& notes) const;
  /// That, and a last line without a line end: the only sign of some cuts, but too common to refuse.
  void note_doubts(Notes& notes) const;
  /// Call it on what has been parsed, so that a large file is never resident as a whole.
  void release(std::string_view part) const { bytes_.release(part); }

  /// Throws an InputError for the line that `at` points into. Lines are only counted now, which spares the parsers.
  [[noreturn]] void fail(const char* at, std::string_view cause, std::string_view remedy) const;
  /// The same for the file as a whole.
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const;

 private:
  /// Refuses zero bytes and overlong lines. Returns the first byte that is not UTF-8, or null.
  const char* check_bytes();

  /// Holds back a last line that the rest completes.
  void keep_whole_lines();

  std::string name_;
  std::string key_;
  Bytes bytes_;
  std::shared_ptr<MemberStream> rest_;
  std::string_view held_back_;
  std::size_t first_line_ = 1;
  // How far `line_at` has come.
  mutable std::size_t counted_bytes_ = 0;
  mutable std::size_t counted_lines_ = 0;
  bool has_quotes_ = false;
  bool guessed_encoding_ = false;
};

}  // namespace adit
