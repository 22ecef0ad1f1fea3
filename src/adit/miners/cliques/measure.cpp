#include <fmt/format.h>

#include <set>

#include "adit/miners/cliques/codec.hpp"
#include "adit/miners/common/label_measure.hpp"
#include "adit/miners/parts/sentence.hpp"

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

Sentence Definition::sentence(const Graph& graph, const AnyPattern& found, const Observations& known) const {
  const auto& pattern = as<CliqueSet>(found);
  const std::vector<Ids> cliques = PatternNames(graph, false).groups(pattern.cliques);
  std::vector<std::string> hubs;
  for (const Membership& hub : hubs_of(cliques)) hubs.emplace_back(display_names(graph)[hub.vertex]);
  hubs.resize(std::min<std::size_t>(hubs.size(), 3));
  Sentence said = about_labels(pattern.labels, known, {"min-clique-size", std::to_string(params.min_clique_size)});
  said.text += fmt::format(
      "{} form {} of up to {}{}.",
      known.surprise
          ? "Those " + with_commas(pattern.vertex_count)
          : fmt::format("The {} with {}", counted(pattern.vertex_count, "vertex", "vertices"), role_of(pattern.labels)),
      counted(cliques.size(), "clique"), std::ranges::max(cliques, {}, &Ids::size).size(),
      hubs.empty() ? "" : ", most often around " + listed(hubs));
  return said;
}

}  // namespace adit::cliques
