#pragma once

#include <string_view>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/graph/indexes/once_a_node.hpp"
#include "adit/kernels/vector_kernels.hpp"

namespace adit {

/// An item's place in an ItemIndex.
using Item = std::uint32_t;

/// The items worth mining, numbered from the rarest, with ties by name so that the input's form does not matter.
/// If patterns must contain a match for each of some globs, the matches of the rarest glob come first: the anchors.
struct ItemIndex {
  /// Keeps the items that the filter selects and that enough vertices hold (enough graphs, in a collection).
  /// If there is an `order`, vertices are numbered by their places in it.
  ItemIndex(const Graph& graph, const IndexSetup& setup, std::uint64_t min_support,
            const std::vector<std::string>& containing, std::span<const VertexId> order = {});

  /// For a search that adds items in their order: a set without an anchor can gain one only by its next item.
  [[nodiscard]] Item end_of_additions(std::span<const Item> set) const;
  /// Whether each glob matches one of `items`.
  [[nodiscard]] bool has_wanted(std::span<const Item> items) const;
  [[nodiscard]] Item size() const { return static_cast<Item>(names.size()); }

  /// The graph's id for each.
  std::vector<ItemId> ids;
  std::vector<std::string_view> names;
  std::vector<std::uint32_t> supports;
  /// Every wanted pattern has an item below this.
  Item anchors = 0;
  /// By glob, then by item.
  std::vector<std::vector<bool>> matches;
  /// By item, ascending.
  Lists<VertexId> holders;
  /// By vertex, ascending.
  Lists<Item> items_of;

 private:
  void list_holdings(const Graph& graph, std::span<const VertexId> order, std::vector<std::uint64_t> holder_offsets);
};

/// Numbers the items of an index by their names, which is how patterns show them.
struct NameOrder {
  explicit NameOrder(const ItemIndex& items);
  /// Ascending.
  [[nodiscard]] std::vector<std::uint32_t> of(std::span<const Item> items) const;

  StringList names;
  /// By item.
  std::vector<std::uint32_t> places;
};

/// The labels that all of `holders` share, of which `known` are known already.
std::vector<Item> shared_labels(const ItemIndex& items, SortedIds holders, std::size_t known);

}  // namespace adit
