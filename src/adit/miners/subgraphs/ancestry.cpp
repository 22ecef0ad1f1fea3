#include "adit/miners/subgraphs/ancestry.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "adit/base/bytes.hpp"

namespace adit::subgraphs {
namespace {

/// Something of an edge that is the same whichever way round it is stored.
template <class Of>
auto unordered_key(const Edge& edge, bool directed, Of of) {
  return std::max(std::tuple(of(edge.from), of(edge.to), edge.kind),
                  std::tuple(of(edge.to), of(edge.from), reversed(edge.kind, directed)));
}

}  // namespace

void Ancestry::set_parent(const Pattern& parent) {
  pattern_ = parent;
  parent_analysed_ = false;
  remoteness_.clear();
  edge_children_.clear();
  degrees_.assign(parent.size(), 0);
  for (const Edge& edge : parent.edges) {
    ++degrees_[edge.from];
    ++degrees_[edge.to];
  }
  cycle_edges_.clear();
  is_on_cycle_.assign(parent.edges.size(), 0);
  for (std::size_t i = parent.size() - 1; i < parent.edges.size(); ++i) {
    cycle_edges_.push_back(i);
    add_bridges_under(parent.edges[i], cycle_edges_);
    for (const std::size_t edge : cycle_edges_) is_on_cycle_[edge] = 1;
  }
  leaves_.clear();
  if (!parent.is_tree()) return;
  for (const Edge& edge : parent.edges) {
    if (degrees_[edge.to] == 1) leaves_.push_back({edge.to, edge.from, edge.kind});
    // A tree that keeps its root grows outwards only, so that is never the part that was added last.
    if (degrees_[edge.from] == 1 && !keeps_root_) {
      leaves_.push_back({edge.from, edge.to, reversed(edge.kind, parent.directed)});
    }
  }
  for (Leaf& leaf : leaves_) leaf.key = key_of(leaf, {.at = kNoNode});
  std::ranges::sort(leaves_, std::greater(), &Leaf::key);
}

void Ancestry::add_bridges_under(const Edge& edge, std::vector<std::size_t>& list) const {
  // Edge i brought vertex i + 1, from a lower one.
  for (Node a = edge.from, b = edge.to; a != b; a = pattern_.edges[a - 1].from) {
    if (a < b) std::swap(a, b);
    if (is_on_cycle_[a - 1] == 0) list.push_back(a - 1);
  }
}

bool Ancestry::may_be_child(const Extension& extension) const {
  if (extension.type == Extension::add_item) return rank_item(extension) != Rank::beaten;
  if (!pattern_.extra_items.empty()) return false;
  if (extension.type == Extension::add_edge) return true;
  const bool unroots = rooted_ && is_inward(extension.kind) && (keeps_root_ || !pattern_.is_source(extension.at));
  return pattern_.is_tree() && !unroots && rank_leaf(extension) != Rank::beaten;
}

Ancestry::Rank Ancestry::rank_item(const Extension& extension) const {
  if (extension.what < pattern_.first_items[extension.at]) return Rank::beaten;
  // Extra items were added in ascending order.
  if (pattern_.extra_items.empty() || extension.what > pattern_.extra_items.back().item) return Rank::first;
  return extension.what == pattern_.extra_items.back().item ? Rank::tied : Rank::beaten;
}

Ancestry::LeafKey Ancestry::key_of(const Leaf& leaf, const Extension& extension) const {
  const std::uint32_t stem_degree = degrees_[leaf.stem] + (leaf.stem == extension.at ? 1 : 0);
  return packed(pattern_.first_items[leaf.node], ~leaf.kind, pattern_.first_items[leaf.stem], ~stem_degree);
}

Ancestry::Rank Ancestry::rank_leaf(const Extension& extension) const {
  const LeafKey own = own_key(extension);
  if (pattern_.size() == 1) {
    const LeafKey other =
        packed(pattern_.first_items[0], ~reversed(extension.kind, pattern_.directed), extension.what, ~1U);
    return keeps_root_ || own >= other ? Rank::first : Rank::beaten;
  }
  Rank rank = Rank::first;
  for (const Leaf& leaf : leaves_) {
    if (leaf.key < own) break;
    if (leaf.node == extension.at) continue;
    const LeafKey key = key_of(leaf, extension);
    if (key > own) return Rank::beaten;
    if (key == own && leaf.stem != extension.at) rank = Rank::tied;
  }
  return rank;
}

bool Ancestry::stands_apart(Node node) {
  if (remoteness_.empty()) {
    // First the weight of each subtree, and then each vertex's distances from its parent's, less those of the root.
    for (const Item item : pattern_.first_items) remoteness_.push_back((Colour{item} + 1) * (item + 0x9E3779B1));
    for (auto edge = pattern_.edges.rbegin(); edge != pattern_.edges.rend(); ++edge)
      remoteness_[edge->from] += remoteness_[edge->to];
    const Colour whole = std::exchange(remoteness_[0], 0);
    for (const Edge& edge : pattern_.edges) {
      remoteness_[edge.to] =
          remoteness_[edge.from] + (Colour{edge.kind / 2} * 0x10001 + 1) * (whole - 2 * remoteness_[edge.to]);
    }
  }
  bool has_like = false;
  for (Node other = 0; other < node; ++other) has_like |= remoteness_[other] == remoteness_[node];
  return !has_like;
}

bool Ancestry::is_first_of_orbit(const Extension& extension) {
  if (extension.type == Extension::add_edge) return true;
  if (!parent_analysed_ && pattern_.is_tree() && stands_apart(extension.at)) return true;
  if (!parent_analysed_) parent_.analyse(pattern_);
  parent_analysed_ = true;
  return parent_.representative(extension.at) == extension.at;
}

bool Ancestry::accept(const Extension& extension) {
  if (extension.type != Extension::add_edge) {
    const Rank rank = extension.type == Extension::add_item ? rank_item(extension) : rank_leaf(extension);
    return is_first_of_orbit(extension) && (rank == Rank::first || wins_vertex_tie(extension));
  }
  pattern_.apply(extension);
  ++degrees_[extension.at], ++degrees_[extension.what];
  const bool wins = wins_among_edges();
  --degrees_[extension.at], --degrees_[extension.what];
  pattern_.undo(extension);
  return wins;
}

bool Ancestry::wins_vertex_tie(const Extension& extension) {
  pattern_.apply(extension);
  child_.analyse(pattern_);
  pattern_.undo(extension);
  if (extension.type == Extension::add_item) {
    return std::ranges::none_of(pattern_.extra_items, [&](const ExtraItem& extra) {
      return extra.item == extension.what && child_.orbit(extra.node) > child_.orbit(extension.at);
    });
  }
  const LeafKey own = own_key(extension);
  return std::ranges::none_of(leaves_, [&](const Leaf& leaf) {
    return leaf.node != extension.at && child_.orbit(leaf.node) > child_.orbit(pattern_.size()) &&
           key_of(leaf, extension) == own;
  });
}

/// Compares the last edge with the others that could go: by items and degrees, then orbits, then exactly.
bool Ancestry::wins_among_edges() {
  const std::vector<Edge>& edges = pattern_.edges;
  const Edge own = edges.back();
  // Each of those is on a cycle, so only a root can be lost.
  const auto can_go = [&](std::size_t other) { return !rooted_ || pattern_.holds_together(true, other); };
  const auto survives = [&](auto colour_of) {
    const auto own_key = unordered_key(own, pattern_.directed, colour_of);
    std::size_t kept = 0;
    for (const std::size_t other : removable_) {
      const auto key = unordered_key(edges[other], pattern_.directed, colour_of);
      if (key > own_key && can_go(other)) return false;
      if (key == own_key) removable_[kept++] = other;
    }
    removable_.resize(kept);
    return true;
  };
  removable_ = cycle_edges_;
  add_bridges_under(own, removable_);
  // Edges between commonplace vertices go first.
  if (!survives([&](Node node) { return std::uint64_t{pattern_.first_items[node]} << 32 | degrees_[node]; })) {
    return false;
  }
  child_.analyse(pattern_);
  const Colour fingerprint = child_.fingerprint();
  if (!survives([&](Node node) { return child_.orbit(node); }) || repeats_sibling()) return false;

  // With one end fixed, edges between the same orbits are alike. Otherwise they need not be.
  if (!removable_.empty() && !child_.is_fixed(own.from) && !child_.is_fixed(own.to)) {
    const auto own_mark = marked_form(own);
    for (const std::size_t other : removable_) {
      if (marked_form(edges[other]) > own_mark && can_go(other)) return false;
    }
  }
  edge_children_.emplace_back(own, fingerprint);
  return true;
}

bool Ancestry::repeats_sibling() {
  return std::ranges::any_of(edge_children_, [&](const auto& earlier) {
    if (earlier.second != child_.fingerprint()) return false;
    Pattern other = pattern_;
    other.edges.back() = earlier.first;
    sibling_.analyse(other);
    return sibling_.canonical_form(other, order_) == child_.canonical_form(pattern_, order_);
  });
}

std::pair<Colour, std::string> Ancestry::marked_form(const Edge& edge) {
  marks_.assign(pattern_.size(), 0);
  marks_[edge.from] = 1 + edge.kind;
  marks_[edge.to] = 1 + reversed(edge.kind, pattern_.directed);
  child_.analyse(pattern_, marks_);
  std::string form = child_.canonical_form(pattern_, order_);
  for (const Node node : order_) append_ascending(form, marks_[node]);
  return {child_.fingerprint(), std::move(form)};
}

}  // namespace adit::subgraphs
