#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "adit/inspect/naive/directory.hpp"

namespace adit::naive {

struct Hub {
  VertexId vertex;
  std::uint64_t groups;
};

/// The five or fewer vertices that are in the most groups, and in more than one.
inline std::vector<Hub> hubs_of(const std::vector<Ids>& groups) {
  constexpr std::size_t kMostHubs = 5;
  std::map<VertexId, std::uint64_t> memberships;
  for (const Ids& group : groups) {
    for (const VertexId vertex : group) ++memberships[vertex];
  }
  std::vector<Hub> hubs;
  for (const auto& [vertex, count] : memberships) {
    if (count > 1) hubs.push_back({vertex, count});
  }
  std::ranges::stable_sort(hubs, std::greater(), &Hub::groups);
  hubs.resize(std::min(hubs.size(), kMostHubs));
  return hubs;
}

}  // namespace adit::naive
