#pragma once

#include <charconv>
#include <concepts>
#include <cstring>
#include <string>
#include <string_view>

namespace adit {

/// Bytes that grow by many short pieces, for which a string's `+=` is too slow.
class Pen {
 public:
  /// Where up to `most` more bytes may go. `advance_to` says how far they went.
  char* room(std::size_t most) {
    if (buffer_.size() - size_ < most) [[unlikely]]
      buffer_.resize(2 * (size_ + most));
    return buffer_.data() + size_;
  }
  void advance_to(const char* end) { size_ = static_cast<std::size_t>(end - buffer_.data()); }
  void drop(std::size_t count) { size_ -= count; }
  Pen& clear() { return size_ = 0, *this; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {buffer_.data(), size_}; }

  Pen& operator<<(char letter) { return *room(1) = letter, ++size_, *this; }
  Pen& operator<<(std::string_view text) { return size_ += text.copy(room(text.size()), text.size()), *this; }
  template <std::integral Whole>
  Pen& operator<<(Whole number) {
    constexpr std::size_t kMostDigits = 20;
    char* const at = room(kMostDigits);
    return advance_to(std::to_chars(at, at + kMostDigits, number).ptr), *this;
  }

 private:
  std::string buffer_;
  std::size_t size_ = 0;
};

}  // namespace adit
