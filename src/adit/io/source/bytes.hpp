#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

namespace adit {

/// The content of a file, mapped or in memory. Copies share it.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;
  bool mapped = false;

  /// Lets the system take back the pages of a mapped `part`. It stays readable.
  void release(std::string_view part) const;
};

/// Bytes of unknown final size. It grows by realloc, which moves large blocks without copying or doubling them.
class ByteBuffer {
 public:
  /// Makes room for `count` more bytes, and returns where they go.
  char* room(std::size_t count);
  void advance(std::size_t count) { size_ += count; }
  void append(std::string_view bytes);
  void clear() { size_ = 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {data_.get(), size_}; }
  Bytes freeze() &&;

 private:
  void reallocate(std::size_t capacity);

  struct Free {
    void operator()(char* data) const { std::free(data); }
  };
  std::unique_ptr<char, Free> data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// Maps a plain file, and reads anything else to its end. "-" is standard input. Messages call it `name`.
Bytes read_bytes(const std::string& path, std::string_view name);

/// The encoding that `text` shows by a byte-order mark, by its zero bytes, or in an XML declaration. Empty if none.
std::string marked_encoding(std::string_view text);

/// Whether the bytes beyond ASCII are as few and scattered as Western letters are, and none of them is UTF-8.
bool looks_western(std::string_view text);

/// `text` as UTF-8. Throws InputError, naming `file`, if it is not in `encoding`.
Bytes converted(std::string_view text, const std::string& encoding, std::string_view file);

}  // namespace adit
