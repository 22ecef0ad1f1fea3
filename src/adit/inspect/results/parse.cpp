#include "adit/inspect/results/parse.hpp"

#include "adit/inspect/results/json.hpp"

namespace adit::results {

template <>
Subgraph parse(const Json& json) {
  Subgraph subgraph{.vertices = json["vertices"].lists_of_texts()};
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
  for (const Json& triple : json.has("code") ? json["code"].list() : std::vector<Json>()) {
    const std::vector<Json> parts = triple.list();
    if (parts.size() != 3) throw Malformed("a part of the code is not a triple");
    subgraph.code.push_back({std::uint32_t(parts[0].whole()), parts[1].texts(), std::uint32_t(parts[2].whole())});
  }
  if (!json.has("p")) return subgraph;
  for (const auto& [name, support] : json["classes"].members()) subgraph.classes[name] = support.whole();
  subgraph.p = json["p"].real();
  subgraph.adjusted_p = json["adjusted_p"].real();
  return subgraph;
}

template <>
CliqueSet parse(const Json& json) {
  return {json["labels"].texts(), json["vertex_count"].whole(), json["cliques"].lists_of_texts()};
}

template <>
Evolution parse(const Json& json) {
  Evolution evolution{json["times"].texts(), json["support"].whole(), json["core"].texts()};
  for (const Json& step : json["steps"].list()) {
    std::vector<Evolution::Member>& members = evolution.steps.emplace_back();
    for (auto& [vertex, items] : step.members()) members.push_back({std::move(vertex), items.texts()});
  }
  return evolution;
}

template <>
CoEvolution parse(const Json& json) {
  return {json["vertices"].texts(), json["times"].texts(),
          json["trends"].texts(),   json["volume"].whole(),
          json["purity"].real(),    json.has("gain") ? std::optional(json["gain"].real()) : std::nullopt};
}

ParsedLine parse_line(std::string_view line, std::span<const PatternKind> kinds) {
  rapidjson::Document document;
  const Json json = Json::parse(line, document);
  for (auto kind = kinds.rbegin(); kind != kinds.rend(); ++kind) {
    if (!json.has(kind->telling_field.data())) continue;
    ParsedLine parsed{kind->miner, kind->parse(json)};
    if (!json.has("lift")) return parsed;
    const std::uint64_t measure = json[json.has("support") ? "support" : "edges"].whole();
    return parsed.surprise = {measure, json["expected"].real(), json["lift"].real()}, parsed;
  }
  throw Malformed("this is no pattern: it has the fields of no miner");
}

}  // namespace adit::results
