#include <fmt/format.h>

#include <map>

#include "adit/miners/parts/drawing.hpp"
#include "adit/miners/recurrent/stages.hpp"

namespace adit::recurrent {
namespace {

/// A small evolution is drawn whole. Of a large one, a few rows keep the strips on one page.
std::size_t rows_for(std::size_t vertices, std::size_t steps) {
  constexpr std::size_t kWhole = 18;
  return vertices <= kWhole ? vertices : steps <= 3 ? 12 : 6;
}

class EvolutionDrawing : public Drawing {
 public:
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& pattern = as<Evolution>(parsed);
    const std::vector<Ids> stages = stages_of(pattern, names_);
    const Ids starts = names_.times(pattern.times, stages.size());
    const Ids core = names_.vertices(pattern.core);
    const Ids all = united(stages);
    const Ids rows = pick_rows(stages, starts[0], core, rows_for(all.size(), stages.size()));
    std::vector<std::string> described;
    for (std::uint32_t i = 0; i < stages.size(); ++i) {
      described.push_back(stage_json(pattern.steps[i], rows, shifted(starts, i), names));
    }
    std::string out =
        fmt::format(R"("starts":{},"core":{},"coreRows":{},"steps":{},"rows":)", json_numbers(starts), core.size(),
                    std::ranges::count_if(rows, [&](VertexId row) { return contains(core, row); }),
                    json_list(described, std::identity()));
    out += names.vertices(rows);
    out += R"(,"stages":)" + json_list(stages, [&](const Ids& stage) { return names.vertices(stage); });
    return out + fmt::format(R"(,"size":{})", all.size());
  }

 private:
  /// Each stage in turn gives its next vertex, so that all have their say. The core ends up first.
  [[nodiscard]] Ids pick_rows(const std::vector<Ids>& stages, Step start, const Ids& core, std::size_t most) const {
    std::vector<Ids> offers;
    for (std::uint32_t i = 0; i < stages.size(); ++i)
      offers.push_back(pick_connected(links_, stages[i], start + i, most, core));
    Ids rows;
    for (std::size_t turn = 0; turn < most; ++turn) {
      for (const Ids& offer : offers) {
        if (turn < offer.size() && rows.size() < most && std::ranges::count(rows, offer[turn]) == 0)
          rows.push_back(offer[turn]);
      }
    }
    std::stable_partition(rows.begin(), rows.end(), [&](VertexId row) { return contains(core, row); });
    return rows;
  }

  /// `held` has each row's items, and `items` all the stage's, with how many vertices hold each.
  std::string stage_json(const std::vector<Evolution::Member>& members, const Ids& rows, const Ids& times,
                         PageNames& names) const {
    Ids present(rows.size(), kAbsent);
    std::vector<std::string> held(rows.size(), "[]");
    std::map<std::uint32_t, std::size_t> holders;
    for (const Evolution::Member& member : members) {
      for (const std::string& item : member.items) ++holders[names.word(item)];
      const auto row = std::ranges::find(rows, names_.vertex(member.vertex));
      if (row == rows.end()) continue;
      present[row - rows.begin()] = *row;
      held[row - rows.begin()] = names.words(member.items);
    }
    const auto item = [](const auto& each) { return fmt::format("[{},{}]", each.first, each.second); };
    return fmt::format(R"({{"size":{},"held":{},"items":{},"edges":{}}})", members.size(),
                       json_list(held, std::identity()), json_list(holders, item), json_edges(links_, present, times));
  }

  const StepGraph& links_ = neighbours_in(graph_);
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& mining) const {
  return std::make_unique<EvolutionDrawing>(graph, mining);
}

}  // namespace adit::recurrent
