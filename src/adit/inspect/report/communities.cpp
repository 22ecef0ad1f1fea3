#include <fmt/format.h>

#include <map>

#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/report/page_data.hpp"

namespace adit::report {
namespace {

using naive::Ids;

constexpr std::size_t kMostCommunitiesDrawn = 8;
constexpr std::size_t kMostMembersDrawn = 96;

class CommunityDescriber : public Describer {
 public:
  CommunityDescriber(const Graph& graph, const Mining& mining) : names_(graph, mining.names), links_(graph) {}

  std::string fields(const results::Pattern& parsed, Glossary& glossary) const override {
    const auto& pattern = results::as<CommunitySet>(parsed);
    std::vector<Ids> communities = names_.groups(pattern.communities);
    std::ranges::stable_sort(communities, std::greater(), &Ids::size);
    const std::span shown(communities.data(), std::min(communities.size(), kMostCommunitiesDrawn));
    std::map<VertexId, std::size_t> memberships;
    for (const Ids& community : communities) {
      for (const VertexId vertex : community) memberships[vertex] += &community < shown.data() + shown.size() ? 1 : 0;
    }
    Ids members;
    Ids bridges;
    for (const auto& [vertex, count] : memberships) {
      members.push_back(vertex);
      if (count > 1) bridges.push_back(vertex);
    }

    Ids drawn;
    for (const Ids& community : shown) {
      const Ids picked =
          pick_connected(links_, community, 0, kMostMembersDrawn / std::max<std::size_t>(shown.size(), 2), bridges);
      drawn.insert(drawn.end(), picked.begin(), picked.end());
    }
    drawn = naive::distinct(std::move(drawn));
    const auto part = [&](const Ids& community) {
      return fmt::format(R"({{"size":{},"drawn":{}}})", community.size(),
                         glossary.vertices(naive::common(community, drawn)));
    };
    std::string out = fmt::format(R"("labels":{},"count":{},"vertices":{})", glossary.words(pattern.labels),
                                  communities.size(), glossary.vertices(members));
    return out + fmt::format(R"(,"parts":{},"drawn":{},"edges":{})", json_list(shown, part), glossary.vertices(drawn),
                             json_edges(links_, drawn, {0}));
  }

 private:
  naive::PatternNames names_;
  naive::StepLinks links_;
};

}  // namespace

template <>
std::unique_ptr<Describer> make_describer<CommunitySet>(const Graph& graph, const Mining& mining) {
  return std::make_unique<CommunityDescriber>(graph, mining);
}

}  // namespace adit::report
