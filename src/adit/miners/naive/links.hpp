#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/interner.hpp"

namespace adit::naive {

struct Link {
  std::uint32_t tag;
  VertexId other;

  auto operator<=>(const Link&) const = default;
};

enum class Way { out, in };

/// Adjacency lists. In an undirected graph, both ways give the same.
class Links {
 public:
  Links(std::size_t vertices, const std::vector<Arc>& arcs, bool directed);
  Links(const Graph& graph, bool directed, bool with_tags);

  [[nodiscard]] std::span<const Link> of(VertexId vertex, Way way) const {
    return (way == Way::in && directed_ ? in_ : out_)[vertex];
  }
  [[nodiscard]] std::span<const Link> of(VertexId vertex, Way way, std::uint32_t tag) const;
  [[nodiscard]] bool has(const Arc& arc) const;
  /// The ways that differ.
  [[nodiscard]] std::span<const Way> ways() const;

 private:
  void add(const Arc& arc);
  void sort();

  bool directed_;
  std::vector<std::vector<Link>> out_;
  std::vector<std::vector<Link>> in_;
};

/// The vertices that hold each item.
class Holders {
 public:
  explicit Holders(const Graph& graph);
  /// `items` is by vertex.
  explicit Holders(const std::vector<Ids>& items);

  [[nodiscard]] const Ids& of(ItemId item) const;
  [[nodiscard]] Ids of_all(const Ids& items) const;

 private:
  std::unordered_map<ItemId, Ids> by_item_;
};

}  // namespace adit::naive
