#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/rank/appraiser.hpp"
#include "adit/rank/writer.hpp"

namespace adit::rank {
namespace {

class CoEvolutionAppraiser : public Appraiser {
 public:
  CoEvolutionAppraiser(const Graph& graph, bool names) : names_(graph, names), vertex_count_(graph.vertex_count()) {}

  [[nodiscard]] Sketch sketch(const results::Pattern& parsed) const override {
    const auto& pattern = results::as<CoEvolution>(parsed);
    const naive::Ids vertices = names_.vertices(pattern.vertices);
    std::vector<std::uint64_t> cells;
    cells.reserve(vertices.size() * pattern.times.size());
    for (const std::uint32_t time : names_.times(pattern.times, 2)) {
      for (const VertexId vertex : vertices) cells.push_back(time * vertex_count_ + vertex);
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

 private:
  naive::PatternNames names_;
  std::uint64_t vertex_count_;
};

class CoEvolutionWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  [[nodiscard]] std::string text(const results::Pattern& parsed, const Fields&, Format) const override {
    const auto& pattern = results::as<CoEvolution>(parsed);
    return fmt::format("{}: volume {}, purity {:.3g}{}\n  {}: {}\n  {}: {}\n", listed(pattern.trends),
                       with_commas(pattern.volume), pattern.purity,
                       pattern.gain ? fmt::format(", gain {:.3g}", *pattern.gain) : "",
                       counted(pattern.times.size(), "step"), listed(pattern.times),
                       counted(pattern.vertices.size(), "vertex", "vertices"), display_names(pattern.vertices));
  }
};

}  // namespace

template <>
std::unique_ptr<Appraiser> make_appraiser<CoEvolution>(const Graph& graph, bool names) {
  return std::make_unique<CoEvolutionAppraiser>(graph, names);
}

template <>
std::unique_ptr<Writer> make_writer<CoEvolution>(const Graph& graph, bool names) {
  return std::make_unique<CoEvolutionWriter>(graph, names);
}

}  // namespace adit::rank
