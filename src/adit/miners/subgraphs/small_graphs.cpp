#include "adit/miners/subgraphs/small_graphs.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

constexpr EdgeKind kRare = UINT32_MAX;

}  // namespace

SmallGraphs::SmallGraphs(const Alphabet& alphabet) {
  const Graph& graph = alphabet.graph;
  std::vector<EdgeKind> kind_of_label(std::max<std::size_t>(1, graph.label_names.size()), kRare);
  for (EdgeKind label = 0; label < alphabet.labels.size(); ++label) kind_of_label[alphabet.labels[label]] = 2 * label;
  for (std::size_t g = 0; g < graph.graph_count(); ++g) {
    add_graph(alphabet, static_cast<VertexId>(graph.graph_offsets[g]),
              static_cast<VertexId>(graph.graph_offsets[g + 1]), kind_of_label);
  }
  item_columns_ = common_columns(true);
  kind_columns_ = common_columns(false);
}

SmallGraphs::Columns SmallGraphs::common_columns(bool of_items) const {
  constexpr std::size_t kSparsest = 8;
  const auto for_each_entry = [&](auto visit) {
    for (std::size_t graph = 0; graph < headers_.size(); ++graph) {
      const Header& header = headers_[graph];
      const Entry* const first = entries_.data() + header.first_entry + (of_items ? 0 : header.item_count);
      for (const Entry& entry : std::span(first, of_items ? header.item_count : header.kind_count)) {
        visit(graph, of_items ? ~entry.key : entry.key, masks_.data() + header.masks + entry.offset);
      }
    }
  };
  std::vector<std::size_t> counts;
  for_each_entry([&](std::size_t, std::size_t key, const Word*) {
    counts.resize(std::max(counts.size(), key + 1), 0);
    ++counts[key];
  });
  Columns columns(counts.size());
  for_each_entry([&](std::size_t graph, std::size_t key, const Word* mask) {
    if (counts[key] * kSparsest < headers_.size()) return;
    columns[key].resize(headers_.size(), nullptr);
    columns[key][graph] = mask;
  });
  return columns;
}

std::uint32_t SmallGraphs::add_entries(std::vector<std::uint32_t>& keys, const Header& header, std::size_t words_each) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  for (const std::uint32_t key : keys) {
    entries_.push_back({key, static_cast<std::uint32_t>(masks_.size() - header.masks)});
    masks_.resize(masks_.size() + words_each, 0);
  }
  return static_cast<std::uint32_t>(keys.size());
}

void SmallGraphs::add_graph(const Alphabet& alphabet, VertexId begin, VertexId end,
                            const std::vector<EdgeKind>& kind_of_label) {
  const Graph& graph = alphabet.graph;
  const auto g = static_cast<std::uint32_t>(headers_.size());
  Header& header = headers_.emplace_back(Header{masks_.size(), entries_.size()});
  if (end - begin > kMostVertices) return;
  const std::size_t width = std::bit_ceil(words_for(end - begin));
  header.width = static_cast<std::uint32_t>(width);
  const std::size_t table_size = (end - begin) * width;
  masks_.resize(masks_.size() + table_size, 0);

  std::vector<std::uint32_t> item_keys;
  std::vector<Edge> arcs;
  for (VertexId vertex = begin; vertex < end; ++vertex) {
    for (const Item item : alphabet.items.items_of[vertex]) item_keys.push_back(~item);
    for (std::uint64_t edge = graph.edges.offsets[vertex]; edge < graph.edges.offsets[vertex + 1]; ++edge) {
      const EdgeKind kind = kind_of_label[graph.edge_labels.empty() ? 0 : graph.edge_labels[edge]];
      if (kind == kRare) continue;
      arcs.push_back({vertex - begin, graph.edges.values[edge] - begin, kind});
      arcs.push_back({arcs.back().to, arcs.back().from, reversed(kind, graph.directed)});
    }
  }
  std::vector<EdgeKind> kinds(arcs.size());
  std::ranges::transform(arcs, kinds.begin(), &Edge::kind);
  header.item_count = add_entries(item_keys, header, width);
  header.kind_count = add_entries(kinds, header, table_size);

  const auto mark = [&](const Word* mask, std::size_t bit) { set_bit(&masks_[mask - masks_.data()], bit); };
  for (VertexId vertex = begin; vertex < end; ++vertex) {
    for (const Item item : alphabet.items.items_of[vertex]) mark(holders(g, item), vertex - begin);
  }
  for (const Edge& arc : arcs) {
    mark(neighbours(g, arc.kind) + arc.from * width, arc.to);
    mark(all_neighbours(g) + arc.from * width, arc.to);
  }
}

}  // namespace adit::subgraphs
