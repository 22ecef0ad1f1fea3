#include <fmt/format.h>

#include <map>
#include <set>

#include "adit/base/text.hpp"
#include "adit/report/occurrences.hpp"

namespace adit::occurrences {
namespace {

using Titles = std::vector<std::string_view>;

class GraphmlWriter {
 public:
  GraphmlWriter(const Graph& graph, const Found& found) : graph_(graph), found_(found) {}

  std::string write() && {
    out_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    // Gephi shows a node's label, and Cytoscape its name.
    for (const std::string_view title : {"label", "name", "roles"}) declare("node", title);
    if (graph_.is_collection()) {
      for (const std::string_view title : {"graph", "vertex"}) declare("node", title);
    }
    if (!graph_.is_dynamic()) declare("node", "items");
    if (has_labels()) declare("edge", "label");
    if (graph_.is_dynamic()) declare("edge", "times");
    out_ += fmt::format("  <graph edgedefault=\"{}\">\n",
                        found_.is_subgraph && graph_.directed ? "directed" : "undirected");
    write_nodes();
    write_edges();
    out_ += "  </graph>\n</graphml>\n";
    return std::move(out_);
  }

 private:
  [[nodiscard]] bool has_labels() const { return found_.is_subgraph && !graph_.edge_labels.empty(); }

  void declare(std::string_view holder, std::string_view title) {
    out_ += fmt::format("  <key id=\"{0}_{1}\" for=\"{0}\" attr.name=\"{1}\" attr.type=\"string\"/>\n", holder, title);
  }

  void write_data(std::string_view key, const Titles& values) {
    if (values.empty() || values[0].empty()) return;
    out_ += fmt::format("<data key=\"{}\">", key);
    append_joined(out_, values, "|", [&](std::string_view value) { append_markup(out_, value); });
    out_ += "</data>";
  }

  /// The ids of a collection are local to its graphs, so there the graph's number goes first.
  void write_id(std::string_view attribute, VertexId vertex) {
    out_ += fmt::format(" {}=\"", attribute);
    if (graph_.is_collection()) out_ += fmt::format("{}:", graph_.graph_of(vertex));
    append_markup(out_, graph_.vertex_ids[vertex]);
    out_ += '"';
  }

  [[nodiscard]] std::map<VertexId, Titles> roles_by_vertex() const {
    std::map<VertexId, Titles> roles;
    for (const Place& place : found_.places) {
      for (const Role& role : place.roles) {
        for (const VertexId vertex : role.vertices) roles[vertex].emplace_back(role.title);
      }
      for (const VertexId vertex : place.roles.empty() ? place.vertices : Ids{}) roles[vertex];
      // The occurrences of an evolution all have the same vertices.
      if (!place.graph) break;
    }
    return roles;
  }

  void write_nodes() {
    for (const auto& [vertex, roles] : roles_by_vertex()) {
      out_ += "    <node";
      write_id("id", vertex);
      out_ += '>';
      write_data("node_label", {graph_.given_name(vertex)});
      write_data("node_name", {graph_.given_name(vertex)});
      write_data("node_roles", roles);
      if (graph_.is_collection()) {
        write_data("node_graph", {graph_.graph_names[graph_.graph_of(vertex)]});
        write_data("node_vertex", {graph_.vertex_ids[vertex]});
      }
      if (vertex < graph_.items.size()) {
        Titles items;
        for (const ItemId item : graph_.items[vertex]) items.push_back(graph_.item_names[item]);
        write_data("node_items", items);
      }
      out_ += "</node>\n";
    }
  }

  void write_edges() {
    std::map<Arc, std::set<std::uint32_t>> edges;
    for (const Arc& arc : found_.edges) edges[{arc.source, arc.target, has_labels() ? arc.tag : 0}].insert(arc.tag);
    for (const auto& [arc, tags] : edges) {
      out_ += "    <edge";
      write_id("source", arc.source);
      write_id("target", arc.target);
      out_ += '>';
      if (has_labels()) write_data("edge_label", {graph_.label_names[arc.tag]});
      if (graph_.is_dynamic()) {
        Titles times;
        for (const std::uint32_t time : tags) times.push_back(graph_.snapshots.times[time]);
        write_data("edge_times", times);
      }
      out_ += "</edge>\n";
    }
  }

  const Graph& graph_;
  const Found& found_;
  std::string out_;
};

}  // namespace

std::string as_graphml(const Graph& graph, const Found& found) { return GraphmlWriter(graph, found).write(); }

}  // namespace adit::occurrences
