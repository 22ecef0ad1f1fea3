#include "adit/graph/builder.hpp"

#include <numeric>
#include <utility>

namespace adit {

GraphId GraphBuilder::add_graph(std::string_view name) {
  graph_names_.push_back(name);
  return graph_count() - 1;
}

VertexId GraphBuilder::vertex(std::string_view id, GraphId graph) {
  const VertexId number = ids_.intern(id, graph);
  if (number == graph_of_.size()) graph_of_.push_back(graph);
  return number;
}

bool GraphBuilder::set_name(VertexId vertex, std::string_view name) {
  if (name.empty()) return true;
  if (vertex >= name_of_.size()) name_of_.resize(vertex + std::size_t{1}, kAbsent);
  if (name_of_[vertex] != kAbsent) return composed(names_[name_of_[vertex]]) == composed(name);
  name_of_[vertex] = static_cast<std::uint32_t>(names_.size());
  names_.push_back(name);
  return true;
}

void GraphBuilder::add_edge(const NamedEdge& edge) {
  const VertexId source = vertex(edge.source, edge.graph);
  add_edge(source, vertex(edge.target, edge.graph), edge.label);
}

void GraphBuilder::rename_labels(const std::function<std::string_view(std::string_view)>& new_name) {
  const NameInterner old = std::exchange(labels_, {});
  std::vector<LabelId> new_number;
  bool has_changed = false;
  for (LabelId each = 0; each < old.size(); ++each)
    has_changed |= new_number.emplace_back(label(new_name(old.names()[each]))) != each;
  const LabelId of_none = label(new_name(""));
  if (!has_changed && of_none == kAbsent) return;
  for (EntryBlock& block : edges_) {
    block.labels.resize(has_labels() ? block.entries.size() : 0, kAbsent);
    for (LabelId& each : block.labels) each = each == kAbsent ? of_none : new_number[each];
  }
}

void GraphBuilder::set_times(Events times, std::span<const TimeId> places) {
  times_ = std::move(times);
  for (EntryBlock& block : edges_) {
    for (TimeId& time : block.times) time = places[time];
  }
}

void GraphBuilder::name_missing_labels() {
  for (EntryBlock& block : edges_) {
    block.labels.resize(block.entries.size(), kAbsent);
    for (LabelId& label : block.labels) {
      if (label == kAbsent) label = labels_.intern("");
    }
  }
}

void GraphBuilder::renumber(std::span<const VertexId> new_number) {
  for (Entry& holding : holdings_.entries) holding.vertex = new_number[holding.vertex];
  renumber_ends(edges_, new_number);
}

std::vector<VertexId> GraphBuilder::change_ids(const StringList& ids) {
  const std::vector<GraphId> old_graphs = std::exchange(graph_of_, {});
  const std::vector<std::uint32_t> old_names = std::exchange(name_of_, {});
  ids_ = {};
  std::vector<VertexId> new_number;
  for (VertexId old = 0; old < ids.size(); ++old) new_number.push_back(vertex(ids[old], old_graphs[old]));
  if (!old_names.empty()) name_of_.resize(vertex_count(), kAbsent);
  for (VertexId old = 0; old < old_names.size(); ++old) {
    name_of_[new_number[old]] = std::min(name_of_[new_number[old]], old_names[old]);
  }
  renumber(new_number);
  return new_number;
}

std::vector<VertexId> GraphBuilder::group_by_graph(const std::vector<std::uint64_t>& graph_offsets) {
  if (std::is_sorted(graph_of_.begin(), graph_of_.end())) return {};
  std::vector<std::uint64_t> next = graph_offsets;
  std::vector<VertexId> new_number(vertex_count());
  std::vector<VertexId> old_number(vertex_count());
  for (VertexId old = 0; old < vertex_count(); ++old) {
    new_number[old] = static_cast<VertexId>(next[graph_of_[old]]++);
    old_number[new_number[old]] = old;
  }
  renumber(new_number);
  return old_number;
}

Graph GraphBuilder::finish(bool directed, Notes& notes) && {
  Graph graph;
  graph.directed = directed, graph.events = std::move(times_);
  std::vector<VertexId> old_number;
  if (graph_count() > 1) {
    std::vector<std::uint64_t> offsets(graph_count() + std::size_t{1});
    for (const GraphId owner : graph_of_) ++offsets[owner + 1];
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    old_number = group_by_graph(offsets);
    graph.graph_offsets = std::move(offsets);
    graph.graph_names = std::move(graph_names_).freeze();
  }

  if (!names_.empty()) {
    name_of_.resize(vertex_count(), kAbsent);
    StringList names;
    for (VertexId vertex = 0; vertex < vertex_count(); ++vertex) {
      const std::uint32_t name = name_of_[old_number.empty() ? vertex : old_number[vertex]];
      names.push_back(name == kAbsent ? std::string_view() : names_[name]);
    }
    graph.vertex_names = std::move(names).freeze();
  }
  StringList moved_ids;
  for (const VertexId old : old_number) moved_ids.push_back(ids_.names()[old]);
  graph.vertex_ids = old_number.empty() ? std::move(ids_).freeze() : std::move(moved_ids).freeze();

  if (has_labels()) name_missing_labels();
  graph.label_names = std::move(labels_).freeze();
  graph.item_names = std::move(items_).freeze();
  set_edges(graph, std::move(edges_), notes);
  set_items(graph, std::move(holdings_), notes);
  return graph;
}

}  // namespace adit
