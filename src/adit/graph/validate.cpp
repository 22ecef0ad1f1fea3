#include "adit/graph/validate.hpp"

#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/graph/array_checks.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

class Validator : ArrayChecks {
 public:
  Validator(const Graph& graph, std::string_view file) : ArrayChecks(file), graph_(graph) {}

  /// After this, every row and string can be read safely.
  void check_shape() const {
    const std::size_t vertices = graph_.vertex_ids.size();
    if (vertices == 0) fail("vertices/ids/offsets", "lists no vertex");
    check_strings("vertices/ids", graph_.vertex_ids);
    check_strings("vertices/names", graph_.vertex_names);
    check_strings("edges/label_names", graph_.label_names);
    check_strings("items/names", graph_.item_names);
    check_strings("graphs/names", graph_.graph_names);
    check_strings("graphs/classes", graph_.graph_classes);
    check_offsets("edges/offsets", graph_.edges.offsets, graph_.edges.values.size());
    check_offsets("items/offsets", graph_.items.offsets, graph_.items.values.size());
    check_length("edges/offsets", graph_.edges.offsets.size(), vertices + 1);
    check_length("items/offsets", graph_.items.offsets.size(), vertices + 1);
    if (!graph_.vertex_names.empty()) {
      check_length("vertices/names/offsets", graph_.vertex_names.offsets.size(), vertices + 1);
    }
    if (!graph_.edge_labels.empty() || !graph_.label_names.empty()) {
      check_length("edges/labels", graph_.edge_labels.size(), graph_.edges.values.size());
    }
    if (graph_.is_collection()) check_offsets("graphs/offsets", graph_.graph_offsets, vertices);
    check_length("graphs/names/offsets", graph_.graph_names.offsets.size(), graph_.graph_offsets.size());
    if (!graph_.graph_classes.offsets.empty()) {
      check_length("graphs/classes/offsets", graph_.graph_classes.offsets.size(), graph_.graph_offsets.size());
    }
  }

  /// Returns whether the edges are tidy.
  [[nodiscard]] bool check_edges() const {
    check_range("edges/labels", graph_.edge_labels, 0, graph_.label_names.size());
    check_distinct("edges/label_names", graph_.label_names, 0, graph_.label_names.size());
    const Lists<VertexId>& edges = graph_.edges;
    for (std::size_t member = 0; member < graph_.graph_count(); ++member) {
      const std::size_t first = first_vertex(member);
      const std::size_t end = first_vertex(member + 1);
      check_range("edges/targets",
                  edges.values.subspan(edges.offsets[first], edges.offsets[end] - edges.offsets[first]), first, end);
    }
    unsigned loops = 0;
    for (VertexId source = 0; source < graph_.vertex_count(); ++source) {
      for (const VertexId target : edges[source]) loops |= target == source ? 1U : 0U;
    }
    return loops == 0 && (rows_ascend(edges) || edges_ascend_by_tag());
  }

  /// Returns whether the items are tidy.
  [[nodiscard]] bool check_items() const {
    check_range("items/values", graph_.items.values, 0, graph_.item_names.size());
    return rows_ascend(graph_.items);
  }

  void check_item_names() const { check_distinct("items/names", graph_.item_names, 0, graph_.item_names.size()); }

  void check_ids() const {
    for (std::size_t member = 0; member < graph_.graph_count(); ++member) {
      check_distinct("vertices/ids", graph_.vertex_ids, first_vertex(member), first_vertex(member + 1));
    }
  }

 private:
  [[nodiscard]] std::size_t first_vertex(std::size_t member) const {
    return graph_.is_collection() ? graph_.graph_offsets[member] : member * graph_.vertex_count();
  }

  [[nodiscard]] bool edges_ascend_by_tag() const {
    const Array<std::uint32_t>& tags = graph_.edge_tags();
    if (tags.empty()) return false;
    const auto key = [&](std::uint64_t edge) { return std::pair(graph_.edges.values[edge], tags[edge]); };
    for (VertexId source = 0; source < graph_.vertex_count(); ++source) {
      for (std::uint64_t edge = graph_.edges.offsets[source] + 1; edge < graph_.edges.offsets[source + 1]; ++edge) {
        if (key(edge - 1) >= key(edge)) return false;
      }
    }
    return true;
  }

  const Graph& graph_;
};

EntryBlock entries_of(const Lists<std::uint32_t>& rows, std::span<const LabelId> labels = {}) {
  EntryBlock block{{}, {labels.begin(), labels.end()}};
  block.entries.reserve(rows.values.size());
  for (VertexId vertex = 0; vertex < rows.size(); ++vertex) {
    for (const std::uint32_t value : rows[vertex]) block.entries.push_back({vertex, value});
  }
  return block;
}

}  // namespace

void validate_and_tidy(Graph& graph, std::string_view file, Notes& notes) {
  for (Lists<std::uint32_t>* rows : {&graph.edges, &graph.items}) {
    if (rows->offsets.empty() && rows->values.empty()) {
      rows->offsets = std::vector<std::uint64_t>(graph.vertex_ids.size() + 1);
    }
  }
  const Validator validator(graph, file);
  validator.check_shape();
  validate_dynamic(graph, file);

  bool tidy_edges = false;
  bool tidy_items = false;
  const std::function<void()> checks[] = {[&] { tidy_edges = validator.check_edges(); }, [&] { validator.check_ids(); },
                                          [&] { tidy_items = validator.check_items(); },
                                          [&] { validator.check_item_names(); }};
  if (graph.edges.values.size() + graph.items.values.size() < 100'000) {
    for (const auto& check : checks) check();
  } else {
    run_as_one_wave(std::size(checks), [&](std::size_t i) { checks[i](); });
  }

  if (!tidy_edges || !tidy_items) notes.emplace_back("tidied the rows in memory; 'adit import' saves a tidy copy");
  if (!tidy_edges) {
    std::vector<EntryBlock> blocks;
    blocks.push_back(entries_of(graph.edges, graph.edge_tags()));
    (graph.snapshots.edge_times.empty() ? set_edges : set_timed_edges)(graph, std::move(blocks), notes);
  }
  if (!tidy_items) set_items(graph, entries_of(graph.items), notes);
  if (graph.graph_count() == 1) {
    graph.graph_offsets = {};
    graph.graph_names = graph.graph_classes = {};
  }
}

}  // namespace adit
