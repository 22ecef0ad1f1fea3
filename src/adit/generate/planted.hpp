#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "adit/base/random.hpp"
#include "adit/generate/generate.hpp"
#include "adit/graph/interner.hpp"

namespace adit::generate {

struct Arc {
  VertexId source;
  VertexId target;
  friend bool operator==(const Arc&, const Arc&) = default;
  friend bool operator<(const Arc& a, const Arc& b) {
    return (std::uint64_t{a.source} << 32 | a.target) < (std::uint64_t{b.source} << 32 | b.target);
  }
};

/// A subgraph to plant: a random tree from vertex 0, and one more arc. Each vertex has an item of its own.
struct Motif {
  static constexpr std::uint32_t kVertices = 4;
  static constexpr std::uint32_t kArcs = 4;

  /// Adds its items to `item_names`.
  Motif(std::uint32_t number, Random& random, StringList& item_names);

  [[nodiscard]] Planted describe(std::uint32_t support) const;

  std::string name;
  ItemId first_item;
  std::array<Arc, kArcs> arcs{};
};

/// What is planted in one static graph.
class Plot {
 public:
  explicit Plot(std::uint32_t vertices) : pattern_of_(vertices, kAbsent), item_of_(vertices, kAbsent) {}

  /// Patterns are told apart by their first item.
  void claim(VertexId vertex, ItemId pattern, ItemId item);
  void add_copy(const Motif& motif, std::span<const VertexId> vertices);

  /// kAbsent if the vertex is in no pattern.
  [[nodiscard]] ItemId item_of(VertexId vertex) const { return item_of_[vertex]; }
  /// Random arcs never join two vertices of one pattern, so that it is found just as it was planted.
  [[nodiscard]] bool allows(VertexId source, VertexId target) const {
    return source != target && (pattern_of_[source] == kAbsent || pattern_of_[source] != pattern_of_[target]);
  }

  std::vector<Arc> arcs;

 private:
  std::vector<ItemId> pattern_of_;
  std::vector<ItemId> item_of_;
};

/// Vertex ids or times, which are their numbers, as a JSON list of strings.
std::string json_ids(std::span<const std::uint32_t> numbers);

}  // namespace adit::generate
