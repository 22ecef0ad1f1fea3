#pragma once

#include <string>
#include <string_view>

#include "adit/base/diagnostic.hpp"
#include "adit/io/source/bytes.hpp"
#include "adit/io/source/input_file.hpp"

namespace adit {

/// A file decoded to UTF-8, with no byte-order mark and with lines that end in LF or CRLF.
/// One that is streamed comes in parts, each of whole lines.
class TextFile {
 public:
  /// Throws InputError if `content` is not text. A part that cannot be decoded alone is replaced by the whole.
  TextFile(const InputFile& file, Content content);
  TextFile(const InputFile& file, Bytes bytes) : TextFile(file, Content{std::move(bytes)}) {}

  /// How much of a compressed file to unpack at a time.
  static constexpr std::size_t kPartBytes = 8 << 20;
  [[nodiscard]] bool has_more() const { return content_.rest != nullptr; }
  /// From the start of this part to the end of the file.
  [[nodiscard]] TextFile whole() const;
  /// Starts with `unread`, which is the end of this part.
  [[nodiscard]] TextFile next_part(std::string_view unread) const;
  /// The same file without the lines before `at`.
  [[nodiscard]] TextFile from(const char* at) const;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether its name ends in one of these words, after a point.
  [[nodiscard]] bool has_extension(std::string_view words) const;
  [[nodiscard]] std::string_view text() const { return content_.start.view; }
  /// Null unless it is a table in memory.
  [[nodiscard]] const Frame* frame() const { return frame_.get(); }
  /// The number of the line that `at` points into. Cheap for one thread that goes through the file in order.
  [[nodiscard]] std::size_t line_at(const char* at) const;
  [[nodiscard]] bool has_quotes() const { return has_quotes_; }
  /// Whether a line starts with a comment mark that could also start an id.
  [[nodiscard]] bool has_marked_ids() const { return has_marked_ids_; }
  /// Notes an encoding that was detected, and a last line without an end: a sign of a cut, but too common to refuse.
  void note_doubts(Notes& notes) const;
  /// Call it on what has been parsed, so that a large file is never resident as a whole.
  void release(std::string_view part) const { content_.start.release(part); }

  /// Throws an InputError for the line that `at` points into. Lines are only counted now, which spares the parsers.
  [[noreturn]] void fail(const char* at, std::string_view cause, std::string_view remedy) const;
  /// The same for the file as a whole.
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const;

 private:
  void decode();
  /// Drops a byte-order mark, mends line ends and holds back a last line that the rest completes. Returns the first
  /// byte that is zero or not UTF-8, or null.
  const char* tidy();
  const char* check_bytes();

  std::string name_;
  std::string key_;
  std::string given_encoding_;
  std::string detected_encoding_;
  std::shared_ptr<const Frame> frame_;
  Content content_;
  std::string_view held_back_;
  std::size_t first_line_ = 1;
  // How far `line_at` has come.
  mutable std::size_t counted_bytes_ = 0;
  mutable std::size_t counted_lines_ = 0;
  bool has_quotes_ = false;
  bool has_marked_ids_ = false;
};

}  // namespace adit
