#pragma once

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
  Array(std::vector<T> values) : Array(std::make_shared<const std::vector<T>>(std::move(values))) {}

 private:
  explicit Array(const std::shared_ptr<const std::vector<T>>& values) : Array(*values, values) {}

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

}  // namespace adit
