#pragma once

#include <string_view>
#include <vector>

#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// An item's place in an ItemIndex.
using Item = std::uint32_t;

/// The items worth mining, numbered from the rarest, with ties by name so that the input's form does not matter.
struct ItemIndex {
  /// Keeps the items that `filter` selects and that enough vertices hold (enough graphs, in a collection).
  ItemIndex(const Graph& graph, const NameFilter& filter, std::uint64_t min_support);

  [[nodiscard]] Item size() const { return static_cast<Item>(names.size()); }
  [[nodiscard]] std::vector<Item> in_name_order() const;

  std::vector<std::string_view> names;
  /// By item, ascending.
  Lists<VertexId> holders;
  /// By vertex, ascending.
  Lists<Item> items_of;
};

/// The graph that each vertex of a collection is in.
std::vector<std::uint32_t> graph_of_vertices(const Graph& collection);

}  // namespace adit
