#include "adit/match/symmetry.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <numeric>

#include "adit/base/bytes.hpp"

namespace adit::match {
namespace {

constexpr std::uint64_t kItemOffset = 0x51ED270B0000ULL;
constexpr std::size_t kFilterBits = 512;

Node index_of(const std::vector<Colour>& colours, Colour colour) {
  return static_cast<Node>(std::ranges::find(colours, colour) - colours.begin());
}

std::size_t count_distinct(const std::vector<Colour>& colours) {
  std::size_t distinct = 0;
  // Where each colour was last met, by its low bits, so that few need a search. 0 is nowhere.
  std::array<std::uint8_t, 256> met{};
  for (Node node = 0; node < colours.size(); ++node) {
    const Colour colour = colours[node];
    std::uint8_t& last = met[colour % met.size()];
    distinct += last == 0 || (colours[last - 1] != colour && index_of(colours, colour) == node) ? 1 : 0;
    last = static_cast<std::uint8_t>(std::min(node + 1, 255U));
  }
  return distinct;
}

}  // namespace

Colour Symmetry::sum_of(const std::vector<Colour>& colours) const {
  return std::accumulate(colours.begin(), colours.end(), Colour{0},
                         [&](Colour sum, Colour c) { return sum + hash(c); }) &
         mask_;
}

void Symmetry::analyse(const SmallGraph& pattern, std::span<const Colour> marks) {
  for (salt_ = 0, mask_ = first_mask_;; salt_ = mix(salt_, 0), mask_ = UINT64_MAX) {
    colour(pattern, marks);
    if (!has_false_tie_ && ties_are_true(pattern, marks)) return;
  }
}

void Symmetry::colour(const SmallGraph& pattern, std::span<const Colour> marks) {
  has_false_tie_ = false;
  merged_.clear();
  directed_ = pattern.directed;
  vertices_.resize(pattern.size());
  for (Node node = 0; node < pattern.size(); ++node) {
    vertices_[node] = {hash(pattern.first_items[node] + kItemOffset) + (marks.empty() ? 0 : hash(marks[node])), 0, 0,
                       kNoNode, 0};
  }
  for (const ExtraItem& extra : pattern.extra_items) vertices_[extra.node].colour += hash(extra.item + kItemOffset);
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
    orbits_[*node] = hash(orbits_[vertices_[*node].parent], vertices_[*node].colour);
  }
}

/// The classes of equal colour must be an equitable partition, which on trees makes them orbits.
bool Symmetry::ties_are_true(const SmallGraph& pattern, std::span<const Colour> marks) {
  representatives_.resize(pattern.size());
  orbit_sizes_.assign(pattern.size(), 0);
  // Most colours occur once, which a small filter tells without a search.
  std::bitset<kFilterBits> seen;
  bool has_ties = false;
  for (Node node = 0; node < pattern.size(); ++node) {
    representatives_[node] = seen[orbits_[node] % kFilterBits] ? index_of(orbits_, orbits_[node]) : node;
    seen[orbits_[node] % kFilterBits] = true;
    ++orbit_sizes_[representatives_[node]];
    has_ties |= representatives_[node] != node;
  }
  for (Node node = 0; has_ties && node < pattern.size(); ++node) {
    const Node first = representatives_[node];
    if (first != node && !((marks.empty() || marks[first] == marks[node]) && hang_alike(first, node, pattern)))
      return false;
    const Node parent = vertices_[node].parent;
    if (parent == kNoNode || is_fixed(parent)) continue;
    // Each vertex of the parent's class must have as many children of this one's.
    const auto is_like = [&](Node other) {
      return vertices_[other].parent == parent && representatives_[other] == first;
    };
    if (std::ranges::count_if(peeled_, is_like) * orbit_sizes_[representatives_[parent]] != orbit_sizes_[first])
      return false;
  }
  return true;
}

bool Symmetry::hang_alike(Node a, Node b, const SmallGraph& pattern) {
  if (pattern.extra_items.empty() ? pattern.first_items[a] != pattern.first_items[b]
                                  : !std::ranges::is_permutation(pattern.items(a), pattern.items(b)))
    return false;
  const Vertex& one = vertices_[a];
  const Vertex& other = vertices_[b];
  if (one.parent != kNoNode && other.parent != kNoNode) {
    return one.kind == other.kind && representatives_[one.parent] == representatives_[other.parent];
  }
  if (one.parent != other.parent) return false;
  return pattern.is_tree() ? !directed_ : !merged_.empty() && find(place_in_core_[a]) == find(place_in_core_[b]);
}

bool Symmetry::maps_core_to_itself() const {
  return std::ranges::all_of(core_edges_, [&](const Edge& edge) {
    const Edge image{mapping_[edge.from], mapping_[edge.to], edge.kind};
    const Edge flipped{image.to, image.from, reversed(edge.kind, directed_)};
    return std::ranges::any_of(core_edges_, [&](const Edge& each) { return each == image || each == flipped; });
  });
}

bool Symmetry::are_twins(Node a, Node b) {
  if (a == b || neighbourhoods_[a] != neighbourhoods_[b]) return a == b;
  std::iota(mapping_.begin(), mapping_.end(), 0);
  std::swap(mapping_[a], mapping_[b]);
  return maps_core_to_itself();
}

