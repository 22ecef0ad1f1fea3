#pragma once

#include <charconv>
#include <concepts>
#include <cstdlib>
#include <memory>
#include <string_view>

#include "adit/base/huge_pages.hpp"

namespace adit {

/// Bytes that grow, for which a string's `+=` is too slow. realloc moves large blocks without copying or doubling them.
class Pen {
 public:
  /// Where up to `most` more bytes may go. `advance_to` says how far they went.
  char* room(std::size_t most) {
    if (static_cast<std::size_t>(end_ - at_) <= most) [[unlikely]]
      reserve(size() + std::max(size() / 2, most) + 64);
    return at_;
  }
  void advance_to(char* end) { at_ = end; }
  void advance(std::size_t count) { at_ += count; }
  void drop(std::size_t count) { at_ -= count; }
  Pen& clear() { return at_ = buffer_.get(), *this; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(at_ - buffer_.get()); }
  [[nodiscard]] std::string_view view() const { return {buffer_.get(), size()}; }

  Pen& operator<<(char letter) { return *this << std::string_view(&letter, 1); }
  [[gnu::always_inline]] Pen& operator<<(std::string_view text) {
    char* const at = room(text.size());
    return advance_to(at + text.copy(at, text.size())), *this;
  }
  template <std::integral Whole>
  [[gnu::always_inline]] Pen& operator<<(Whole number) {
    return advance_to(put(room(kMostDigits), number)), *this;
  }

  static constexpr std::size_t kMostDigits = 20;
  /// Most numbers in a pattern have one digit or two, in an order that would mislead a branch.
  static char* put(char* at, std::uint64_t number) {
    if (number >= 100) return std::to_chars(at, at + kMostDigits, number).ptr;
    const auto small = static_cast<std::uint8_t>(number);
    *at = static_cast<char>('0' + small / 10);
    at += small >= 10 ? 1 : 0;
    return *at = static_cast<char>('0' + small % 10), at + 1;
  }

  [[gnu::noinline]] void reserve(std::size_t capacity) {
    const std::size_t used = size();
    char* const old = buffer_.release();
    char* const moved = static_cast<char*>(std::realloc(old, capacity));
    buffer_.reset(moved != nullptr ? moved : old);
    if (moved == nullptr) throw std::bad_alloc();
    at_ = moved + used;
    end_ = moved + capacity;
    want_huge_pages(moved, capacity);
  }

 private:
  std::unique_ptr<char, void (*)(void*)> buffer_{nullptr, std::free};
  char* at_ = nullptr;
  char* end_ = nullptr;
};

}  // namespace adit
