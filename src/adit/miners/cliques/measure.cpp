#include <fmt/format.h>

#include <set>

#include "adit/miners/cliques/codec.hpp"
#include "adit/miners/common/label_measure.hpp"

namespace adit::cliques {
namespace {

struct CliqueMeasure : LabelSetMeasure {
  using LabelSetMeasure::LabelSetMeasure;

  [[nodiscard]] Prepared prepare(const AnyPattern& pattern) const override {
    return {labels_.set_of(as<CliqueSet>(pattern).labels)};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& pattern,
                                          const occurrences::Request& request) const override {
    occurrences::Found found{"cliques", {{}}};
    occurrences::Place& place = found.places[0];
    const Ids labels = prepare(pattern).recipe;
    for (VertexId vertex = 0; vertex < graph_.items.size() && !labels.empty(); ++vertex) {
      if (std::ranges::includes(graph_.items[vertex], labels)) place.vertices.push_back(vertex);
    }
    std::set<Arc> edges;
    for (Ids& clique : names_.groups(as<CliqueSet>(pattern).cliques)) {
      for (std::size_t i = 0; request.wants_edges && i < clique.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) edges.insert({clique[j], clique[i], 0});
      }
      place.roles.push_back({fmt::format("clique {}", place.roles.size() + 1), std::move(clique)});
    }
    found.edges.assign(edges.begin(), edges.end());
    return found;
  }
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<CliqueMeasure>(graph, run);
}

}  // namespace adit::cliques
