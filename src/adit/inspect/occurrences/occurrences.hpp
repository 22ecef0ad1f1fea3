#pragma once

// Where one pattern is in its graph.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "adit/inspect/naive/step_links.hpp"
#include "adit/patterns.hpp"

namespace adit::occurrences {

/// Vertices with one part to play, such as a clique, or the images of a pattern's vertex.
struct Role {
  std::string title;
  naive::Ids vertices;
};

/// A supporting graph of a collection, one occurrence of an evolution, or else the whole of the pattern.
struct Place {
  std::optional<std::uint32_t> graph;
  naive::Ids times;
  /// All that hold a clique set's labels, or a co-evolution's group.
  naive::Ids vertices;
  std::vector<Role> roles;
  /// In the order of the pattern's vertices.
  std::vector<naive::Ids> embeddings;
};

struct Found {
  /// What JSON calls the roles; empty if the pattern has none.
  std::string_view roles_field;
  std::vector<Place> places;
  bool has_more_embeddings = false;
  /// If asked for: the edges that take part, tagged with their labels or times. Some may repeat.
  std::vector<naive::Arc> edges;
  /// Only a subgraph has embeddings, and edges that keep the graph's directions and labels.
  bool is_subgraph = false;
};

struct Request {
  /// Whether the pattern has display names for ids.
  bool names = false;
  std::uint64_t most_embeddings = 0;
  bool wants_edges = false;
};

/// Each miner defines it for its own type. Throws results::Untrue if the pattern is not in the graph.
template <class Pattern>
Found locate(const Graph& graph, const Pattern& pattern, const Request& request);

/// Tagged with their time.
void add_edges_among(const naive::StepLinks& links, const naive::Ids& vertices, naive::Time time, Found& found);

/// With ids or, if `names`, display names.
std::string as_text(const Graph& graph, const Found& found, bool names);
std::string as_json_lines(const Graph& graph, const Found& found, bool names);
std::string as_graphml(const Graph& graph, const Found& found);

}  // namespace adit::occurrences