void Symmetry::peel_trees(const SmallGraph& pattern) {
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
      leaf.kind = forward ? edge.kind : reversed(edge.kind, directed_);
      leaf.colour = hash(leaf.colour, leaf.kind);
      Vertex& parent = vertices_[leaf.parent];
      parent.colour += leaf.colour;
      parent.edges ^= leaf.edges;
      if (--parent.degree == 1) peeled_.push_back(leaf.parent);
    }
  }
  peeled_.resize(done);
}

void Symmetry::collect_core(const SmallGraph& pattern) {
  core_.clear();
  core_colours_.clear();
  core_edges_.clear();
  place_in_core_.resize(pattern.size());
  for (Node node = 0; node < pattern.size(); ++node) {
    if (vertices_[node].parent != kNoNode) continue;
    place_in_core_[node] = static_cast<Node>(core_.size());
    core_.push_back(node);
    core_colours_.push_back(hash(vertices_[node].colour));
  }
  if (core_.size() == 1) return;
  for (const Edge& edge : pattern.edges) {
    if (vertices_[edge.from].parent != kNoNode || vertices_[edge.to].parent != kNoNode) continue;
    core_edges_.push_back({place_in_core_[edge.from], place_in_core_[edge.to], edge.kind});
  }
}

/// Returns whether all colours differed. If so, each then covers its neighbours', and so the edges.
bool Symmetry::refine(std::vector<Colour>& colours) {
  for (std::size_t classes = count_distinct(colours);;) {
    scratch_ = colours;
    for (const Edge& edge : core_edges_) {
      colours[edge.from] += hash(scratch_[edge.to], edge.kind);
      colours[edge.to] += hash(scratch_[edge.from], reversed(edge.kind, directed_));
    }
    for (Colour& colour : colours) colour = hash(colour);
    if (classes == colours.size()) return true;
    const std::size_t finer = count_distinct(colours);
    if (finer <= classes) return false;
    classes = finer;
  }
}

void Symmetry::search_core() {
  neighbourhoods_.assign(core_.size(), 0);
  for (const Edge& edge : core_edges_) {
    neighbourhoods_[edge.from] += hash(edge.to, edge.kind);
    neighbourhoods_[edge.to] += hash(edge.from, reversed(edge.kind, directed_));
  }
  mapping_.resize(core_.size());
  merged_.resize(core_.size());
  std::iota(merged_.begin(), merged_.end(), 0);
  leaves_.clear();
  path_.clear();
  descend(core_colours_);
  if (has_false_tie_) return;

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
  if (std::ranges::any_of(path_, [&](Node node) { return colours[node] == cell; })) has_false_tie_ = true;
  for (Node node = 0; node < colours.size() && !has_false_tie_; ++node) {
    if (colours[node] != cell) continue;
    // At the top, every automorphism found so far makes its images copies of an earlier branch.
    Node like = path_.empty() ? 0 : node;
    while (find(like) != find(node)) ++like;
    if (like != node) continue;
    Node twin = 0;
    while (colours[twin] != cell || !are_twins(twin, node)) ++twin;
    if (twin != node) {
      merged_[find(node)] = find(twin);
      continue;
    }
    finer = colours;
    path_.push_back(node);
    finer[node] = hash(cell, path_.size());
    const std::size_t resume_at = refine(finer) ? visit_leaf(finer) : descend(finer);
    path_.pop_back();
    if (resume_at < path_.size()) return resume_at;
  }
  return path_.size();
}

/// A leaf like an earlier one reveals an automorphism, which makes the rest of its branch a copy too.
std::size_t Symmetry::visit_leaf(const std::vector<Colour>& colours) {
  const Colour sum = sum_of(colours);
  const auto like = std::ranges::find(leaves_, sum, &Leaf::hash);
  if (count_distinct(colours) < colours.size()) has_false_tie_ = true;
  if (like == leaves_.end() || has_false_tie_) {
    leaves_.push_back({sum, colours, path_});
    return path_.size();
  }
  for (Node node = 0; node < colours.size(); ++node) mapping_[node] = index_of(like->colours, colours[node]);
  has_false_tie_ =
      !std::ranges::equal(path_, like->path, {}, [&](Node node) { return mapping_[node]; }) || !maps_core_to_itself();
  if (has_false_tie_) return 0;
  for (Node node = 0; node < colours.size(); ++node) merged_[find(node)] = find(mapping_[node]);
  return static_cast<std::size_t>(std::ranges::mismatch(path_, like->path).in1 - path_.begin());
}

Node Symmetry::find(Node node) {
  while (merged_[node] != node) node = merged_[node] = merged_[merged_[node]];
  return node;
}

void Symmetry::canonical_order(std::vector<Node>& order) const {
  order = core_;
  std::ranges::sort(order, {}, [&](Node node) { return core_colours_[place_in_core_[node]]; });
  for (Node at = 0; order.size() < vertices_.size(); ++at) {
    const auto children = static_cast<std::ptrdiff_t>(order.size());
    for (const Node node : peeled_) {
      if (vertices_[node].parent == order[at]) order.push_back(node);
    }
    std::ranges::sort(order.begin() + children, order.end(), {}, [&](Node node) { return vertices_[node].colour; });
  }
}

std::string Symmetry::canonical_form(const SmallGraph& pattern, std::vector<Node>& order) const {
  canonical_order(order);
  std::vector<Node> position(pattern.size());
  for (Node at = 0; at < order.size(); ++at) position[order[at]] = at;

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

}  // namespace adit::match
