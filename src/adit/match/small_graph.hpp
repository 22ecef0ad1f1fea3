#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace adit::match {

/// A vertex of a pattern.
using Node = std::uint32_t;

/// An edge as seen from one end: twice its label, plus one if it is an arc that comes in.
using EdgeKind = std::uint32_t;

constexpr Node kNoNode = UINT32_MAX;

constexpr bool is_inward(EdgeKind kind) { return (kind & 1) != 0; }
constexpr EdgeKind reversed(EdgeKind kind, bool directed) { return directed ? kind ^ 1 : kind; }

struct Edge {
  Node from = 0;
  Node to = 0;
  /// As seen from `from`.
  EdgeKind kind = 0;

  auto operator<=>(const Edge&) const = default;
};

struct ExtraItem {
  Node node = 0;
  std::uint32_t item = 0;

  auto operator<=>(const ExtraItem&) const = default;
};

/// A connected pattern, with numbers for its items and labels. Each vertex has an item.
struct SmallGraph {
  bool directed = true;
  std::vector<std::uint32_t> first_items;
  std::vector<Edge> edges;
  std::vector<ExtraItem> extra_items;

  [[nodiscard]] Node size() const { return static_cast<Node>(first_items.size()); }
  [[nodiscard]] bool is_tree() const { return edges.size() < size(); }

  [[nodiscard]] std::vector<std::uint32_t> items(Node node) const {
    std::vector<std::uint32_t> all{first_items[node]};
    for (const ExtraItem& extra : extra_items) {
      if (extra.node == node) all.push_back(extra.item);
    }
    return all;
  }

  bool operator==(const SmallGraph&) const = default;
};

}  // namespace adit::match
