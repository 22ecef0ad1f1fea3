#include <fmt/format.h>

#include "adit/miners/parts/measure.hpp"
#include "adit/miners/recurrent/definition.hpp"
#include "adit/miners/recurrent/stages.hpp"

namespace adit::recurrent {
namespace {

class EvolutionMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] Prepared prepare(const AnyPattern& found) const override {
    const std::vector<Ids> stages = stages_of(as<Evolution>(found), names_);
    std::vector<std::uint64_t> cells;
    for (const Step start : names_.times(as<Evolution>(found).times, stages.size())) {
      for (std::size_t i = 0; i < stages.size(); ++i) {
        for (const VertexId vertex : stages[i]) cells.push_back((start + i) * graph_.vertex_count() + vertex);
      }
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& pattern,
                                          const occurrences::Request& request) const override {
    const std::vector<Ids> stages = stages_of(as<Evolution>(pattern), names_);
    occurrences::Found found{"steps"};
    for (const Step start : names_.times(as<Evolution>(pattern).times, stages.size())) {
      occurrences::Place& place = found.places.emplace_back();
      for (Step i = 0; i < stages.size(); ++i) {
        place.times.push_back(start + i);
        place.roles.push_back({fmt::format("step {}", i + 1), stages[i]});
        if (request.wants_edges) found.add_edges_among(graph_, stages[i], start + i);
      }
    }
    return found;
  }
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<EvolutionMeasure>(graph, run);
}

}  // namespace adit::recurrent
