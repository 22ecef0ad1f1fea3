#include "adit/miners/naive/step_links.hpp"

#include <unordered_set>

namespace adit::naive {

bool StepLinks::has_at_all(VertexId a, VertexId b, const Ids& times) const {
  return std::ranges::all_of(times, [&](Time time) { return has(a, b, time); });
}

Ids StepLinks::reach(VertexId start, const Admits& admits, const Ids& times, std::uint32_t most_hops) const {
  Ids reached{start};
  std::unordered_set<VertexId> judged{start};
  std::size_t done = 0;
  for (std::uint32_t hops = 0; hops < most_hops && done < reached.size(); ++hops) {
    for (const std::size_t end = reached.size(); done < end; ++done) {
      for (const Link& link : at(reached[done], times[0])) {
        if (judged.contains(link.other) || !has_at_all(reached[done], link.other, times)) continue;
        judged.insert(link.other);
        if (admits(link.other)) reached.push_back(link.other);
      }
    }
  }
  return distinct(std::move(reached));
}

Ids StepLinks::reach_at_each(VertexId start, const Admits& admits, const Ids& times) const {
  Ids group = reach(start, admits, {times[0]});
  for (std::size_t size = 0; size != group.size();) {
    size = group.size();
    for (const Time time : times) group = reach(start, within(group), {time});
  }
  return group;
}

}  // namespace adit::naive
