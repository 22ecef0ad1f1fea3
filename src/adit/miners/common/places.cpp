#include "adit/miners/common/places.hpp"

#include "adit/graph/indexes/names.hpp"

namespace adit {

occurrences::Found places_of(const match::Query& query, const match::Subject& subject,
                             const std::vector<std::string>& titles, const std::vector<Ids>& images,
                             const occurrences::Request& request) {
  if (images[0].empty()) throw Untrue("this pattern occurs nowhere in the graph");
  const Graph& graph = subject.graph;
  occurrences::Found found{.roles_field = "images", .is_subgraph = true};
  std::map<std::size_t, std::size_t> place_numbers;
  const auto place_of = [&](VertexId vertex) -> occurrences::Place& {
    const std::size_t member = graph.is_collection() ? graph.graph_of(vertex) : 0;
    const auto [entry, is_new] = place_numbers.try_emplace(member, found.places.size());
    if (!is_new) return found.places[entry->second];
    occurrences::Place& place = found.places.emplace_back();
    if (graph.is_collection()) place.graph = member;
    for (const std::string& title : titles) place.roles.push_back({title});
    return place;
  };
  for (std::size_t node = 0; node < images.size(); ++node) {
    for (const VertexId vertex : images[node]) place_of(vertex).roles[node].vertices.push_back(vertex);
  }

  match::Locator locator(subject, [] {});
  std::uint64_t count = 0;
  locator.list(query, false, [&](std::span<const VertexId> embedding) {
    found.has_more_embeddings = count++ == request.most_embeddings;
    if (!found.has_more_embeddings) place_of(embedding[0]).embeddings.emplace_back(embedding.begin(), embedding.end());
    return !found.has_more_embeddings;
  });
  if (request.wants_edges) found.edges = locator.edges(query, images);
  return found;
}

}  // namespace adit
