#pragma once

#include "adit/graph/indexes/names.hpp"
#include "adit/miners/recurrent/definition.hpp"

namespace adit::recurrent {

/// The vertices of each step of a pattern that is given. Throws Untrue.
inline std::vector<Ids> stages_of(const Evolution& pattern, const PatternNames& names) {
  if (pattern.steps.empty()) throw Untrue("it has no step");
  std::vector<Ids> all;
  for (const std::vector<Evolution::Member>& members : pattern.steps) {
    std::vector<std::string> vertices(members.size());
    std::ranges::transform(members, vertices.begin(), &Evolution::Member::vertex);
    all.push_back(names.vertices(vertices));
  }
  return all;
}

}  // namespace adit::recurrent
