#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"
#include "adit/miners/parts/drawing.hpp"
#include "adit/report/occurrences.hpp"

namespace adit::occurrences {
namespace {

std::string line_of(std::string_view title, const Strings& names, const Ids& ids) {
  std::string out = printable(title) + ": ";
  append_joined(out, ids, ", ", [&](std::uint32_t id) { out += printable(names[id]); });
  return out + '\n';
}

}  // namespace

std::string as_text(const Graph& graph, const Found& found, bool names) {
  const Strings& vertices = vertex_names(graph, names);
  std::string out;
  for (const Place& place : found.places) {
    if (place.graph) out += line_of("graph", graph.graph_names, {*place.graph});
    if (!place.times.empty()) out += line_of("times", graph.snapshots.times, place.times);
    const std::string indent = place.graph || !place.times.empty() ? "  " : "";
    const auto append_set = [&](const std::string& title, const Ids& set) {
      out += line_of(fmt::format("{}{} ({})", indent, title, with_commas(set.size())), vertices, set);
    };
    if (!place.vertices.empty()) append_set("vertices", place.vertices);
    for (const Role& role : place.roles) append_set(role.title, role.vertices);
    for (const Ids& embedding : place.embeddings) out += line_of(indent + "embedding", vertices, embedding);
  }
  return out;
}

std::string as_json_lines(const Graph& graph, const Found& found, bool names) {
  const auto named = [](const Strings& all, const Ids& ids) {
    return json_list(ids, [&](auto id) { return json_string(all[id]); });
  };
  const auto vertices = [&](const Ids& set) { return named(vertex_names(graph, names), set); };
  std::string out;
  const auto field = [&](std::string_view name, const std::string& value) {
    out += fmt::format("{}\"{}\":{}", out.ends_with('{') ? "" : ",", name, value);
  };
  for (const Place& place : found.places) {
    out += '{';
    if (place.graph) field("graph", json_string(graph.graph_names[*place.graph]));
    if (!place.times.empty()) field("times", named(graph.snapshots.times, place.times));
    if (!place.vertices.empty()) field("vertices", vertices(place.vertices));
    if (!place.roles.empty())
      field(found.roles_field, json_list(place.roles, [&](const Role& role) { return vertices(role.vertices); }));
    if (found.is_subgraph) field("embeddings", json_list(place.embeddings, vertices));
    out += "}\n";
  }
  return out;
}

}  // namespace adit::occurrences
