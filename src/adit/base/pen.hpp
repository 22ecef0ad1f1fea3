#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

namespace adit {

/// Appends many short pieces to a string, where `+=` would check its room and store its size after each. The string
/// is whole again once the pen is gone.
class Pen {
 public:
  /// No more than `most` bytes may be written.
  Pen(std::string& out, std::size_t most) : out_(out) {
    const std::size_t size = out.size();
    out.resize(size + most);
    at_ = out.data() + size;
  }
  Pen(const Pen&) = delete;
  Pen& operator=(const Pen&) = delete;
  ~Pen() { out_.resize(static_cast<std::size_t>(at_ - out_.data())); }

  static constexpr std::size_t kMostDigits = 10;

  Pen& operator<<(char letter) {
    *at_++ = letter;
    return *this;
  }
  Pen& operator<<(std::string_view text) {
    if (text.size() == 1) return *this << text[0];
    at_ = std::copy(text.begin(), text.end(), at_);
    return *this;
  }
  Pen& operator<<(std::uint32_t number) {
    if (number >= 100) {
      at_ = std::to_chars(at_, at_ + kMostDigits, number).ptr;
      return *this;
    }
    *at_ = static_cast<char>('0' + number / 10);
    at_ += number >= 10 ? 1 : 0;
    return *this << static_cast<char>('0' + number % 10);
  }

 private:
  std::string& out_;
  char* at_;
};

}  // namespace adit
