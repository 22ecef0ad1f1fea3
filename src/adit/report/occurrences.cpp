#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"
#include "adit/report/occurrences.hpp"

namespace adit::occurrences {
namespace {

std::vector<std::string_view> names_of(const Graph& graph, const Ids& vertices, bool display) {
  std::vector<std::string_view> names;
  for (const VertexId vertex : vertices) names.push_back(vertex_names(graph, display)[vertex]);
  return names;
}

std::vector<std::string_view> time_names(const Graph& graph, const Ids& times) {
  std::vector<std::string_view> names;
  for (const std::uint32_t time : times) names.push_back(graph.snapshots.times[time]);
  return names;
}

void append_line(std::string& out, std::string_view title, const std::vector<std::string_view>& names) {
  out += printable(title) + ": ";
  append_joined(out, names, ", ", [&](std::string_view name) { out += printable(name); });
  out += '\n';
}

void append_array(std::string& out, const std::vector<std::string_view>& names) {
  out += '[';
  append_joined(out, names, ",", [&](std::string_view name) { append_json(out, name); });
  out += ']';
}

}  // namespace

std::string as_text(const Graph& graph, const Found& found, bool names) {
  std::string out;
  for (const Place& place : found.places) {
    if (place.graph) append_line(out, "graph", {graph.graph_names[*place.graph]});
    if (!place.times.empty()) append_line(out, "times", time_names(graph, place.times));
    const std::string indent = place.graph || !place.times.empty() ? "  " : "";
    const auto append_set = [&](const std::string& title, const Ids& vertices) {
      append_line(out, fmt::format("{}{} ({})", indent, title, with_commas(vertices.size())),
                  names_of(graph, vertices, names));
    };
    if (!place.vertices.empty()) append_set("vertices", place.vertices);
    for (const Role& role : place.roles) append_set(role.title, role.vertices);
    for (const Ids& embedding : place.embeddings)
      append_line(out, indent + "embedding", names_of(graph, embedding, names));
  }
  return out;
}

std::string as_json_lines(const Graph& graph, const Found& found, bool names) {
  std::string out;
  const auto append_vertices = [&](const Ids& vertices) { append_array(out, names_of(graph, vertices, names)); };
  const auto field = [&](std::string_view name) -> std::string& {
    return out += fmt::format("{}\"{}\":", out.ends_with('{') ? "" : ",", name);
  };
  for (const Place& place : found.places) {
    out += '{';
    if (place.graph) append_json(field("graph"), graph.graph_names[*place.graph]);
    if (!place.times.empty()) append_array(field("times"), time_names(graph, place.times));
    if (!place.vertices.empty()) append_array(field("vertices"), names_of(graph, place.vertices, names));
    if (!place.roles.empty()) {
      append_joined(field(found.roles_field) += '[', place.roles, ",",
                    [&](const Role& role) { append_vertices(role.vertices); });
      out += ']';
    }
    if (found.is_subgraph) {
      append_joined(field("embeddings") += '[', place.embeddings, ",", append_vertices);
      out += ']';
    }
    out += "}\n";
  }
  return out;
}

}  // namespace adit::occurrences
