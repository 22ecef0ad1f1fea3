#include "adit/inspect/results/parse.hpp"

#include "adit/inspect/results/bad_record.hpp"
#include "adit/inspect/results/json.hpp"

namespace adit::results {
namespace {

std::vector<std::vector<std::string>> lists_of_texts(const Json& json) {
  std::vector<std::vector<std::string>> lists;
  for (const Json& list : json.list()) lists.push_back(list.texts());
  return lists;
}

Subgraph parse_subgraph(const Json& json) {
  Subgraph subgraph{.vertices = lists_of_texts(json["vertices"])};
  if (json.has("support")) subgraph.support = json["support"].whole();
  for (const Json& edge : json["edges"].list()) {
    const std::vector<Json> parts = edge.list();
    if (parts.size() != 2 && parts.size() != 3) throw Malformed("an edge is not two vertices and perhaps a label");
    const auto end = [&](std::size_t which) {
      if (parts[which].whole() >= subgraph.vertices.size()) throw Malformed("an edge ends outside its pattern");
      return static_cast<std::uint32_t>(parts[which].whole());
    };
    subgraph.edges.push_back({end(0), end(1), parts.size() == 3 ? parts[2].text() : ""});
  }
  return subgraph;
}

Evolution parse_evolution(const Json& json) {
  Evolution evolution{json["times"].texts(), json["support"].whole(), json["core"].texts()};
  for (const Json& step : json["steps"].list()) {
    std::vector<Evolution::Member>& members = evolution.steps.emplace_back();
    for (auto& [vertex, items] : step.members()) members.push_back({std::move(vertex), items.texts()});
  }
  return evolution;
}

CoEvolution parse_coevolution(const Json& json) {
  return {json["vertices"].texts(), json["times"].texts(),
          json["trends"].texts(),   json["volume"].whole(),
          json["purity"].real(),    json.has("gain") ? std::optional(json["gain"].real()) : std::nullopt};
}

}  // namespace

Pattern parse_pattern(std::string_view line) {
  rapidjson::Document document;
  const Json json = Json::parse(line, document);
  if (json.has("trends")) return parse_coevolution(json);
  if (json.has("steps")) return parse_evolution(json);
  if (json.has("cliques")) {
    return CliqueSet{json["labels"].texts(), json["vertex_count"].whole(), lists_of_texts(json["cliques"])};
  }
  if (json.has("edges")) return parse_subgraph(json);
  throw Malformed("this is no pattern: it has none of the fields edges, cliques, steps and trends");
}

}  // namespace adit::results
