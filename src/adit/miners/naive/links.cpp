#include "adit/miners/naive/links.hpp"

#include <algorithm>

namespace adit::naive {

Links::Links(std::size_t vertices, const std::vector<Arc>& arcs, bool directed)
    : directed_(directed), out_(vertices), in_(directed ? vertices : 0) {
  for (const Arc& arc : arcs) add(arc);
  sort();
}

Links::Links(const Graph& graph, bool directed, bool with_tags) : Links(graph.vertex_count(), {}, directed) {
  const bool tagged = with_tags && !graph.edge_tags().empty();
  for (VertexId source = 0; source < graph.edges.size(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      add({source, graph.edges.values[edge], tagged ? graph.edge_tags()[edge] : 0});
    }
  }
  sort();
}

void Links::add(const Arc& arc) {
  out_[arc.source].push_back({arc.tag, arc.target});
  (directed_ ? in_ : out_)[arc.target].push_back({arc.tag, arc.source});
}

void Links::sort() {
  for (auto* side : {&out_, &in_}) {
    for (std::vector<Link>& list : *side) {
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
  }
}

std::span<const Link> Links::of(VertexId vertex, Way way, std::uint32_t tag) const {
  const std::span<const Link> all = of(vertex, way);
  return {std::lower_bound(all.begin(), all.end(), Link{tag, 0}),
          std::lower_bound(all.begin(), all.end(), Link{tag, kAbsent})};
}

bool Links::has(const Arc& arc) const {
  return std::ranges::binary_search(out_[arc.source], Link{arc.tag, arc.target});
}

std::span<const Way> Links::ways() const {
  static constexpr Way kWays[] = {Way::out, Way::in};
  return {kWays, directed_ ? 2U : 1U};
}

Holders::Holders(const Graph& graph) {
  for (VertexId vertex = 0; vertex < graph.items.size(); ++vertex) {
    for (const ItemId item : graph.items[vertex]) by_item_[item].push_back(vertex);
  }
}

Holders::Holders(const std::vector<Ids>& items) {
  for (VertexId vertex = 0; vertex < items.size(); ++vertex) {
    for (const ItemId item : items[vertex]) by_item_[item].push_back(vertex);
  }
}

const Ids& Holders::of(ItemId item) const {
  static const Ids none;
  const auto found = by_item_.find(item);
  return found == by_item_.end() ? none : found->second;
}

Ids Holders::of_all(const Ids& items) const {
  Ids holders = items.empty() ? Ids{} : of(items[0]);
  for (std::size_t i = 1; i < items.size(); ++i) holders = common(holders, of(items[i]));
  return holders;
}

}  // namespace adit::naive
