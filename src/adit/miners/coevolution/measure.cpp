#include "adit/miners/parts/measure.hpp"
#include "adit/miners/coevolution/definition.hpp"

namespace adit::coevolution {
namespace {

class CoEvolutionMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] Prepared prepare(const AnyPattern& pattern) const override {
    const occurrences::Place place = locate(pattern, {}).places[0];
    std::vector<std::uint64_t> cells;
    cells.reserve(place.vertices.size() * place.times.size());
    for (const std::uint64_t time : place.times) {
      for (const VertexId vertex : place.vertices) cells.push_back(time * graph_.vertex_count() + vertex);
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& given, const occurrences::Request& request) const override {
    const auto& pattern = as<CoEvolution>(given);
    occurrences::Found found{
        "", {{.times = names_.times(pattern.times, 2), .vertices = names_.vertices(pattern.vertices)}}};
    for (const Step time : request.wants_edges ? found.places[0].times : Ids())
      found.add_edges_among(graph_, found.places[0].vertices, time);
    return found;
  }
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<CoEvolutionMeasure>(graph, run);
}

}  // namespace adit::coevolution
