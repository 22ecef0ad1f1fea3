#include "adit/inspect/naive/pattern_names.hpp"

#include "adit/base/text.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::naive {

Ids PatternNames::vertices(const std::vector<std::string>& names) const {
  if (names.empty()) throw results::Untrue("it has an empty set of vertices");
  return vertices_.set_of(names);
}

std::vector<Ids> PatternNames::groups(const std::vector<std::vector<std::string>>& names) const {
  if (names.empty()) throw results::Untrue("it has no group of vertices");
  std::vector<Ids> all(names.size());
  std::ranges::transform(names, all.begin(), [&](const auto& group) { return vertices(group); });
  return all;
}

std::vector<Ids> PatternNames::stages(const Evolution& pattern) const {
  if (pattern.steps.empty()) throw results::Untrue("it has no step");
  std::vector<Ids> all;
  for (const std::vector<Evolution::Member>& members : pattern.steps) {
    std::vector<std::string> names(members.size());
    std::ranges::transform(members, names.begin(), &Evolution::Member::vertex);
    all.push_back(vertices(names));
  }
  return all;
}

Ids PatternNames::times(const std::vector<std::string>& names, std::size_t span) const {
  if (names.empty()) throw results::Untrue("it has no time");
  Ids found = times_.set_of(names);
  if (found.back() + span > time_count_) throw results::Untrue("it goes on past the last step");
  return found;
}

std::string spelled(const Graph& graph, const Ids& vertices) {
  std::vector<std::string_view> ids;
  for (const VertexId vertex : vertices) ids.push_back(graph.vertex_ids[vertex]);
  return first_few(ids);
}

}  // namespace adit::naive
