#include <fmt/format.h>

#include <map>

#include "adit/miners/communities/definition.hpp"
#include "adit/miners/parts/drawing.hpp"

namespace adit::communities {
namespace {

constexpr std::size_t kMostCommunitiesDrawn = 8;
constexpr std::size_t kMostMembersDrawn = 96;

struct CommunityDrawing : Drawing {
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& pattern = as<CommunitySet>(parsed);
    std::vector<Ids> communities = names_.groups(pattern.communities);
    std::ranges::stable_sort(communities, std::greater(), &Ids::size);
    const std::span shown(communities.data(), std::min(communities.size(), kMostCommunitiesDrawn));
    std::map<VertexId, std::size_t> memberships;
    for (const Ids& community : communities) {
      for (const VertexId vertex : community) memberships[vertex] += &community < shown.data() + shown.size() ? 1 : 0;
    }
    Ids bridges;
    for (const auto& [vertex, count] : memberships) {
      if (count > 1) bridges.push_back(vertex);
    }

    Ids drawn;
    for (const Ids& community : shown) {
      const Ids picked = pick_connected(neighbours_in(graph_), community, 0,
                                        kMostMembersDrawn / std::max<std::size_t>(shown.size(), 2), bridges);
      drawn.insert(drawn.end(), picked.begin(), picked.end());
    }
    drawn = distinct(std::move(drawn));
    const std::string out =
        fmt::format(R"("labels":{},"size":{},"communities":{})", names.words(pattern.labels), memberships.size(),
                    json_list(communities, [&](const Ids& community) { return names.vertices(community); }));
    return out + fmt::format(R"(,"drawn":{},"edges":{})", names.vertices(drawn),
                             json_edges(neighbours_in(graph_), drawn, {0}));
  }
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& mining) const {
  return std::make_unique<CommunityDrawing>(graph, mining);
}

}  // namespace adit::communities
