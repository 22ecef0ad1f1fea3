#include "adit/graph/indexes/item_index.hpp"

#include <algorithm>
#include <numeric>

#include "adit/graph/counts.hpp"

namespace adit {

ItemIndex::ItemIndex(const Graph& graph, const IndexSetup& setup, std::uint64_t min_support,
                     const std::vector<std::string>& containing, std::span<const VertexId> order) {
  const std::vector<ItemCount> counts = count_items(graph);
  for (ItemId item = 0; item < counts.size(); ++item) {
    if (counts[item].support >= min_support && setup.filter.keeps(graph.item_names[item])) ids.push_back(item);
  }
  std::ranges::sort(ids, {}, [&](ItemId item) { return std::pair(counts[item].vertices, graph.item_names[item]); });
  const auto is_match = [&](const std::string& glob, ItemId item) {
    return NameFilter{{glob}}.keeps(graph.item_names[item]);
  };
  anchors = static_cast<Item>(ids.size());
  if (!containing.empty()) {
    const std::string& rarest = *std::ranges::min_element(containing, {}, [&](const std::string& glob) {
      std::uint64_t holdings = 0;
      for (const ItemId item : ids) holdings += is_match(glob, item) ? counts[item].vertices : 0;
      return holdings;
    });
    anchors -= static_cast<Item>(
        ids.end() - std::stable_partition(ids.begin(), ids.end(), [&](ItemId item) { return is_match(rarest, item); }));
    if (anchors == 0) setup.note(warning("one of the globs of `containing` matches no item that is common enough"_msg));
  }
  for (const std::string& glob : containing) {
    std::vector<bool>& marks = matches.emplace_back();
    for (const ItemId item : ids) marks.push_back(is_match(glob, item));
  }

  std::vector<std::uint64_t> holder_offsets{0};
  for (const ItemId item : ids) {
    names.push_back(graph.item_names[item]);
    supports.push_back(counts[item].support);
    holder_offsets.push_back(holder_offsets.back() + counts[item].vertices);
  }
  const auto make = [&] { list_holdings(graph, order, std::move(holder_offsets)); };
  once_a_node(setup, make, holders.offsets, holders.values, items_of.offsets, items_of.values);
}

void ItemIndex::list_holdings(const Graph& graph, std::span<const VertexId> order,
                              std::vector<std::uint64_t> holder_offsets) {
  constexpr Item kDropped = UINT32_MAX;
  std::vector<Item> renumbered(graph.item_names.size(), kDropped);
  for (Item item = 0; item < ids.size(); ++item) renumbered[ids[item]] = item;
  std::vector<std::uint64_t> next = holder_offsets;
  std::vector<VertexId> vertices(holder_offsets.back());
  GrowingLists<Item> items;
  items.values.reserve(vertices.size());
  for (VertexId vertex = 0; vertex < graph.items.size(); ++vertex, items.close_as_set()) {
    for (const ItemId original : graph.items[order.empty() ? vertex : order[vertex]]) {
      const Item item = renumbered[original];
      if (item == kDropped) continue;
      vertices[next[item]++] = vertex;
      items.values.push_back(item);
    }
  }
  holders = {std::move(holder_offsets), std::move(vertices)};
  items_of = std::move(items).freeze();
}

bool ItemIndex::has_wanted(std::span<const Item> items) const {
  return std::ranges::all_of(matches, [&](const std::vector<bool>& marks) {
    return std::ranges::any_of(items, [&](Item item) { return marks[item]; });
  });
}

Item ItemIndex::end_of_additions(std::span<const Item> set) const {
  return !set.empty() && set[0] < anchors ? size() : anchors;
}

NameOrder::NameOrder(const ItemIndex& items) : places(items.size()) {
  std::vector<Item> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Item item) { return items.names[item]; });
  for (const Item item : order) {
    places[item] = static_cast<std::uint32_t>(names.size());
    names.push_back(items.names[item]);
  }
}

std::vector<std::uint32_t> NameOrder::of(std::span<const Item> items) const {
  std::vector<std::uint32_t> sorted(items.size());
  std::ranges::transform(items, sorted.begin(), [&](Item item) { return places[item]; });
  std::ranges::sort(sorted);
  return sorted;
}

std::vector<Item> shared_labels(const ItemIndex& items, SortedIds holders, std::size_t known) {
  if (holders.empty()) return {};
  std::vector<Item> shared(items.items_of[holders[0]].begin(), items.items_of[holders[0]].end());
  // A label that is not shared by all nearly always shows it among the first few.
  constexpr std::size_t kFew = 16;
  for (std::size_t i = 1; i < std::min(kFew, holders.size()) && shared.size() > known; ++i) {
    shared = intersection(shared, items.items_of[holders[i]]);
  }
  if (holders.size() > kFew && shared.size() > known) {
    std::erase_if(shared,
                  [&](Item label) { return intersection(holders, items.holders[label]).size() < holders.size(); });
  }
  return shared;
}

}  // namespace adit
