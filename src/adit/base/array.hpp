#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace adit {

/// An immutable array that keeps its memory alive, be it a vector, a mapped file or a node's shared window.
template <class T>
class Array : public std::span<const T> {
 public:
  Array() = default;
  Array(std::span<const T> view, std::shared_ptr<const void> owner)
      : std::span<const T>(view), owner_(std::move(owner)) {}
  template <class Allocator = std::allocator<T>>
  Array(std::vector<T, Allocator> values)
      : Array(std::make_shared<const std::vector<T, Allocator>>(std::move(values))) {}

  static Array of_bytes(std::string_view bytes, std::shared_ptr<const void> owner) {
    return {{reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)}, std::move(owner)};
  }

 private:
  template <class Allocator>
  explicit Array(const std::shared_ptr<const std::vector<T, Allocator>>& values) : Array(*values, values) {}

  std::shared_ptr<const void> owner_;
};

/// Lists of varying length, end to end: list i is values[offsets[i], offsets[i + 1]).
template <class T>
struct Lists {
  Array<std::uint64_t> offsets;
  Array<T> values;

  [[nodiscard]] std::size_t size() const { return offsets.empty() ? 0 : offsets.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  std::span<const T> operator[](std::size_t i) const { return values.subspan(offsets[i], offsets[i + 1] - offsets[i]); }
};

/// UTF-8 strings, end to end.
struct Strings : Lists<char> {
  std::string_view operator[](std::size_t i) const { return {values.data() + offsets[i], offsets[i + 1] - offsets[i]}; }
};

/// Lists under construction.
template <class T>
struct GrowingLists {
  /// Ends a list, of the values that were added since the last.
  void close() { offsets.push_back(values.size()); }
  /// The same, sorted and without repeats.
  void close_as_set() {
    const auto first = values.begin() + static_cast<std::ptrdiff_t>(offsets.back());
    std::sort(first, values.end());
    values.erase(std::unique(first, values.end()), values.end());
    close();
  }
  void push_back(std::span<const T> list) { values.insert(values.end(), list.begin(), list.end()), close(); }

  [[nodiscard]] std::size_t size() const { return offsets.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  std::span<const T> operator[](std::size_t i) const {
    return {values.data() + offsets[i], offsets[i + 1] - offsets[i]};
  }
  Lists<T> freeze() && { return {std::move(offsets), std::move(values)}; }

  std::vector<std::uint64_t> offsets{0};
  std::vector<T> values;
};

struct StringList : GrowingLists<char> {
  void push_back(std::string_view text) { GrowingLists::push_back(text); }
  std::string_view operator[](std::size_t i) const { return {values.data() + offsets[i], offsets[i + 1] - offsets[i]}; }
  Strings freeze() && { return empty() ? Strings{} : Strings{{std::move(offsets), std::move(values)}}; }
};

}  // namespace adit
