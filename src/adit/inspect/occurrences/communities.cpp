#include <fmt/format.h>

#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/occurrences/occurrences.hpp"

namespace adit::occurrences {

template <>
Found locate(const Graph& graph, const CommunitySet& pattern, const Request& request) {
  const naive::StepLinks links(graph);
  Found found{"communities", {Place()}};
  Place& place = found.places[0];
  for (naive::Ids& members : naive::PatternNames(graph, request.names).groups(pattern.communities)) {
    if (request.wants_edges) add_edges_among(links, members, 0, found);
    place.vertices.insert(place.vertices.end(), members.begin(), members.end());
    place.roles.push_back({fmt::format("community {}", place.roles.size() + 1), std::move(members)});
  }
  place.vertices = naive::distinct(std::move(place.vertices));
  return found;
}

}  // namespace adit::occurrences
