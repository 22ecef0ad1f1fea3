#include "adit/inspect/naive/pattern_names.hpp"

#include "adit/inspect/results/bad_record.hpp"

namespace adit::naive {

Ids PatternNames::vertices(const std::vector<std::string>& names) const {
  if (names.empty()) throw results::Untrue("it has an empty set of vertices");
  return vertices_.set_of(names);
}

std::vector<Ids> PatternNames::cliques(const CliqueSet& pattern) const {
  if (pattern.cliques.empty()) throw results::Untrue("it has no clique");
  std::vector<Ids> all;
  for (const std::vector<std::string>& clique : pattern.cliques) all.push_back(vertices(clique));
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

}  // namespace adit::naive
