#include <fmt/format.h>

#include <set>
#include <tuple>

#include "adit/miners/cliques/codec.hpp"
#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/parts/drawing.hpp"

namespace adit::cliques {
namespace {

constexpr std::size_t kMostCliquesDrawn = 8;

/// From the first hub outwards: a clique that touches those before it, and else adds the most to them.
/// Near-copies of one clique would hide each other.
std::vector<Ids> pick_cliques(std::vector<Ids> cliques, const Ids& hubs) {
  std::vector<Ids> picked;
  std::set<VertexId> drawn(hubs.begin(), hubs.begin() + (hubs.empty() ? 0 : 1));
  const auto score = [&](const Ids& clique) {
    const auto shared = std::ranges::count_if(clique, [&](VertexId vertex) { return drawn.contains(vertex); });
    const auto new_hubs =
        std::ranges::count_if(hubs, [&](VertexId hub) { return !drawn.contains(hub) && contains(clique, hub); });
    return std::tuple(shared > 0, new_hubs > 0, std::ssize(clique) - shared, shared);
  };
  while (!cliques.empty() && picked.size() < kMostCliquesDrawn) {
    const auto best = std::ranges::max_element(cliques, {}, score);
    drawn.insert(best->begin(), best->end());
    picked.push_back(std::move(*best));
    cliques.erase(best);
  }
  return picked;
}

struct CliquesDrawing : Drawing {
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& pattern = as<CliqueSet>(parsed);
    std::vector<Ids> cliques = names_.groups(pattern.cliques);
    const Ids members = united(cliques);
    const std::vector<Membership> counted_hubs = hubs_of(cliques);
    Ids hubs(counted_hubs.size());
    std::ranges::transform(counted_hubs, hubs.begin(), &Membership::vertex);
    const auto hub = [&](const Membership& each) {
      return fmt::format("[{},{}]", names.vertex(each.vertex), each.cliques);
    };

    std::string out = fmt::format(R"("labels":{},"holders":{},"count":{},"largest":{},"vertices":{})",
                                  names.words(pattern.labels), pattern.vertex_count, cliques.size(),
                                  std::ranges::max_element(cliques, {}, &Ids::size)->size(), names.vertices(members));
    out += R"(,"hubs":)" + json_list(counted_hubs, hub);
    return out + R"(,"cliques":)" +
           json_list(pick_cliques(std::move(cliques), hubs), [&](const Ids& clique) { return names.vertices(clique); });
  }
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& mining) const {
  return std::make_unique<CliquesDrawing>(graph, mining);
}

}  // namespace adit::cliques
