#include <fmt/format.h>

#include <map>
#include <set>

#include "adit/base/text.hpp"
#include "adit/inspect/naive/embeddings.hpp"
#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/occurrences/occurrences.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::occurrences {
namespace {

using naive::Arc;
using naive::Ids;

std::string node_title(const Subgraph& pattern, naive::Node node) {
  std::string title = fmt::format("vertex {} {{", node);
  append_joined(title, pattern.vertices[node], ", ", [&](const std::string& item) { title += item; });
  return title + "}";
}

}  // namespace

void add_edges_among(const naive::StepLinks& links, const Ids& vertices, naive::Time time, Found& found) {
  for (const VertexId vertex : vertices) {
    for (const naive::Link& link : links.at(vertex, time)) {
      if (vertex < link.other && naive::contains(vertices, link.other))
        found.edges.push_back({vertex, link.other, time});
    }
  }
}

template <>
Found locate(const Graph& graph, const Subgraph& pattern, const Request& request) {
  const naive::Host host(graph);
  const naive::Shape shape = naive::ShapeReader(graph).read(pattern);
  naive::Embeddings embeddings(host, shape);
  const std::vector<Ids> images = embeddings.images();
  if (images[0].empty()) throw results::Untrue("this pattern occurs nowhere in the graph");

  Found found{.roles_field = "images", .is_subgraph = true};
  std::map<std::uint32_t, std::size_t> place_numbers;
  const auto place_of = [&](VertexId vertex) -> Place& {
    const auto member = graph.is_collection() ? std::optional(host.graphs[vertex]) : std::nullopt;
    const auto [entry, is_new] = place_numbers.try_emplace(member.value_or(0), found.places.size());
    if (!is_new) return found.places[entry->second];
    Place& place = found.places.emplace_back(Place{member});
    for (naive::Node node = 0; node < shape.size(); ++node) place.roles.push_back({node_title(pattern, node)});
    return place;
  };
  for (naive::Node node = 0; node < shape.size(); ++node) {
    for (const VertexId vertex : images[node]) place_of(vertex).roles[node].vertices.push_back(vertex);
  }
  std::uint64_t listed = 0;
  embeddings.list([&](const Ids& embedding) {
    found.has_more_embeddings = listed++ == request.most_embeddings;
    if (!found.has_more_embeddings) place_of(embedding[0]).embeddings.push_back(embedding);
    return found.has_more_embeddings;
  });

  if (!request.wants_edges) return found;
  for (const Arc& arc : shape.arcs) {
    for (const VertexId source : images[arc.source]) {
      for (const naive::Link& link : host.links.of(source, naive::Way::out, arc.tag)) {
        if (!embeddings.maps(arc, source, link.other)) continue;
        const bool as_met = graph.directed || source < link.other;
        found.edges.push_back(as_met ? Arc{source, link.other, arc.tag} : Arc{link.other, source, arc.tag});
      }
    }
  }
  return found;
}

template <>
Found locate(const Graph& graph, const CliqueSet& pattern, const Request& request) {
  const Ids labels = naive::Directory("label", graph.item_names).set_of(pattern.labels);
  Found found{"cliques", {Place{.vertices = naive::Holders(graph).of_all(labels)}}};
  std::vector<Role>& roles = found.places[0].roles;
  std::set<Arc> edges;
  for (Ids& clique : naive::PatternNames(graph, request.names).groups(pattern.cliques)) {
    for (std::size_t i = 0; request.wants_edges && i < clique.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) edges.insert({clique[j], clique[i], 0});
    }
    roles.push_back({fmt::format("clique {}", roles.size() + 1), std::move(clique)});
  }
  found.edges.assign(edges.begin(), edges.end());
  return found;
}

template <>
Found locate(const Graph& graph, const Evolution& pattern, const Request& request) {
  const naive::PatternNames names(graph, request.names);
  const naive::StepLinks links(graph);
  const std::vector<Ids> stages = names.stages(pattern);
  Found found{"steps"};
  for (const naive::Time start : names.times(pattern.times, stages.size())) {
    Place& place = found.places.emplace_back();
    for (std::uint32_t i = 0; i < stages.size(); ++i) {
      place.times.push_back(start + i);
      place.roles.push_back({fmt::format("step {}", i + 1), stages[i]});
      if (request.wants_edges) add_edges_among(links, stages[i], start + i, found);
    }
  }
  return found;
}

template <>
Found locate(const Graph& graph, const CoEvolution& pattern, const Request& request) {
  const naive::PatternNames names(graph, request.names);
  const Place place{.times = names.times(pattern.times, 2), .vertices = names.vertices(pattern.vertices)};
  Found found{"", {place}};
  if (!request.wants_edges) return found;
  const naive::StepLinks links(graph);
  for (const naive::Time time : place.times) add_edges_among(links, place.vertices, time, found);
  return found;
}

}  // namespace adit::occurrences
