#pragma once

#include <memory>
#include <vector>

#include "adit/miners/subgraphs/pattern.hpp"
#include "adit/miners/subgraphs/relations.hpp"

namespace adit::subgraphs {

/// All the edges between two pattern vertices, as one constraint.
struct Link {
  Node to = 0;
  std::shared_ptr<const Relation> relation;
  /// Ascending.
  std::vector<EdgeKind> kinds;
};

/// A pattern, made ready for search.
struct Query {
  struct Vertex {
    /// Its values number the holders of this item.
    Item item = 0;
    const VertexId* holders = nullptr;
    std::uint32_t holder_count = 0;
    /// Numbered from zero. The vertices of an orbit have the same images, so they share a domain.
    std::uint32_t orbit = 0;
    std::vector<Link> links;
  };

  /// Call `link` before searching; a pattern can often be refuted without the cost of that.
  Query(const Pattern& pattern, const Symmetry& symmetry, const Alphabet& alphabet);
  void link(const Pattern& pattern, Relations& relations);
  /// Both at once. `symmetry` is scratch space.
  static Query linked(const Pattern& pattern, Symmetry& symmetry, Relations& relations);

  [[nodiscard]] Node size() const { return static_cast<Node>(vertices.size()); }

  std::vector<Vertex> vertices;
  /// By orbit.
  std::vector<Node> representatives;
};

}  // namespace adit::subgraphs
