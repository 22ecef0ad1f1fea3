#include <fmt/format.h>

#include "adit/graph/renaming.hpp"
#include "adit/miners/common/places.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/recount.hpp"
#include "adit/miners/subgraphs/shape.hpp"

namespace adit::subgraphs {
namespace {

/// Nodes that have the same images get the same item, and so stay symmetric.
void hold_images_as_items(const std::vector<Ids>& images, Graph& graph, match::Query& query) {
  StringList names;
  std::vector<Ids> held(graph.vertex_count());
  for (Node node = 0; node < images.size(); ++node, names.push_back("")) {
    query.items[node] = {static_cast<ItemId>(std::ranges::find(images, images[node]) - images.begin())};
    for (const VertexId image : query.items[node][0] == node ? std::span(images[node]) : std::span<const VertexId>())
      held[image].push_back(node);
  }
  GrowingLists<ItemId> items;
  for (const Ids& own : held) items.push_back(own);
  graph.items = std::move(items).freeze(), graph.item_names = std::move(names).freeze();
}

class SubgraphMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] std::string_view field() const override { return "support"; }

  [[nodiscard]] Prepared prepare(const AnyPattern& parsed) const override {
    const auto& pattern = as<Subgraph>(parsed);
    const GivenShape shape = reader_.read(pattern);
    Pattern given{{shape.directed}};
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

  [[nodiscard]] occurrences::Found locate(const AnyPattern& parsed,
                                          const occurrences::Request& request) const override {
    constexpr std::size_t kMemory = 1 << 30;
    const auto& pattern = as<Subgraph>(parsed);
    const GivenShape shape = reader_.read(pattern);
    match::Query query;
    query.items = shape.items;
    for (const Arc& arc : shape.arcs)
      query.add_edge(arc.source, arc.target, {arc.tag, shape.directed ? match::Need::out : match::Need::either});
    std::vector<std::string> titles(shape.size());
    for (Node node = 0; node < shape.size(); ++node)
      titles[node] = fmt::format("vertex {} {}", node, occurrences::role_of(pattern.vertices[node]));

    const Prepared prepared = prepare(parsed);
    std::vector<bool> is_used(graph_.item_names.size());
    mark_items(prepared, is_used);
    Graph graph = with_items(graph_, is_used);
    // A support may be hard to settle, and the miner knows how. The matcher then searches among true images alone.
    std::vector<Ids> images = graph.is_collection() ? std::vector<Ids>() : images_of(prepared, graph, kMemory);
    if (!images.empty()) hold_images_as_items(images, graph, query);
    const match::Subject subject(graph, ids_below(graph.vertex_count()), kMemory);
    if (images.empty()) images = match::Locator(subject, [] {}).images(query);
    return places_of(query, subject, titles, images, request);
  }

 private:
  ShapeReader reader_{graph_};
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<SubgraphMeasure>(graph, run);
}

}  // namespace adit::subgraphs
