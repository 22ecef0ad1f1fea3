#include <fmt/format.h>

#include "adit/miners/parts/measure.hpp"
#include "adit/miners/parts/sentence.hpp"
#include "adit/miners/subgraphs/naive_embeddings.hpp"
#include "adit/miners/subgraphs/recount.hpp"

namespace adit::subgraphs {
namespace {

class SubgraphMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] std::string_view field() const override { return "support"; }

  [[nodiscard]] Prepared prepare(const AnyPattern& parsed) const override {
    const auto& pattern = as<Subgraph>(parsed);
    const GivenShape shape = reader_.read(pattern);
    Pattern given{shape.directed};
    for (Node node = 0; node < shape.size(); ++node) {
      given.first_items.push_back(shape.items[node][0]);
      for (const ItemId item : std::span(shape.items[node]).subspan(1)) given.extra_items.push_back({node, item});
    }
    for (const Arc& arc : shape.arcs) given.edges.push_back({arc.source, arc.target, 2 * arc.tag});
    Prepared prepared{.measure = pattern.support};
    prepared.recipe = recipe_of(given, prepared.order);
    return prepared;
  }

  void mark_items(const Prepared& prepared, std::vector<bool>& items) const override {
    subgraphs::mark_items(prepared.recipe, items);
  }
  [[nodiscard]] std::unique_ptr<Counters> make_counters(const Graph& variant, std::size_t memory) const override {
    return recounters(variant, memory);
  }

  /// The search has no way to list embeddings in their order, so this is the one use of a naive view beside `verify`.
  [[nodiscard]] occurrences::Found locate(const AnyPattern& parsed,
                                          const occurrences::Request& request) const override {
    const auto& pattern = as<Subgraph>(parsed);
    const naive::Host host(graph_);
    const GivenShape shape = reader_.read(pattern);
    naive::Embeddings embeddings(host, shape);
    const std::vector<Ids> images = embeddings.images();
    if (images[0].empty()) throw Untrue("this pattern occurs nowhere in the graph");

    occurrences::Found found{.roles_field = "images", .is_subgraph = true};
    std::map<std::uint32_t, std::size_t> place_numbers;
    const auto place_of = [&](VertexId vertex) -> occurrences::Place& {
      const auto member = graph_.is_collection() ? std::optional(host.graphs[vertex]) : std::nullopt;
      const auto [entry, is_new] = place_numbers.try_emplace(member.value_or(0), found.places.size());
      if (!is_new) return found.places[entry->second];
      occurrences::Place& place = found.places.emplace_back(occurrences::Place{member});
      for (Node node = 0; node < shape.size(); ++node)
        place.roles.push_back({fmt::format("vertex {} {}", node, role_of(pattern.vertices[node]))});
      return place;
    };
    for (Node node = 0; node < shape.size(); ++node) {
      for (const VertexId vertex : images[node]) place_of(vertex).roles[node].vertices.push_back(vertex);
    }
    std::uint64_t count = 0;
    embeddings.list([&](const Ids& embedding) {
      found.has_more_embeddings = count++ == request.most_embeddings;
      if (!found.has_more_embeddings) place_of(embedding[0]).embeddings.push_back(embedding);
      return found.has_more_embeddings;
    });

    if (!request.wants_edges) return found;
    for (const Arc& arc : shape.arcs) {
      for (const VertexId source : images[arc.source]) {
        for (const naive::Link& link : host.links.of(source, naive::Way::out, arc.tag)) {
          if (!embeddings.maps(arc, source, link.other)) continue;
          const bool as_met = graph_.directed || source < link.other;
          found.edges.push_back(as_met ? Arc{source, link.other, arc.tag} : Arc{link.other, source, arc.tag});
        }
      }
    }
    return found;
  }

 private:
  ShapeReader reader_{graph_};
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<SubgraphMeasure>(graph, run);
}

}  // namespace adit::subgraphs
