#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace adit {

static_assert(std::endian::native == std::endian::little, "stored numbers are little-endian");

/// Bytes that every rank can read, kept alive by `owner`.
struct SharedBytes {
  std::vector<std::string_view> pieces;
  std::shared_ptr<const void> owner;
};

template <class T>
std::string_view bytes_of(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

/// The reverse, for bytes at any alignment.
template <class T>
std::vector<T> values_from(std::string_view bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  bytes.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(T));
  return values;
}

/// For sending a plain struct between processes of one build.
template <class T>
std::string to_bytes(const T& value) {
  static_assert(std::is_trivially_copyable_v<T>);
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class T>
T from_bytes(std::string_view bytes) {
  static_assert(std::is_trivially_copyable_v<T>);
  T value;
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

/// Gives `put` the bytes of a number in a sort key, so that keys compare as their numbers do. Small numbers take one.
template <class Put>
void write_ascending(std::uint64_t number, std::uint8_t flip, Put put) {
  constexpr std::uint64_t kShort = 248;
  if (number < kShort) return put(static_cast<char>(number ^ flip));
  const int size = (static_cast<int>(std::bit_width(number)) + 7) / 8;
  put(static_cast<char>((kShort - 1 + static_cast<std::uint64_t>(size)) ^ flip));
  for (int byte = size - 1; byte >= 0; --byte) put(static_cast<char>((number >> (8 * byte)) ^ flip));
}

inline void append_ascending(std::string& key, std::uint64_t number, std::uint8_t flip = 0) {
  write_ascending(number, flip, [&](char byte) { key += byte; });
}

inline void append_descending(std::string& key, std::uint64_t number) { append_ascending(key, number, 0xFF); }

/// Removes from `key` the number that `append_ascending` put first.
inline std::uint64_t take_ascending(std::string_view& key, std::uint8_t flip = 0) {
  const auto take = [&] {
    const auto byte = static_cast<std::uint8_t>(key.empty() ? 0 : key[0] ^ flip);
    key.remove_prefix(key.empty() ? 0 : 1);
    return byte;
  };
  const std::uint8_t first = take();
  if (first < 248) return first;
  std::uint64_t number = 0;
  for (int size = first - 247; size > 0; --size) number = number << 8 | take();
  return number;
}

inline std::uint64_t take_descending(std::string_view& key) { return take_ascending(key, 0xFF); }

/// A text after its size.
inline void append_sized(std::string& bytes, std::string_view text) {
  append_ascending(bytes, text.size()), bytes += text;
}
inline std::string_view take_sized(std::string_view& bytes) {
  const std::size_t size = take_ascending(bytes);
  return std::exchange(bytes, bytes.substr(size)).substr(0, size);
}

}  // namespace adit
