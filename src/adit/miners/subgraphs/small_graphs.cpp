#include "adit/miners/subgraphs/small_graphs.hpp"

#include <algorithm>
#include <numeric>

namespace adit::subgraphs {
namespace {

constexpr EdgeKind kRare = UINT32_MAX;

/// Each vertex's new number, such that twins are in a row. Sets the bits of the `followers`.
std::vector<Node> number_by_twins(const Alphabet& alphabet, VertexId begin, VertexId end, std::vector<Edge> arcs,
                                  Word* followers) {
  std::ranges::sort(arcs);
  std::vector<std::vector<std::uint32_t>> traits(end - begin);
  for (const Edge& arc : arcs) traits[arc.from].insert(traits[arc.from].end(), {arc.to, arc.kind});
  for (VertexId vertex = begin; vertex < end; ++vertex) {
    const auto items = alphabet.items.items_of[vertex];
    traits[vertex - begin].push_back(kNoNode);
    traits[vertex - begin].insert(traits[vertex - begin].end(), items.begin(), items.end());
  }
  std::vector<Node> order(traits.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Node a, Node b) { return traits[a] < traits[b]; });
  std::vector<Node> numbers(order.size());
  for (Node number = 0; number < order.size(); ++number) {
    numbers[order[number]] = number;
    if (number % kWordBits != 0 && traits[order[number]] == traits[order[number - 1]]) set_bit(followers, number);
  }
  return numbers;
}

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
  masks_.resize(masks_.size() + width + table_size, 0);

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

  const std::vector<Node> numbers = number_by_twins(alphabet, begin, end, arcs, masks_.data() + header.masks);
  const auto mark = [&](const Word* mask, std::size_t bit) { set_bit(&masks_[mask - masks_.data()], bit); };
  for (VertexId vertex = begin; vertex < end; ++vertex) {
    for (const Item item : alphabet.items.items_of[vertex]) mark(holders(g, item), numbers[vertex - begin]);
  }
  for (const Edge& arc : arcs) {
    has_parallel_edges_ |= test_bit(all_neighbours(g) + numbers[arc.from] * width, numbers[arc.to]);
    mark(neighbours(g, arc.kind) + numbers[arc.from] * width, numbers[arc.to]);
    mark(all_neighbours(g) + numbers[arc.from] * width, numbers[arc.to]);
  }
}

}  // namespace adit::subgraphs
