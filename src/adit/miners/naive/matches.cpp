#include "adit/miners/naive/matches.hpp"

#include "adit/base/unicode.hpp"

namespace adit::naive {
namespace {

std::uint32_t number_of(const std::map<std::string, std::uint32_t>& numbers, const std::string& name) {
  const auto found = numbers.find(composed(name));
  return found == numbers.end() ? kAbsent : found->second;
}

}  // namespace

MatchHost::MatchHost(Graph source) : graph(std::move(source)), ends(graph.vertex_count()) {
  for (VertexId vertex = 0; vertex < ends.size(); ++vertex) {
    for (std::uint64_t edge = graph.edges.offsets[vertex]; edge < graph.edges.offsets[vertex + 1]; ++edge) {
      const std::uint32_t tag = graph.edge_labels.empty() ? 0 : 2 * graph.edge_labels[edge];
      ends[vertex].emplace_back(graph.edges.values[edge], tag);
      ends[graph.edges.values[edge]].emplace_back(vertex, tag + (graph.directed ? 1 : 0));
    }
  }
  for (auto& own : ends) std::ranges::sort(own);
  for (ItemId item = 0; item < graph.item_names.size(); ++item) items[composed(graph.item_names[item])] = item;
  for (LabelId label = 0; label < graph.label_names.size(); ++label) labels[composed(graph.label_names[label])] = label;
  if (graph.edge_labels.empty()) labels = {{"", 0}};
}

Matches::Matches(const match::Pattern& pattern, bool is_induced, const MatchHost& host, std::uint64_t& budget)
    : is_induced_(is_induced),
      host_(host),
      budget_(budget),
      wanted_(pattern.vertices.size()),
      images_(wanted_.size(), kAbsent) {
  for (const match::Pattern::Vertex& vertex : pattern.vertices) {
    Ids own;
    for (const std::string& item : vertex.items) own.push_back(number_of(host.items, item));
    items_.push_back(distinct(std::move(own)));
  }
  for (const match::Pattern::Edge& edge : pattern.edges) {
    const auto label = edge.label ? std::optional(number_of(host.labels, *edge.label)) : std::nullopt;
    wanted_[edge.source].insert({edge.target, edge.is_arrow ? 1 : 0, label});
    wanted_[edge.target].insert({edge.source, edge.is_arrow ? 2 : 0, label});
  }
}

bool Matches::fits(Node node, VertexId vertex) const {
  if (std::ranges::count(images_, vertex) > 0) return false;
  if (!items_[node].empty() &&
      (host_.graph.items.empty() || !std::ranges::includes(host_.graph.items[vertex], items_[node])))
    return false;
  for (Node other = 0; other < images_.size(); ++other) {
    if (images_[other] == kAbsent) continue;
    const auto& all = host_.ends[vertex];
    const auto first = std::lower_bound(all.begin(), all.end(), std::pair(images_[other], 0U));
    const auto last = std::find_if(first, all.end(), [&](const auto& end) { return end.first != images_[other]; });
    const auto serves = [&](const Wanted& wanted, std::uint32_t tag) {
      return wanted.other == other && wanted.label.value_or(tag / 2) == tag / 2 && wanted.way != (tag % 2 == 0 ? 2 : 1);
    };
    for (const Wanted& wanted : wanted_[node]) {
      if (wanted.other == other &&
          std::none_of(first, last, [&](const auto& end) { return serves(wanted, end.second); }))
        return false;
    }
    for (auto end = first; is_induced_ && end != last; ++end) {
      if (std::ranges::none_of(wanted_[node], [&](const Wanted& wanted) { return serves(wanted, end->second); }))
        return false;
    }
  }
  return true;
}

std::uint64_t Matches::extend(std::uint64_t most) {
  // The node with the most edges to those that are placed, beside one of those.
  std::tuple<std::size_t, Node, Node> next{0, 0, 0};
  for (Node node = 0; node < images_.size(); ++node) {
    std::size_t edges = 0;
    for (const Wanted& wanted : wanted_[node]) {
      if (images_[node] == kAbsent && images_[wanted.other] != kAbsent)
        next = std::max(next, {++edges, node, wanted.other});
    }
  }
  const auto [edges, node, beside] = next;
  if (edges == 0) return 1;
  std::uint64_t count = 0;
  VertexId last = kAbsent;
  spend(budget_, host_.ends[images_[beside]].size());
  for (const auto& [vertex, tag] : host_.ends[images_[beside]]) {
    if (count == most || std::exchange(last, vertex) == vertex || !fits(node, vertex)) continue;
    images_[node] = vertex;
    count += extend(most - count);
    images_[node] = kAbsent;
  }
  return count;
}

std::uint64_t Matches::embeddings_at(Node node, VertexId vertex, std::uint64_t most) {
  if (!fits(node, vertex)) return 0;
  images_[node] = vertex;
  const std::uint64_t count = extend(most);
  return images_[node] = kAbsent, count;
}

/// As far as it goes.
bool Matches::keeps(const Ids& permutation) const {
  for (Node node = 0; node < permutation.size(); ++node) {
    const std::set<Wanted>& image = wanted_[permutation[node]];
    if (items_[node] != items_[permutation[node]] || wanted_[node].size() != image.size()) return false;
    for (const Wanted& wanted : wanted_[node]) {
      if (wanted.other < permutation.size() && !image.contains({permutation[wanted.other], wanted.way, wanted.label}))
        return false;
    }
  }
  return true;
}

std::uint64_t Matches::symmetries(Ids& permutation) {
  if (permutation.size() == images_.size()) return 1;
  std::uint64_t count = 0;
  spend(budget_, images_.size() * images_.size());
  for (Node node = 0; node < images_.size(); ++node) {
    if (std::ranges::count(permutation, node) > 0) continue;
    permutation.push_back(node);
    count += keeps(permutation) ? symmetries(permutation) : 0;
    permutation.pop_back();
  }
  return count;
}

std::uint64_t Matches::count(std::size_t begin, std::size_t end) {
  std::uint64_t embeddings = 0;
  for (; begin < end; ++begin) embeddings += embeddings_at(0, static_cast<VertexId>(begin));
  Ids permutation;
  return embeddings == 0 ? 0 : embeddings / symmetries(permutation);
}

std::uint64_t Matches::count_at(VertexId vertex) {
  std::uint64_t embeddings = 0;
  for (Node node = 0; node < images_.size(); ++node) embeddings += embeddings_at(node, vertex);
  Ids permutation;
  return embeddings == 0 ? 0 : embeddings / symmetries(permutation);
}

std::uint64_t Matches::support() {
  const Graph& graph = host_.graph;
  std::uint64_t least = UINT64_MAX;
  for (Node node = 0; node < images_.size(); ++node) {
    std::set<std::size_t> units;
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (embeddings_at(node, vertex, 1) > 0) units.insert(graph.is_collection() ? graph.graph_of(vertex) : vertex);
    }
    least = std::min<std::uint64_t>(least, units.size());
  }
  return least;
}

bool Matches::is_embedding(const Ids& images) {
  bool holds = true;
  for (Node node = 0; node < images.size() && holds; ++node)
    holds = fits(node, images[node]), images_[node] = images[node];
  return std::ranges::fill(images_, kAbsent), holds;
}

bool Matches::are_one_match(const Ids& one, const Ids& other) {
  Ids permutation;
  for (const VertexId image : one)
    permutation.push_back(static_cast<Node>(std::ranges::find(other, image) - other.begin()));
  return keeps(permutation);
}

}  // namespace adit::naive
