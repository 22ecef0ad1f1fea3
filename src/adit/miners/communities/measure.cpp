#include <fmt/format.h>

#include "adit/miners/common/label_measure.hpp"
#include "adit/miners/communities/definition.hpp"

namespace adit::communities {
namespace {

struct CommunityMeasure : LabelSetMeasure {
  using LabelSetMeasure::LabelSetMeasure;

  [[nodiscard]] Prepared prepare(const AnyPattern& found) const override {
    const auto& pattern = as<CommunitySet>(found);
    const Ids members = united(names_.groups(pattern.communities));
    return {.recipe = labels_.set_of(pattern.labels), .cover = Cover::of_members({members.begin(), members.end()})};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& pattern,
                                          const occurrences::Request& request) const override {
    const std::vector<Ids> communities = names_.groups(as<CommunitySet>(pattern).communities);
    occurrences::Found found{"communities", {{.vertices = united(communities)}}};
    for (const Ids& members : communities) {
      if (request.wants_edges) found.add_edges_among(graph_, members, 0);
      found.places[0].roles.push_back({fmt::format("community {}", found.places[0].roles.size() + 1), members});
    }
    return found;
  }
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<CommunityMeasure>(graph, run);
}

}  // namespace adit::communities
