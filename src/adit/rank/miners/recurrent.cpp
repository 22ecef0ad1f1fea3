#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/rank/appraiser.hpp"
#include "adit/rank/writer.hpp"

namespace adit::rank {
namespace {

class EvolutionAppraiser : public Appraiser {
 public:
  EvolutionAppraiser(const Graph& graph, bool names) : names_(graph, names), vertex_count_(graph.vertex_count()) {}

  [[nodiscard]] Sketch sketch(const results::Pattern& parsed) const override {
    const auto& pattern = results::as<Evolution>(parsed);
    const std::vector<naive::Ids> stages = names_.stages(pattern);
    std::vector<std::uint64_t> cells;
    for (const std::uint32_t start : names_.times(pattern.times, stages.size())) {
      for (std::size_t i = 0; i < stages.size(); ++i) {
        for (const VertexId vertex : stages[i]) cells.push_back((start + i) * vertex_count_ + vertex);
      }
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

 private:
  naive::PatternNames names_;
  std::uint64_t vertex_count_;
};

class EvolutionWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  [[nodiscard]] std::string text(const results::Pattern& parsed, const Fields&, Format) const override {
    const auto& pattern = results::as<Evolution>(parsed);
    std::string out =
        fmt::format("{}, {}: from {}\n  core    {}", counted(pattern.steps.size(), "step"),
                    counted(pattern.times.size(), "time"), listed(pattern.times), display_names(pattern.core));
    for (std::size_t i = 0; i < pattern.steps.size(); ++i) {
      append_joined(out += fmt::format("\n  step {:<2} ", i + 1), pattern.steps[i], "  ", [&](const auto& member) {
        out += fmt::format("{} {{{}}}", display_name(member.vertex), listed(member.items));
      });
    }
    return out + '\n';
  }
};

}  // namespace

template <>
std::unique_ptr<Appraiser> make_appraiser<Evolution>(const Graph& graph, bool names) {
  return std::make_unique<EvolutionAppraiser>(graph, names);
}

template <>
std::unique_ptr<Writer> make_writer<Evolution>(const Graph& graph, bool names) {
  return std::make_unique<EvolutionWriter>(graph, names);
}

}  // namespace adit::rank
