#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/name_interner.hpp"
#include "adit/graph/rows.hpp"

namespace adit {

using GraphId = std::uint32_t;

/// An edge as the input spells it. An empty label is no label.
struct NamedEdge {
  std::string_view source;
  std::string_view target;
  std::string_view label;
  GraphId graph = 0;
};

/// Gathers a graph by name, in any order, and cleans it once. Everything is numbered by first appearance.
/// Many threads may call the const members at once, while none calls the others.
class GraphBuilder {
 public:
  /// Starts another graph. Two or more make a collection; with none, everything is in graph 0.
  GraphId add_graph(std::string_view name);
  [[nodiscard]] GraphId graph_count() const { return static_cast<GraphId>(graph_names_.size()); }

  /// The vertex with this id, added if it is new. Ids are local to their graph.
  VertexId vertex(std::string_view id, GraphId graph = 0);
  /// kAbsent if there is none.
  [[nodiscard]] VertexId find_vertex(std::string_view id, GraphId graph = 0) const { return ids_.find(id, graph); }
  [[nodiscard]] VertexId vertex_count() const { return ids_.size(); }

  [[nodiscard]] std::string_view id_of(VertexId vertex) const { return ids_.names()[vertex]; }
  [[nodiscard]] GraphId graph_of(VertexId vertex) const { return graph_of_[vertex]; }
  [[nodiscard]] const Interner& ids() const { return ids_.typed(); }
  /// Gives every vertex a new id, and merges those that then share one. Returns their new numbers.
  std::vector<VertexId> change_ids(const StringList& ids);

  /// Returns false, and keeps the old name, if the vertex already has a different one.
  bool set_name(VertexId vertex, std::string_view name);

  ItemId item(std::string_view name) { return items_.intern(name); }
  void add_item(VertexId vertex, ItemId item) { holdings_.add(vertex, item); }
  void add_item(VertexId vertex, std::string_view name) { add_item(vertex, item(name)); }

  /// kAbsent for an empty name.
  LabelId label(std::string_view name) { return name.empty() ? kAbsent : labels_.intern(name); }
  [[nodiscard]] LabelId find_label(std::string_view name) const { return labels_.find(name); }
  /// Merges those that then share a name. The empty name is that of the edges without one.
  void rename_labels(const std::function<std::string_view(std::string_view)>& new_name);
  [[nodiscard]] bool has_labels() const { return labels_.size() > 0; }
  [[nodiscard]] std::string_view label_name(LabelId label) const { return labels_.names()[label]; }
  void add_edge(VertexId source, VertexId target, LabelId number) { edges_.front().add(source, target, number); }
  void add_edge(VertexId source, VertexId target, std::string_view name = {}) { add_edge(source, target, label(name)); }
  /// Adds the ends too, if they are new.
  void add_edge(const NamedEdge& edge);

  /// The parallel way in: puts `edge` in `block`, unless one of its names is new and so needs `add_edge`.
  [[nodiscard]] bool try_edge(const NamedEdge& edge, EntryBlock& block) const {
    const VertexId source = find_vertex(edge.source, edge.graph);
    const VertexId target = find_vertex(edge.target, edge.graph);
    const LabelId label = edge.label.empty() ? kAbsent : labels_.find(edge.label);
    if (source == kAbsent || target == kAbsent || (label == kAbsent && !edge.label.empty())) return false;
    block.add(source, target, label);
    return true;
  }
  void add_edges(EntryBlock block) { edges_.push_back(std::move(block)); }
  [[nodiscard]] const std::vector<EntryBlock>& edges() const { return edges_; }

  /// Makes it a log. `places` has the place among these times for each that its edges have.
  void set_times(Events times, std::span<const TimeId> places);
  [[nodiscard]] const Events& times() const { return times_; }

  /// Drops self-loops and merges repeats, saying so in `notes`, and groups a collection's vertices by graph.
  Graph finish(bool directed, Notes& notes) &&;

 private:
  void name_missing_labels();
  void renumber(std::span<const VertexId> new_number);
  /// Renumbers the entries, and returns the old number of each vertex. Returns nothing if none moves.
  std::vector<VertexId> group_by_graph(const std::vector<std::uint64_t>& graph_offsets);

  StringList graph_names_;
  NameInterner ids_;
  std::vector<GraphId> graph_of_;
  StringList names_;
  /// Positions in `names_`, as far as the last vertex with a name.
  std::vector<std::uint32_t> name_of_;
  NameInterner items_;
  EntryBlock holdings_;
  NameInterner labels_;
  /// The first block takes the edges that come one by one.
  std::vector<EntryBlock> edges_{1};
  Events times_;
};

}  // namespace adit
