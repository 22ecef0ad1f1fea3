#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/graph/interner.hpp"

namespace adit::naive {

/// Vertices, items or steps. Ascending, unless it says otherwise.
using Ids = std::vector<std::uint32_t>;

inline bool contains(const Ids& ids, std::uint32_t id) { return std::ranges::binary_search(ids, id); }
Ids common(const Ids& a, const Ids& b);
/// Sorted, and without repeats.
Ids distinct(Ids ids);

/// Turns the names in a result back into numbers.
class Directory {
 public:
  /// `kind` is for messages, such as "item".
  explicit Directory(std::string_view kind) : kind_(kind) {}
  Directory(std::string_view kind, const Strings& names);
  static Directory of_vertices(const Graph& graph, bool by_display_name);

  /// It must be new, and gets the next number.
  void add(std::string_view name) { names_.insert(name); }
  /// Throws Untrue if there is no such name.
  [[nodiscard]] std::uint32_t at(std::string_view name) const;
  /// Also throws Untrue if one is there twice.
  [[nodiscard]] Ids set_of(const std::vector<std::string>& names) const;

 private:
  std::string_view kind_;
  Interner names_;
};

}  // namespace adit::naive
