#include "adit/miners/subgraphs/symmetry.hpp"

#include <algorithm>
#include <numeric>

#include "adit/base/bytes.hpp"
#include "adit/base/mix.hpp"

namespace adit::subgraphs {
namespace {

Colour item_colour(Item item) { return mix(item + 0x51ED270B0000ULL); }

Node index_of(const std::vector<Colour>& colours, Colour colour) {
  return static_cast<Node>(std::ranges::find(colours, colour) - colours.begin());
}

std::size_t count_distinct(const std::vector<Colour>& colours) {
  std::size_t distinct = 0;
  for (Node node = 0; node < colours.size(); ++node) distinct += index_of(colours, colours[node]) == node ? 1 : 0;
  return distinct;
}

Colour sum_of(const std::vector<Colour>& colours) {
  return std::accumulate(colours.begin(), colours.end(), Colour{0}, [](Colour sum, Colour c) { return sum + mix(c); });
}

}  // namespace

void Symmetry::analyse(const Pattern& pattern, std::span<const Colour> marks) {
  directed_ = pattern.directed;
  vertices_.resize(pattern.size());
  for (Node node = 0; node < pattern.size(); ++node) {
    vertices_[node] = {item_colour(pattern.first_items[node]) + (marks.empty() ? 0 : mix(marks[node])), 0, 0, kNoNode};
  }
  for (const ExtraItem& extra : pattern.extra_items) vertices_[extra.node].colour += item_colour(extra.item);
  peel_trees(pattern);
  collect_core(pattern);

  orbits_.resize(pattern.size());
  // The two centres of a tree are alike if their colours are.
  if (refine(core_colours_) || pattern.is_tree()) {
    for (Node i = 0; i < core_.size(); ++i) orbits_[core_[i]] = core_colours_[i];
  } else {
    search_core();
  }
  fingerprint_ = sum_of(core_colours_);
  for (auto node = peeled_.rbegin(); node != peeled_.rend(); ++node) {
    orbits_[*node] = mix(orbits_[vertices_[*node].parent], vertices_[*node].colour);
  }
}

void Symmetry::peel_trees(const Pattern& pattern) {
  for (std::uint32_t i = 0; i < pattern.edges.size(); ++i) {
    for (const Node end : {pattern.edges[i].from, pattern.edges[i].to}) {
      ++vertices_[end].degree;
      vertices_[end].edges ^= i;
    }
  }
  peeled_.clear();
  for (Node node = 0; node < pattern.size(); ++node) {
    if (vertices_[node].degree == 1) peeled_.push_back(node);
  }
  // Whole layers at a time, so that a tree ends at its centre.
  std::size_t done = 0;
  while (done < peeled_.size() && pattern.size() - done > 2) {
    for (const std::size_t end = peeled_.size(); done < end; ++done) {
      Vertex& leaf = vertices_[peeled_[done]];
      const Edge& edge = pattern.edges[leaf.edges];
      const bool forward = edge.to == peeled_[done];
      leaf.parent = forward ? edge.from : edge.to;
      leaf.colour = mix(leaf.colour, forward ? edge.kind : reversed(edge.kind, directed_));
      Vertex& parent = vertices_[leaf.parent];
      parent.colour += leaf.colour;
      parent.edges ^= leaf.edges;
      if (--parent.degree == 1) peeled_.push_back(leaf.parent);
    }
  }
  peeled_.resize(done);
}

void Symmetry::collect_core(const Pattern& pattern) {
  core_.clear();
  core_colours_.clear();
  core_edges_.clear();
  place_in_core_.resize(pattern.size());
  for (Node node = 0; node < pattern.size(); ++node) {
    if (vertices_[node].parent != kNoNode) continue;
    place_in_core_[node] = static_cast<Node>(core_.size());
    core_.push_back(node);
    core_colours_.push_back(mix(vertices_[node].colour));
  }
  if (core_.size() == 1) return;
  for (const Edge& edge : pattern.edges) {
    if (vertices_[edge.from].parent != kNoNode || vertices_[edge.to].parent != kNoNode) continue;
    core_edges_.push_back({place_in_core_[edge.from], place_in_core_[edge.to], edge.kind});
  }
}

/// Returns whether all colours differ. If so, they also determine the edges, since each covers its neighbours'.
bool Symmetry::refine(std::vector<Colour>& colours) {
  for (std::size_t classes = count_distinct(colours);;) {
    scratch_ = colours;
    for (const Edge& edge : core_edges_) {
      colours[edge.from] += mix(scratch_[edge.to], edge.kind);
      colours[edge.to] += mix(scratch_[edge.from], reversed(edge.kind, directed_));
    }
    for (Colour& colour : colours) colour = mix(colour);
    if (classes == colours.size()) return true;
    const std::size_t finer = count_distinct(colours);
    if (finer <= classes) return false;
    classes = finer;
  }
}

void Symmetry::search_core() {
  neighbourhoods_.assign(core_.size(), 0);
  for (const Edge& edge : core_edges_) {
    neighbourhoods_[edge.from] += mix(edge.to, edge.kind);
    neighbourhoods_[edge.to] += mix(edge.from, reversed(edge.kind, directed_));
  }
  merged_.resize(core_.size());
  std::iota(merged_.begin(), merged_.end(), 0);
  leaves_.clear();
  path_.clear();
  descend(core_colours_);

  core_colours_ = std::ranges::min_element(leaves_, {}, &Leaf::hash)->colours;
  scratch_.assign(core_.size(), 0);
  for (Node i = 0; i < core_.size(); ++i) scratch_[find(i)] += core_colours_[i];
  for (Node i = 0; i < core_.size(); ++i) orbits_[core_[i]] = scratch_[find(i)];
}

/// Tries each vertex of one class as distinct from the others. Returns the depth at which the search goes on.
std::size_t Symmetry::descend(const std::vector<Colour>& colours) {
  Colour cell = UINT64_MAX;
  for (Node node = 0; node < colours.size(); ++node) {
    if (index_of(colours, colours[node]) != node) cell = std::min(cell, colours[node]);
  }
  std::vector<Colour> finer;
  for (Node node = 0; node < colours.size(); ++node) {
    if (colours[node] != cell) continue;
    Node twin = 0;
    while (colours[twin] != cell || neighbourhoods_[twin] != neighbourhoods_[node]) ++twin;
    if (twin != node) {
      merged_[find(node)] = find(twin);
      continue;
    }
    finer = colours;
    path_.push_back(node);
    finer[node] = mix(cell, path_.size());
    const std::size_t resume_at = refine(finer) ? visit_leaf(finer) : descend(finer);
    path_.pop_back();
    if (resume_at < path_.size()) return resume_at;
  }
  return path_.size();
}

/// A leaf like an earlier one reveals an automorphism, which makes the rest of its branch a copy too.
std::size_t Symmetry::visit_leaf(const std::vector<Colour>& colours) {
  const Colour hash = sum_of(colours);
  const auto like = std::ranges::find(leaves_, hash, &Leaf::hash);
  if (like == leaves_.end()) {
    leaves_.push_back({hash, colours, path_});
    return path_.size();
  }
  for (Node node = 0; node < colours.size(); ++node) merged_[find(node)] = find(index_of(like->colours, colours[node]));
  return static_cast<std::size_t>(std::ranges::mismatch(path_, like->path).in1 - path_.begin());
}

Node Symmetry::find(Node node) {
  while (merged_[node] != node) node = merged_[node] = merged_[merged_[node]];
  return node;
}

Node Symmetry::representative(Node node) const { return index_of(orbits_, orbits_[node]); }

bool Symmetry::is_fixed(Node node) const { return std::ranges::count(orbits_, orbits_[node]) == 1; }

std::string Symmetry::canonical_form(const Pattern& pattern, std::vector<Node>& order) const {
  order = core_;
  std::ranges::sort(order, {}, [&](Node node) { return core_colours_[place_in_core_[node]]; });
  std::vector<Node> position(pattern.size());
  for (Node at = 0; at < order.size(); ++at) {
    position[order[at]] = at;
    const auto children = static_cast<std::ptrdiff_t>(order.size());
    for (const Node node : peeled_) {
      if (vertices_[node].parent == order[at]) order.push_back(node);
    }
    std::ranges::sort(order.begin() + children, order.end(), {}, [&](Node node) { return vertices_[node].colour; });
  }

  std::vector<ExtraItem> items;
  items.reserve(pattern.size() + pattern.extra_items.size());
  for (Node node = 0; node < pattern.size(); ++node) items.push_back({position[node], pattern.first_items[node]});
  for (const ExtraItem& extra : pattern.extra_items) items.push_back({position[extra.node], extra.item});
  std::ranges::sort(items);
  std::vector<Edge> edges = pattern.edges;
  for (Edge& edge : edges) {
    edge = {position[edge.from], position[edge.to], edge.kind};
    if (edge.from > edge.to) edge = {edge.to, edge.from, reversed(edge.kind, directed_)};
  }
  std::ranges::sort(edges);

  std::string form;
  append_ascending(form, items.size());
  for (const ExtraItem& held : items) {
    for (const std::uint32_t field : {held.node, held.item}) append_ascending(form, field);
  }
  for (const Edge& edge : edges) {
    for (const std::uint32_t field : {edge.from, edge.to, edge.kind}) append_ascending(form, field);
  }
  return form;
}

}  // namespace adit::subgraphs
