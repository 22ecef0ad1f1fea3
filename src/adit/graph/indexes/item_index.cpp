#include "adit/graph/indexes/item_index.hpp"

#include <algorithm>
#include <numeric>

namespace adit {
namespace {

struct ItemCount {
  std::uint32_t vertices = 0;
  std::uint32_t support = 0;
  std::uint32_t last_unit = UINT32_MAX;
};

std::vector<ItemCount> count_items(const Graph& graph) {
  std::vector<ItemCount> counts(graph.item_names.size());
  const std::vector<std::uint32_t> graph_of = graph_of_vertices(graph);
  for (VertexId vertex = 0; vertex < graph.items.size(); ++vertex) {
    const std::uint32_t unit = graph_of.empty() ? vertex : graph_of[vertex];
    for (const ItemId item : graph.items[vertex]) {
      ItemCount& count = counts[item];
      ++count.vertices;
      count.support += count.last_unit != unit ? 1 : 0;
      count.last_unit = unit;
    }
  }
  return counts;
}

void sort_from_rarest(std::vector<ItemId>& items, const std::vector<ItemCount>& counts, const Graph& graph) {
  std::ranges::sort(items, [&](ItemId a, ItemId b) {
    return counts[a].vertices != counts[b].vertices ? counts[a].vertices < counts[b].vertices
                                                    : graph.item_names[a] < graph.item_names[b];
  });
}

}  // namespace

ItemIndex::ItemIndex(const Graph& graph, const IndexSetup& setup, std::uint64_t min_support,
                     const std::vector<std::string>& containing) {
  const std::vector<ItemCount> counts = count_items(graph);
  for (ItemId item = 0; item < counts.size(); ++item) {
    if (counts[item].support >= min_support && setup.filter.keeps(graph.item_names[item])) ids.push_back(item);
  }
  sort_from_rarest(ids, counts, graph);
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
  const auto make = [&] { list_holdings(graph, std::move(holder_offsets)); };
  once_a_node(setup, make, holders.offsets, holders.values, items_of.offsets, items_of.values);
}

void ItemIndex::list_holdings(const Graph& graph, std::vector<std::uint64_t> holder_offsets) {
  constexpr Item kDropped = UINT32_MAX;
  std::vector<Item> renumbered(graph.item_names.size(), kDropped);
  for (Item item = 0; item < ids.size(); ++item) renumbered[ids[item]] = item;
  std::vector<std::uint64_t> next = holder_offsets;
  std::vector<VertexId> vertices(holder_offsets.back());
  std::vector<std::uint64_t> item_offsets(std::size_t{graph.vertex_count()} + 1, 0);
  std::vector<Item> items;
  items.reserve(vertices.size());
  for (VertexId vertex = 0; vertex < graph.items.size(); ++vertex) {
    for (const ItemId original : graph.items[vertex]) {
      const Item item = renumbered[original];
      if (item == kDropped) continue;
      vertices[next[item]++] = vertex;
      items.push_back(item);
    }
    std::sort(items.begin() + static_cast<std::ptrdiff_t>(item_offsets[vertex]), items.end());
    item_offsets[vertex + 1] = items.size();
  }
  holders = {std::move(holder_offsets), std::move(vertices)};
  items_of = {std::move(item_offsets), std::move(items)};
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

std::vector<std::uint32_t> intersection(SortedIds a, SortedIds b) {
  std::vector<std::uint32_t> common(std::min(a.size(), b.size()) + kVectorSlack);
  common.resize(intersect(a, b, common.data()));
  return common;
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

std::vector<std::uint32_t> graph_of_vertices(const Graph& collection) {
  std::vector<std::uint32_t> graph_of;
  for (std::uint32_t graph = 0; graph + 1 < collection.graph_offsets.size(); ++graph) {
    graph_of.resize(collection.graph_offsets[graph + 1], graph);
  }
  return graph_of;
}

}  // namespace adit
