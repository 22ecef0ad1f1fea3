#pragma once

// Where one pattern is in its graph.

#include <optional>

#include "adit/base/text.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit::occurrences {

/// Vertices with one part to play, such as a clique, or the images of a pattern's vertex.
struct Role {
  std::string title;
  Ids vertices;
};

/// A supporting graph of a collection, one occurrence of an evolution, or else the whole of the pattern.
struct Place {
  std::optional<std::uint32_t> graph;
  Ids times;
  /// All that hold a clique set's labels, or a co-evolution's group.
  Ids vertices;
  std::vector<Role> roles;
  /// In the order of the pattern's vertices.
  std::vector<Ids> embeddings;
};

struct Found {
  /// Tagged with their time.
  void add_edges_among(const Graph& graph, const Ids& vertices, Step time) {
    for (const VertexId vertex : vertices) {
      for (const VertexId other : neighbours_in(graph).around(vertex, time)) {
        if (vertex < other && contains(vertices, other)) edges.push_back({vertex, other, time});
      }
    }
  }

  /// What JSON calls the roles; empty if the pattern has none.
  std::string_view roles_field;
  std::vector<Place> places;
  bool has_more_embeddings = false;
  /// If asked for: the edges that take part, tagged with their labels or times. Some may repeat.
  std::vector<Arc> edges;
  /// Only a subgraph has embeddings, and edges that keep the graph's directions and labels.
  bool is_subgraph = false;
};

struct Request {
  std::uint64_t most_embeddings = 0;
  bool wants_edges = false;
};

/// "{a, b}".
template <class Items>
std::string role_of(const Items& items) {
  std::string text;
  return append_joined(text, items, ", ", [&](const std::string& item) { text += item; }), '{' + text + '}';
}

}  // namespace adit::occurrences
