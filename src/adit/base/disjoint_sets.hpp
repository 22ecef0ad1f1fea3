#pragma once

#include <cstdint>
#include <vector>

namespace adit {

/// Union-find. A set goes by its least element.
class DisjointSets {
 public:
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(parents_.size()); }
  void clear() { parents_.clear(); }
  /// Each in a set of its own.
  void add(std::size_t count) {
    for (; count > 0; --count) parents_.push_back(size());
  }

  std::uint32_t find(std::uint32_t element) {
    while (parents_[element] != element) element = parents_[element] = parents_[parents_[element]];
    return element;
  }
  /// Returns the set that they are then in.
  std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
    a = find(a), b = find(b);
    return a < b ? parents_[b] = a : parents_[a] = b;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace adit
